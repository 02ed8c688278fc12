import { OMIT } from '../config/markers.js';
import { enumEntries, type EnumLike } from '../convert/enum-entries.js';
import { isAbsent, isPlainObject, type AnyObject } from '../convert/objects.js';
import { decimalText } from '../convert/scalars/number.js';
import { declaresType } from '../model/annotations.js';
import { keyListOf } from '../model/key-list.js';
import type { MemberAccess, MemberDescription, MemberStorage } from '../model/strategy.js';
import { reflectedType } from '../model/types/reflected-type.js';
import { UNKNOWN_TYPE } from '../model/types/type-info.js';
import type { Literal, TypeRef } from '../model/types/type-ref.js';
import { enumOf } from '../model/types/vocabulary.js';
import { loadedAt } from '../plan/entities/relation.js';
import { asItIs, eachWithin, typeWithin, type Convert } from './containers.js';
import { Declaration, timestampsOf, type Declarations } from './declarations.js';
import { assign, isEmpty, isSameKey, thisFor, type Getters } from './documents.js';
import { isDocument, isModel, type ObjectIdClass } from './mongoose-types.js';
import { isStoredOrKey, keyOf, populatedOf, storedFor, withKey } from './references.js';
import { nameOf, readPath, type SchemaPath } from './schema-path.js';
import { asText, toObjectId, valueType } from './value-types.js';

/** With what `findOptionsFor` must know besides. */
export interface PathStorage extends MemberStorage {
  /** It has `select: false`. */
  readonly isDeselected?: boolean;
  /** How many Maps hold its values. */
  readonly maps?: number;
  /** Of a virtual that is populated: the paths that join the two documents. */
  readonly join?: { readonly localField: unknown; readonly foreignField: unknown };
}

/** Describes one path of a schema. */
export class PathMembers {
  private readonly path: SchemaPath;
  private readonly reflected: TypeRef | undefined;

  constructor(
    private readonly declarations: Declarations,
    private readonly owner: Declaration,
    private readonly name: string,
    private readonly virtuals: Getters,
  ) {
    const { definition, options, origin } = owner;
    const path = readPath(definition[name], options.typeKey ?? 'type');
    this.reflected = origin.class && reflectedType(origin.class.prototype as object, name);
    // Nest makes a path of `Types.ObjectId` Mixed, so only the compiler's record still tells what was meant.
    const meant = path.scalar === 'mixed' ? nameOf(this.reflected) : undefined;
    this.path = valueType(meant).isBson ? { ...path, scalar: meant } : path;
  }

  /** The path's own member, and those that show its value under another name. */
  describe(): MemberDescription[] {
    const { embedded, options } = this.path;
    if (embedded) return [this.embedded()];
    if (options.ref === undefined && options.refPath === undefined)
      return this.name === '_id' ? this.key() : [this.column()];
    // A path such as `ownerId` is meant as the key itself, even while it is populated.
    return /(?:Id|ID|_id)s?$/.test(this.name) ? [this.keyColumn()] : this.reference();
  }

  private key(): MemberDescription[] {
    const { storage, access, ...facts } = this.column();
    const generated = this.path.options.auto === true || this.path.options.default !== undefined;
    const key = {
      ...facts,
      primary: true,
      storage: { ...storage, kind: 'column', key: true, immutable: true, generated },
    } as const;
    const read = valueType(this.path.scalar).read ?? asText;
    const id = {
      ...key,
      name: 'id',
      type: String,
      access: { property: '_id', read, write: this.writer(this.path.scalar) },
    };
    return [{ ...key, access }, ...(this.declaresId() ? [] : [id])];
  }

  private declaresId(): boolean {
    const id = this.owner.definition.id;
    return id !== undefined && !Object.hasOwn(id as object, 'getters');
  }

