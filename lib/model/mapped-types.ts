import { writeKey } from '../convert/objects.js';
import { configError } from '../errors/mapper-config.error.js';
import { prototypesOf } from './annotations.js';
import { markDerived, type Derivation } from './derivation.js';
import type { Class } from './types/type-ref.js';

type Intersection<Types> = Types extends readonly [Class<infer First>, ...infer Rest]
  ? First & Intersection<Rest>
  : unknown;

/**
 * A class with only these members of `type`, with their types, rules and initial values.
 *
 * @example
 * class UserLinkDto extends MapperPickType(UserDto, ['id', 'name']) {}
 */
export function MapperPickType<T extends object, K extends keyof T>(
  type: Class<T>,
  keys: readonly K[],
): new () => Pick<T, K> {
  const listed = keySet('Pick', keys);
  return derive('Pick', { from: [type], keeps: (member) => listed.has(member), partial: false });
}

/** A class with all members of `type` but these. */
export function MapperOmitType<T extends object, K extends keyof T>(
  type: Class<T>,
  keys: readonly K[],
): new () => Omit<T, K> {
  const listed = keySet('Omit', keys);
  return derive('Omit', { from: [type], keeps: (member) => !listed.has(member), partial: false });
}

/** A class with the members of `type`, each of them optional. */
export function MapperPartialType<T extends object>(type: Class<T>): new () => Partial<T> {
  return derive('Partial', { from: [type], keeps: () => true, partial: true });
}

/** A class with the members of all of `types`. Where two have the same member, the earlier one wins. */
export function MapperIntersectionType<Types extends readonly [Class<object>, ...Class<object>[]]>(
  ...types: Types
): new () => Intersection<Types> {
  return derive('Intersection', { from: types, keeps: () => true, partial: false });
}

function keySet(kind: string, keys: unknown): Set<string> {
  if (Array.isArray(keys)) return new Set(keys.map(String));
  throw configError('INVALID_OPTION', `Mapper${kind}Type()`, 'It takes a class and a list of its members.');
}

function derive<T>(kind: string, derivation: Derivation): new () => T {
  const { from, keeps } = derivation;
  if (!from.every((type) => typeof type === 'function' && type.prototype)) {
    const message = 'It takes classes. One that is undefined can come from a circular import.';
    throw configError('INVALID_TYPE', `Mapper${kind}Type()`, message);
  }
  class Derived {
    constructor() {
      for (const type of from) copyInitialValues(type, this, keeps);
    }
  }
  // The result's TypeScript type has the accessors and methods that were kept, so the class must have them too.
  for (const prototype of from.flatMap(prototypesOf)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (!keeps(name) || Object.hasOwn(Derived.prototype, name)) continue;
      Object.defineProperty(Derived.prototype, name, descriptor);
    }
  }
  markDerived(Derived.prototype, derivation);
  Object.defineProperty(Derived, 'name', { value: kind + from.map((type) => type.name).join('') });
  return Derived as new () => T;
}

/** From a fresh instance each time, so that no two objects share an initial list. */
function copyInitialValues(type: Class<object>, target: object, keeps: Derivation['keeps']): void {
  let instance: object;
  try {
    instance = new (type as new () => object)();
  } catch {
    // A constructor that needs its arguments has no initial values to give.
    return;
  }
  for (const [name, value] of Object.entries(instance)) {
    const backsAccessor = name.startsWith('_') && name.slice(1) in Object.getPrototypeOf(instance);
    const wanted = keeps(backsAccessor ? name.slice(1) : name);
    if (wanted && value !== undefined && !Object.hasOwn(target, name)) writeKey(target, name, value);
  }
}
