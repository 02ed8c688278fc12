import { ignoreRejection, isObject, readKey, type AnyObject } from '../convert/objects.js';
import type { Call } from './call.js';
import type { Class } from './class-records.js';
import type { Member } from './class-table.js';
import { lacksSetter, NO_KEYS, InlineCache, SKIP } from './copiers.js';
import { Discriminator } from './discriminator.js';
import { cannotBeRebuilt, isDatabaseValue } from './value-objects.js';

// A browser has none.
const { Buffer } = globalThis as Partial<typeof globalThis>;
const WALK = { transform, converted, resolve, fill };

/**
 * The copy of any value. `type` is a class, a `Discriminator` for the elements of a list, or nothing. `existing` is
 * filled in place of a new object.
 */
export function transform(
  call: Call,
  value: unknown,
  type?: unknown,
  existing?: unknown,
  cache?: InlineCache,
): unknown {
  if (!isObject(value)) return value === null || value === undefined || !type ? value : converted(value, type);
  if (Array.isArray(value)) return copyList(call, value, type, existing, [], cache);
  const copy = existing ? undefined : cache?.copier?.(call, value, type);
  return copy ?? transformObject(call, value, type, existing, cache);
}

function transformObject(call: Call, value: AnyObject, type: unknown, existing: unknown, cache?: InlineCache): unknown {
  if (value instanceof Set) return copyList(call, value, type, existing, [], cache);
  if (type === String || type === Number || type === Boolean) return converted(value, type);
  if (value instanceof Date) return new Date(value.valueOf());
  if (type && (type === Date || type === Buffer)) return converted(value, type);
  if (ArrayBuffer.isView(value) && Buffer?.isBuffer(value)) return Buffer.from(value);
  const copy = existing ? undefined : call.knownCopiers(type || classOf(value))?.copy(call, value, type, cache);
  if (copy) return copy;
  if (typeof value.then === 'function') return copyPromise(call, value as unknown as PromiseLike<unknown>, type);
  return copyObject(call, value, type, existing, false);
}

/** `transform` for a value that is a Map, or whose member is declared as one. `type` is that of its values. */
function transformMap(call: Call, value: unknown, type: unknown, existing: unknown, cache?: InlineCache): unknown {
  if (Array.isArray(value) || value instanceof Set) return copyList(call, value, type, existing, [], cache);
  return isObject(value) ? copyObject(call, value, type, existing, true) : value;
}

function converted(value: unknown, type: unknown): unknown {
  if (type === String) return String(value);
  if (type === Number) return Number(value);
  if (type === Boolean) return Boolean(value);
  if (type === Date) return new Date(value as string);
  return Buffer && type === Buffer ? Buffer.from(value as string) : value;
}

type List = unknown[] | Set<unknown>;

function copyList(
  call: Call,
  list: List,
  type: unknown,
  existing: unknown,
  copy: List,
  cache = new InlineCache(),
): List {
  const level = call.enter(list, type, false);
  const discriminator = type instanceof Discriminator ? type : undefined;
  const set = Array.isArray(copy) || !(copy instanceof Set) ? undefined : copy;
  const isArray = Array.isArray(list);
  const elements = isArray ? list : [...list];
  for (let index = 0, { length } = elements; index < length; index++) {
    let element = elements[index];
    if (element === undefined && !(index in elements)) continue;
    level.at = index;
    if (!call.open?.has(element)) {
      const own = discriminator ? discriminator.typeOfElement(call, element, copy) : type;
      // As in class-transformer, an element of a Set is its own index.
      const old = existing ? (existing as unknown[])[isArray ? index : (element as number)] : undefined;
      const quick = cache.copier && !old && isObject(element) ? cache.copier(call, element, own) : undefined;
      element = quick ?? (element instanceof Map ? transformMap : transform)(call, element, own, old, cache);
    } else if (call.settings.toPlain || call.settings.fromPlain) continue;
    if (set) set.add(element);
    else (copy as unknown[]).push(element);
  }
  call.leave(level);
  return copy;
}

/** An empty list of the class that a member is declared as, such as a Set or a subclass of Array. */
function newList(declared: unknown): List {
  const list = new (declared as Class)();
  return list instanceof Set || 'push' in list ? (list as List) : [];
}

function copyPromise(call: Call, promise: PromiseLike<unknown>, type: unknown): Promise<unknown> {
  const later = call.later();
  later.enter(promise, type, false);
  // A cycle of promises would go on for ever. Nobody may be waiting for this one, so its failure ends no process.
  const cycle = later.cycle(promise);
  const settled = cycle ? Promise.reject(cycle) : new Promise((fulfil, reject) => void promise.then(fulfil, reject));
  const copy = settled.then((value) => transform(later, value, type));
  if (cycle) ignoreRejection(copy);
  return copy;
}

function copyObject(call: Call, from: AnyObject, given: unknown, existing: unknown, isMap: boolean): unknown {
  const own = classOf(from);
  const type = given || own || (existing ? existing.constructor : undefined);
  const copiers = call.copiers(type);
  if (own && !isMap && staysWhole(call, from, own, type)) return from;

  const { table } = copiers;
  const level = call.enter(from, type, true);
  const fromMap = from instanceof Map;
  const keys = !table.takesOwnKeys && !isMap ? NO_KEYS : fromMap ? ([...from.keys()] as string[]) : Object.keys(from);
  const to = (existing ||
    (call.settings.toPlain ? {} : isMap ? new Map() : new ((type || Object) as Class)())) as AnyObject;
  if (isMap) fill(call, table.entries(keys), from, to, !!existing, type);
  else fill(call, table.members(keys), from, to, !!existing);
  if (!existing && !isMap && !fromMap) copiers.missed(from, given, keys, WALK);
  call.leave(level);
  return to;
}

/** Writes members one by one. With `merges`, the objects that `to` holds are filled in place too. */
function fill(
  call: Call,
  members: readonly Member[],
  from: AnyObject,
  to: AnyObject,
  merges = false,
  entryType?: unknown,
): void {
  for (const member of members) {
    const { key, name } = member;
    const isReadOnly = !call.settings.toPlain && (lacksSetter(to.constructor, name) || to[name] instanceof Function);
    const existing = merges ? readKey(to, key) : undefined;
    const value = resolve(call, member, from, to, from[key], isReadOnly, existing, entryType);
    if (value === SKIP) continue;
    if (to instanceof Map) to.set(name, value);
    else to[name] = value;
  }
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
  if (!(value instanceof (type as Class)) || call.copiers(own).table.isDecorated) return false;
  const isValue = isDatabaseValue(value) || (!call.settings.toPlain && cannotBeRebuilt(value, own));
  return isValue && !call.options.targetMaps?.some(({ target }) => target === own);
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
