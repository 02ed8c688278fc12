import { isObject, isPlainObject } from '../convert/objects.js';
import { isSchema, type Definition, type Schema } from './mongoose-types.js';
import { schemaRecordsOf } from './nest-classes.js';

export interface PathOptions {
  readonly required?: unknown;
  readonly default?: unknown;
  readonly auto?: boolean;
  readonly select?: boolean;
  readonly immutable?: unknown;
  readonly enum?: unknown;
  readonly alias?: unknown;
  readonly get?: (this: object, value: unknown) => unknown;
  readonly of?: unknown;
  readonly ref?: unknown;
  readonly refPath?: unknown;
}

/** One path of a schema, in whichever of its many spellings it was written. */
export interface SchemaPath {
  /** Those of a list or a map, with those of its elements beneath them. */
  readonly options: PathOptions;
  /** What holds its values, outermost first. */
  readonly containers: readonly ('array' | 'map')[];
  /** The name of a value's type in lower case, as in `objectid`. */
  readonly scalar?: string;
  /** A subdocument's schema, definition or class; or the definition of a nested path. */
  readonly embedded?: Schema | Definition | object;
  /** It only groups other paths, and is no subdocument. */
  readonly isNested?: boolean;
}

export function readPath(written: unknown, typeKey: string, isInner = false): SchemaPath {
  if (isSchema(written)) return { options: {}, containers: [], embedded: written };
  if (Array.isArray(written)) return within('array', {}, readPath(written[0], typeKey, true));
  if (isPlainObject(written)) {
    const type = written[typeKey];
    // `type: { type: String }` is a path that is called "type".
    const hasOptions = type !== undefined && !(typeKey === 'type' && isPlainObject(type) && isScalar(type.type));
    if (!hasOptions)
      return isEmpty(written) ? MIXED : { ...MIXED, scalar: undefined, embedded: written, isNested: !isInner };
    if (nameOf(type) === 'map') return within('map', written, readPath(written.of, typeKey, true));
    const path = readPath(type, typeKey, true);
    return { ...path, options: { ...path.options, ...written } };
  }
  if (typeof written === 'function' && written.prototype === undefined)
    return readPath((written as () => unknown)(), typeKey, isInner);
  if (typeof written === 'function' && schemaRecordsOf(written).length > 0)
    return { options: {}, containers: [], embedded: written };
  const name = nameOf(written);
  if (name === 'array' || name === 'map') return within(name, {}, MIXED);
  return { options: {}, containers: [], scalar: name };
}

const MIXED: SchemaPath = { options: {}, containers: [], scalar: 'mixed' };

function within(container: 'array' | 'map', options: PathOptions, element: SchemaPath): SchemaPath {
  // These concern each element, and say nothing of the container.
  const { required: _required, default: _default, ...ofElement } = element.options;
  return { ...element, options: { ...ofElement, ...options }, containers: [container, ...element.containers] };
}

/** Nest turns a class that it does not know, such as `Types.ObjectId`, into `{}`, which is Mixed. */
function isEmpty(definition: Definition): boolean {
  return Object.keys(definition).length === 0;
}

function isScalar(type: unknown): boolean {
  return typeof type === 'function' || typeof type === 'string';
}

export function nameOf(type: unknown): string {
  if (typeof type === 'string') return type.toLowerCase();
  // An instance of a SchemaType may stand in place of its class.
  const named: unknown = isObject(type) ? type.constructor : type;
  if (typeof named !== 'function' || named === Object) return 'mixed';
  return ((named as { schemaName?: string }).schemaName ?? named.name).toLowerCase();
}
