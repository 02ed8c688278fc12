import type { Class } from '../types/type-ref.js';

// Nest's mapped types keep no reference to the classes they were made of. But their constructor copies initial values
// from a fresh instance of each, whose keys it lists with `Object.getOwnPropertyNames`. Watching that call shows the
// classes themselves, whatever decorators they have.

/** Whether the class was made by PickType, OmitType, PartialType or IntersectionType, of any of Nest's packages. */
export function isNestMappedType(type: object): type is Class<object> {
  return typeof type === 'function' && Function.prototype.toString.call(type).includes('inheritPropertyInitializers');
}

/** The classes that it was made of, but for those whose constructor throws. */
export function originsOf(mapped: Class<object>): Class<object>[] {
  const origins = new Set<Class<object>>();
  let latest: object | undefined;
  // An origin may be a mapped type too. Nest looks up only a direct origin's keys on the new object, which this getter
  // notices.
  function Witness(): void {}
  Object.defineProperty(Witness.prototype, 'constructor', {
    get: () => {
      if (latest) origins.add(latest.constructor as Class<object>);
      return mapped;
    },
  });
  construct(mapped, Witness, (instance) => {
    latest = instance;
    return ['constructor'];
  });
  return [...origins];
}

/** Which of these members of `origin` it keeps: those whose initial value it would copy. */
export function keptBy(mapped: Class<object>, origin: Class<object>, names: readonly string[]): string[] {
  const built = construct(mapped, mapped, (instance) => {
    if (Object.getPrototypeOf(instance) !== origin.prototype) return [];
    return names.filter((name) => Reflect.defineProperty(instance, name, { value: true }));
  });
  return names.filter((name) => Object.hasOwn(built, name));
}

/** Runs the constructor, and adds `moreKeys` to each list of keys that it asks for during that one call. */
function construct(mapped: Class<object>, as: object, moreKeys: (instance: object) => string[]): object {
  const list = Object.getOwnPropertyNames;
  Reflect.set(Object, 'getOwnPropertyNames', (instance: object) => [
    ...new Set([...list(instance), ...moreKeys(instance)]),
  ]);
  try {
    return Reflect.construct(mapped, [], as as Class) as object;
  } catch {
    // Nest's own never throw, but an app may have built a class on the same helper.
    return {};
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', list);
  }
}
