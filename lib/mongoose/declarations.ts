import { isPlainObject, type AnyObject } from '../convert/objects.js';
import type { Class } from '../model/types/type-ref.js';
import {
  isModel,
  isSchema,
  type Connection,
  type Definition,
  type Model,
  type Schema,
  type SchemaOptions,
} from './mongoose-types.js';
import { classDefining, classNamed, propsOf, schemaRecordsOf, subdocumentSchemas, virtualsOf } from './nest-classes.js';
import type { SchemaPath } from './schema-path.js';

/** All that is known of one kind of document. It is itself the model of a subdocument that has no class. */
export class Declaration {
  constructor(
    readonly name: string,
    readonly definition: Definition,
    readonly options: SchemaOptions,
    readonly origin: {
      readonly schema?: Schema;
      /** The class of `@nestjs/mongoose` that declares it. */
      readonly class?: Class<object>;
      /** The model that was given to the mapper, and among whose fellows references are looked up. */
      readonly model?: Model;
      /** For a nested path: the path with a dot after it. */
      readonly prefix?: string;
    },
  ) {}
}

/** Finds the declaration of a model or a class, and the models that it leads to. */
export class Declarations {
  constructor(readonly connection: Connection | undefined) {}

  of(model: object): Declaration | undefined {
    if (model instanceof Declaration) return model;
    if (isModel(model)) {
      const type = classOfModel(model);
      return declare(model.modelName, type ? propsOf(type) : {}, {}, { schema: model.schema, class: type, model });
    }
    const [record] = typeof model === 'function' ? schemaRecordsOf(model) : [];
    if (!record) return undefined;
    const { target, options = {} } = record;
    const schema =
      this.modelOfClass(target)?.schema ?? subdocumentSchemas().find(({ obj }) => classDefining(obj) === target);
    return declare(target.name, { ...propsOf(target), ...virtualsOf(target) }, options, { schema, class: target });
  }

  modelOfClass(type: object): Model | undefined {
    return Object.values(this.connection?.models ?? {}).find((model) => model && classOfModel(model) === type);
  }

  /** The model of a subdocument or a nested path: its class, if it has one. */
  embedded(parent: Declaration, name: string, { embedded, isNested }: SchemaPath): object {
    const label = `${parent.name}.${name}`;
    const { schema, model, prefix = '' } = parent.origin;
    if (isNested)
      return new Declaration(label, embedded as Definition, parent.options, {
        schema,
        model,
        prefix: `${prefix}${name}.`,
      });
    if (isPlainObject(embedded))
      return classDefining(embedded) ?? declare(label, embedded, { typeKey: parent.options.typeKey }, { model });
    if (!isSchema(embedded)) return embedded as object;
    // A schema may hold itself, so it must give the same model each time.
    const known =
      this.subdocuments.get(embedded) ??
      classDefining(embedded.obj) ??
      declare(label, {}, {}, { schema: embedded, model });
    this.subdocuments.set(embedded, known);
    return known;
  }

  /** The model that `ref` names. A model leads to models, and a class to classes. */
  referred({ origin }: Declaration, ref: unknown): object | undefined {
    const named = typeof ref === 'function' && ref.prototype === undefined ? attempt(ref as () => unknown) : ref;
    if (typeof named === 'function') return this.of(named) && named;
    if (typeof named !== 'string') return undefined;
    if (origin.model) return origin.model.db.models[named] ?? classNamed(named);
    const model = this.connection?.models[named];
    return model ? (classOfModel(model) ?? model) : classNamed(named);
  }

  private readonly subdocuments = new WeakMap<Schema, object>();
}

const classes = new WeakMap<Model, Class<object> | undefined>();

export function classOfModel(model: Model): Class<object> | undefined {
  if (!classes.has(model)) classes.set(model, classDefining(model.schema.obj, model.modelName));
  return classes.get(model);
}

/** A `ref` that depends on the document cannot answer without one. */
function attempt(ref: () => unknown): unknown {
  try {
    return ref.length === 0 ? ref() : undefined;
  } catch {
    return undefined;
  }
}

/** What is `written` wins over the schema's copy of it, which no longer leads to the classes of subdocuments. */
function declare(
  name: string,
  written: Definition,
  options: SchemaOptions,
  origin: Declaration['origin'],
): Declaration {
  const { schema } = origin;
  const definition = { ...(schema?.tree ?? addedBy(options)), ...written };
  return new Declaration(name, definition, schema?.options ?? options, origin);
}

/** The paths that Mongoose adds to a schema with these options. */
function addedBy({
  _id,
  versionKey = '__v',
  discriminatorKey,
  typeKey = 'type',
  ...options
}: SchemaOptions): Definition {
  const added: AnyObject = _id === false ? {} : { _id: { [typeKey]: 'ObjectId', auto: true } };
  const [createdAt, updatedAt] = timestampsOf(options);
  if (createdAt) added[createdAt] = { [typeKey]: Date, immutable: true };
  if (updatedAt) added[updatedAt] = Date;
  if (typeof versionKey === 'string') added[versionKey] = Number;
  if (discriminatorKey) added[discriminatorKey] = String;
  return added;
}

/** The names of the paths for the times of creation and of the last update, where there are such paths. */
export function timestampsOf({ timestamps }: SchemaOptions): (string | undefined)[] {
  return ['createdAt', 'updatedAt'].map((usual) => {
    const given = typeof timestamps === 'object' ? (timestamps[usual] ?? true) : timestamps;
    return typeof given === 'string' ? given : given ? usual : undefined;
  });
}
