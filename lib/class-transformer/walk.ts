import { ignoreRejection, isObject, readKey, type AnyObject } from '../convert/objects.js';
import type { Call } from './call.js';
import type { Class } from './class-records.js';
import type { Member } from './class-table.js';
import { lacksSetter, SKIP } from './copiers.js';
import { Discriminator } from './discriminator.js';
import { isValueObject } from './value-objects.js';

const NO_KEYS: readonly string[] = [];

/**
 * The copy of any value. `type` is a class, a `Discriminator` for the elements of a list, or nothing. `existing` is
 * filled in place of a new object.
 */
export function transform(call: Call, value: unknown, type?: unknown, existing?: unknown): unknown {
  if (!isObject(value)) return value === null || value === undefined || !type ? value : converted(value, type);
  if (Array.isArray(value) || value instanceof Set) return copyList(call, value, type, existing, []);
  if (type === String || type === Number || type === Boolean) return converted(value, type);
  if (value instanceof Date) return new Date(value.valueOf());
  if (type && (type === Date || type === globalThis.Buffer)) return converted(value, type);
  if (ArrayBuffer.isView(value) && globalThis.Buffer?.isBuffer(value)) return Buffer.from(value);
  if (typeof value.then === 'function') return copyPromise(call, value as unknown as PromiseLike<unknown>, type);
  return copyObject(call, value, type, existing, false);
}

/** `transform` for a value that is a Map, or whose member is declared as one. `type` is that of its values. */
function transformMap(call: Call, value: unknown, type: unknown, existing: unknown): unknown {
  if (Array.isArray(value) || value instanceof Set) return copyList(call, value, type, existing, []);
  return isObject(value) ? copyObject(call, value, type, existing, true) : value;
}

function converted(value: unknown, type: unknown): unknown {
  if (type === String) return String(value);
  if (type === Number) return Number(value);
  if (type === Boolean) return Boolean(value);
  if (type === Date) return new Date(value as string);
  return type === globalThis.Buffer ? Buffer.from(value as string) : value;
}

type List = unknown[] | Set<unknown>;

function copyList(call: Call, list: List, type: unknown, existing: unknown, copy: List): List {
  const level = call.enter(list, type);
  const isArray = Array.isArray(list);
  const elements = isArray ? list : [...list];
  for (let index = 0, { length } = elements; index < length; index++) {
    let element = elements[index];
    if (element === undefined && !(index in elements)) continue;
    level.at = index;
    if (!call.open?.has(element)) {
      const own = type instanceof Discriminator ? type.typeOfElement(call, element, copy) : type;
      const old = existing && isArray ? (existing as unknown[])[index] : undefined;
      element = element instanceof Map ? transformMap(call, element, own, old) : transform(call, element, own, old);
    } else if (call.settings.toPlain || call.settings.fromPlain) continue;
    if (copy instanceof Set) copy.add(element);
    else copy.push(element);
  }
  call.level = level.parent;
  return copy;
}

/** An empty list of the class that a member is declared as, such as a Set or a subclass of Array. */
function newList(declared: unknown): List {
  const list = new (declared as Class)();
  return list instanceof Set || 'push' in list ? (list as List) : [];
}

function copyPromise(call: Call, promise: PromiseLike<unknown>, type: unknown): Promise<unknown> {
  const later = call.later();
  later.enter(promise, type);
  // A cycle of promises would go on for ever. Nobody may be waiting for this one, so its failure ends no process.
  const cycle = later.cycle(promise);
  const copy = new Promise((resolve, reject) => (cycle ? reject(cycle) : promise.then(resolve, reject))).then((value) =>
    transform(later, value, type),
  );
  if (cycle) ignoreRejection(copy);
  return copy;
}