  private column(): MemberDescription {
    const { containers, scalar, options } = this.path;
    const { type, read, isBson } = valueType(scalar);
    const { get } = options;
    // A document has run the getter already.
    if (get) {
      const run: Convert = (held, record) =>
        isDocument(record) ? held : get.call(thisFor(record, this.virtuals), held);
      return this.member('column', undefined, { read: run });
    }
    const values = enumValues(options.enum);
    // A Mixed path takes the type that the class gives it.
    const element = values
      ? enumOf(values)
      : scalar === 'mixed' && this.reflected && containers.length === 0
        ? undefined
        : type;
    return this.member('column', element, {
      read: eachWithin(containers, read),
      readRaw:
        isBson || containers.includes('map')
          ? (eachWithin(containers, isBson ? undefined : read, true) ?? asItIs)
          : undefined,
      write: scalar === 'objectid' ? this.writer(scalar) : scalar === 'decimal128' ? this.decimalWriter() : undefined,
    });
  }

  private keyColumn(): MemberDescription {
    const scalar = this.keyScalar();
    const { type, read } = valueType(scalar);
    return this.member('column', scalar === 'mixed' ? undefined : type, {
      read: eachWithin(this.path.containers, keyReader(read)),
      readRaw: eachWithin(this.path.containers, keyOf, true),
      write: this.writer(scalar),
    });
  }

  private embedded(): MemberDescription {
    const { name, path } = this;
    const model = this.declarations.embedded(this.owner, name, path);
    const fullName = this.fullName();
    const keys = fullName.split('.');
    // A document has an object for a nested path even if nothing is stored there, and a lean row has none.
    const unlessEmpty: Convert = (held, record) =>
      isEmpty(isDocument(record) ? loadedAt(record._doc, keys) : held) ? undefined : held;
    const readAbsent = (record: object): unknown =>
      isDocument(record) && !record.isSelected(fullName) ? undefined : OMIT;
    return this.member('embedded', model as TypeRef, {
      ...(path.isNested
        ? { read: unlessEmpty, readRaw: asItIs, readAbsent }
        : { read: eachWithin(path.containers, undefined), readRaw: eachWithin(path.containers, undefined, true) }),
      write: (record, value) => assign(record, name, value),
    });
  }

  private reference(): MemberDescription[] {
    const { containers } = this.path;
    const scalar = this.keyScalar();
    const relation = this.member('relation', this.related() as TypeRef, {
      read: eachWithin(containers, populatedOf),
      readKeys: eachWithin(containers, withKey),
      write: this.writer(scalar),
      accepts: isStoredOrKey,
    });
    if (containers.join() !== 'array') return [relation];
    const { type = UNKNOWN_TYPE, read } = valueType(scalar);
    return [relation, keyListOf(relation, type, eachWithin(containers, keyReader(read)) as Convert)];
  }

  /** The model that the reference names. Of one that is not known, or differs between documents, only the key is. */
  private related(): object {
    const { declarations, owner, path, reflected } = this;
    const { ref } = path.options;
    const known = declarations.referred(owner, ref) ?? declarations.referred(owner, reflected);
    if (known) return known;
    const name =
      typeof ref === 'string' ? `the unknown model '${ref}'` : `the varying model of ${owner.name}.${this.name}`;
    return new Declaration(name, { _id: path.scalar === 'mixed' ? 'ObjectId' : path.scalar }, {}, {});
  }

  /** The type of the reference's key. A Mixed path takes that of the related `_id`. */
  private keyScalar(): string | undefined {
    if (this.path.scalar !== 'mixed') return this.path.scalar;
    const { definition, options } = this.declarations.of(this.related()) as Declaration;
    const { scalar } = readPath(definition._id, options.typeKey ?? 'type');
    return scalar === 'mixed' ? 'objectid' : scalar;
  }