function copyObject(call: Call, from: AnyObject, given: unknown, existing: unknown, isMap: boolean): unknown {
  const { settings, open } = call;
  const own = classOf(from);
  const type = given || own || (existing ? existing.constructor : undefined);
  const { table, copiers } = call.prepared(type);
  if (own && !isMap && staysWhole(call, from, own, type)) return from;

  const level = call.enter(from, type);
  open?.add(from);
  const fromMap = from instanceof Map;
  const keys = !table.takesOwnKeys && !isMap ? NO_KEYS : fromMap ? ([...from.keys()] as string[]) : Object.keys(from);
  const to = (existing || (settings.toPlain ? {} : isMap ? new Map() : type ? new (type as Class)() : {})) as AnyObject;
  const isUsual =
    !existing && !isMap && !fromMap && (settings.toPlain || (to.constructor === (type || Object) && !(to instanceof Map)));
  const copier = isUsual ? copiers.find(keys, resolve) : undefined;
  if (copier) copier(call, from, to);
  else {
    for (const member of isMap ? table.entries(keys) : table.members(keys)) {
      const { key, name } = member;
      const isReadOnly = !settings.toPlain && (lacksSetter(to.constructor, name) || to[name] instanceof Function);
      const old = existing ? readKey(existing, key) : undefined;
      const value = resolve(call, member, from, to, from[key], isReadOnly, old, isMap ? type : undefined);
      if (value === SKIP) continue;
      if (to instanceof Map) to.set(name, value);
      else to[name] = value;
    }
  }
  open?.delete(from);
  call.level = level.parent;
  return to;
}

/** Nothing for plain data, or for an object that only passes itself off as an array. */
function classOf(value: object): Class | undefined {
  let type: unknown = value.constructor;
  // Data may have a key of that name.
  if (typeof type !== 'function') type = (Object.getPrototypeOf(value) as object | null)?.constructor;
  return type === Object || type === Array || typeof type !== 'function' ? undefined : (type as Class);
}

/** Whether it is a value such as a Decimal, and neither a decorator nor an option asks for its members. */
function staysWhole(call: Call, value: object, own: Class, type: unknown): boolean {
  if (!isValueObject(value, own) || !(value instanceof (type as Class))) return false;
  return !call.prepared(own).table.isDecorated && !call.options.targetMaps?.some(({ target }) => target === own);
}

/**
 * The value to write for a member, or `SKIP`. `held` is what `from` has at the member's key, and `entryType` is the type
 * of a Map's values.
 */
function resolve(
  call: Call,
  member: Member,
  from: AnyObject,
  to: AnyObject,
  held: unknown,
  isReadOnly: boolean,
  existing?: unknown,
  entryType?: unknown,
): unknown {
  const { toPlain, fromPlain, keepsDefaults, writesUndefined } = call.settings;
  const { key, typeRecord, transforms } = member;
  call.level!.at = key;
  let value = held;
  if (!fromPlain) {
    if (from instanceof Map) value = from.get(key);
    else if (typeof held === 'function' && held instanceof Function) value = held.call(from);
  }
  const type = entryType || typeOf(call, member, from, to, held, value);
  if (isReadOnly) return SKIP;

  if (call.open?.has(value)) {
    if (toPlain || fromPlain) return SKIP;
    value = runTransforms(call, member, from, value);
  } else if (value === undefined && keepsDefaults && !toPlain) {
    value = to[member.name];
  } else {
    const declared: unknown = typeRecord?.reflectedType;
    const isMap = value instanceof Map || (declared === Map && !entryType);
    if (toPlain && transforms.length > 0) {
      // A transform receives a method itself. If it hands that back, the method's result stands.
      const result = runTransforms(call, member, from, held);
      if (result !== from[key]) value = result;
    }
    if (fromPlain && declared && declared !== Array && Array.isArray(value))
      value = copyList(call, value, type, existing, newList(declared));
    else value = isMap ? transformMap(call, value, type, existing) : transform(call, value, type, existing);
    if (!toPlain && transforms.length > 0) value = runTransforms(call, member, from, value);
  }
  return value === undefined && !writesUndefined ? SKIP : value;
}

function typeOf(call: Call, member: Member, from: AnyObject, to: AnyObject, held: unknown, value: unknown): unknown {
  const { typeRecord, owner, property } = member;
  if (!typeRecord) {
    if (!call.settings.hasTargetMaps) return member.implicitType;
    const map = call.options.targetMaps?.findLast(({ target, properties }) => target === owner && properties[property]);
    return map?.properties[property];
  }
  const named: unknown = typeRecord.typeFunction
    ? typeRecord.typeFunction({ newObject: to, object: from, property })
    : typeRecord.reflectedType;
  const discriminator = Discriminator.of(typeRecord);
  if (!discriminator) return named;
  return held instanceof Array ? discriminator : discriminator.typeOfValue(call, value, named);
}

function runTransforms(call: Call, { transforms, property: key }: Member, obj: object, value: unknown): unknown {
  const { options, settings } = call;
  for (const record of transforms) value = record.transformFn({ value, key, obj, type: settings.direction, options });
  return value;
}