  /** Writes a key, or the key of a related record. One that stays the same is left alone, and so stays populated. */
  private writer(scalar: string | undefined): MemberAccess['write'] {
    const { name, path } = this;
    const keysOf = eachWithin(path.containers, keyOf) as Convert;
    const store = eachWithin(path.containers, (value, record) =>
      storedFor(value, (key) => (scalar === 'objectid' ? toObjectId(key, this.objectIdClass(record)) : key)),
    ) as Convert;
    return (record, value) => {
      const held = (record as AnyObject)[name];
      const next = isAbsent(value) ? value : store(value, record);
      if (isAbsent(held) || isAbsent(next) || !isSameKey(keysOf(held, record), keysOf(next, record)))
        (record as AnyObject)[name] = next;
    };
  }

  /** Mongoose would keep text that is no number to itself until `save`. */
  private decimalWriter(): MemberAccess['write'] {
    const checked = (value: unknown): unknown => (typeof value === 'string' ? decimalText(value) : value);
    const store = eachWithin(this.path.containers, checked) as Convert;
    return (record, value) => assign(record, this.name, isAbsent(value) ? value : store(value, record));
  }

  private objectIdClass(record: object): ObjectIdClass | undefined {
    const root = isDocument(record) ? (record.ownerDocument?.() ?? record).constructor : undefined;
    const connection = (isModel(root) ? root : this.owner.origin.model)?.db ?? this.declarations.connection;
    // The SchemaType of the same name has a `schemaName`.
    const isClass = nameOf(this.reflected) === 'objectid' && !('schemaName' in (this.reflected as object));
    return connection?.base.Types.ObjectId ?? (isClass ? (this.reflected as ObjectIdClass) : undefined);
  }

  private member(kind: MemberStorage['kind'], element: TypeRef | undefined, access: MemberAccess): MemberDescription {
    const { name, owner } = this;
    const { options, containers } = this.path;
    const { schema, class: type } = owner.origin;
    const fullName = this.fullName();
    const isDeselected = (schema?.path(fullName)?.selected ?? options.select) === false;
    const notNull = [options.required].flat()[0] === true;
    const generated = timestampsOf(owner.options).includes(fullName);
    const hasDefault = 'default' in options ? options.default !== undefined : containers[0] === 'array';
    const storage: PathStorage = {
      kind,
      // It is read as text, but compares as a number.
      driverTyped: this.path.scalar === 'decimal128',
      notNull,
      generated,
      skippedOn: options.immutable === true ? ['update'] : undefined,
      loadedByDefault: kind !== 'relation' && !isDeselected,
      isDeselected,
      maps: containers.filter((container) => container === 'map').length,
    };
    // MongoDB stores nothing for a path without a value. A document knows whether the query selected it, and a lean row does not.
    const readAbsent = (record: object): unknown => {
      const isSelected = isDocument(record) ? record.isSelected(fullName) : !isDeselected;
      return isSelected && (record as AnyObject)[name] === undefined ? OMIT : undefined;
    };
    const isUnknown = (element === undefined && containers.length === 0) || (type && declaresType(type, name));
    return {
      name,
      type: isUnknown ? undefined : typeWithin(containers, element ?? UNKNOWN_TYPE),
      alias: typeof options.alias === 'string' ? options.alias : undefined,
      explicitOnly: isDeselected || undefined,
      storage,
      access: { readAbsent: notNull || generated || hasDefault || options.auto ? undefined : readAbsent, ...access },
    };
  }

  private fullName(): string {
    return `${this.owner.origin.prefix ?? ''}${this.name}`;
  }
}

function keyReader(read: ((key: unknown) => unknown) | undefined): Convert {
  return (held) => {
    const key = keyOf(held);
    return read && key !== undefined ? read(key) : key;
  };
}

/** The option `enum` is a list, a TypeScript enum, or `{ values, message }`. */
function enumValues(given: unknown): Literal[] | undefined {
  const values: unknown = isPlainObject(given) && Array.isArray(given.values) ? given.values : given;
  const list: unknown[] = Array.isArray(values)
    ? values
    : isPlainObject(values)
      ? enumEntries(values as EnumLike).map(([, value]) => value)
      : [];
  const literals = list.filter((value) => !isAbsent(value)) as Literal[];
  return literals.length > 0 ? literals : undefined;
}
