import { failure, locate, type Failure } from '../errors/failure.js';
import { kindOf } from '../errors/kind-of.js';
import type { PathSegment } from '../errors/mapping.error.js';
import { ignoreRejection, isDate, isMap, isObject, isPlainObject, isSet, isThenable } from './objects.js';

/**
 * What free-form data may do with an instance of a class.
 * - `model`: it must not pass, since it may hold more than should be sent.
 * - `value`: it passes without being searched, as a `Decimal` does.
 * - `container`: it passes if all that it holds does.
 */
export type InstanceKind = 'model' | 'value' | 'container';
export type LeakGuard = (instance: object) => InstanceKind;

interface Level {
  readonly container: object;
  readonly keys: readonly string[] | undefined;
  readonly values: readonly unknown[];
  next: number;
}

/**
 * Searches free-form data, without recursion, and returns the first reason why it must not pass:
 * an entity, a promise, a cycle, or too great a depth.
 */
export function faultWithin(data: object, guard: LeakGuard, depthLimit: number): Failure | undefined {
  const stack: Level[] = [];
  /** `true` while the object is on the stack. */
  let met: Map<object, boolean> | undefined;
  const here = (fault: Failure): Failure => stack.reduceRight((inner, level) => locate(inner, segmentOf(level)), fault);

  for (let value: unknown = data; ;) {
    if (isObject(value)) {
      const state = stack.length > 0 ? (met ??= new Map([[data, true]])).get(value) : undefined;
      if (state) return here(failure('CYCLE', 'the data leads back to an object that holds it.'));
      const level = state === undefined ? open(value, guard) : undefined;
      if (level && !('container' in level)) return here(level);
      if (level) {
        if (stack.length >= depthLimit) return here(tooDeep(depthLimit));
        stack.push(level);
        met?.set(value, true);
      }
    }
    let top = stack.at(-1);
    for (; top && top.next === top.values.length; top = stack.at(-1)) {
      met?.set(top.container, false);
      stack.pop();
    }
    if (!top) return undefined;
    value = top.values[top.next++];
  }
}

function segmentOf({ keys, next }: Level): PathSegment {
  return keys?.[next - 1] ?? next - 1;
}

function open(container: object, guard: LeakGuard): Level | Failure | undefined {
  if (Array.isArray(container)) return { container, keys: undefined, values: container, next: 0 };
  if (!isPlainObject(container)) {
    if (isDate(container) || ArrayBuffer.isView(container)) return undefined;
    if (isSet(container) || isMap(container)) return { container, keys: undefined, values: [...container], next: 0 };
    if (isThenable(container)) {
      ignoreRejection(container);
      return failure(
        'UNEXPECTED_PROMISE',
        'free-form data holds a promise. Await it in the rule, as with Promise.all().',
      );
    }
    const kind = guard(container);
    if (kind === 'value') return undefined;
    if (kind === 'model') return leak(container);
  }
  return { container, keys: Object.keys(container), values: Object.values(container), next: 0 };
}

/** Whether the data is, or has in its lists, an object that is sent member by member. */
export function holdsMembers(data: object): boolean {
  // A Set's iterator reaches what is added on the way, and meets each list once.
  const objects = new Set([data]);
  for (const object of objects) {
    if (Array.isArray(object) || isSet(object) || isMap(object)) {
      for (const element of object.values()) if (isObject(element)) objects.add(element);
    } else if (!ArrayBuffer.isView(object) && (isPlainObject(object) || !isSentAsScalar(object))) return true;
  }
  return false;
}

/** Keyed by prototype, so that `toJSON` is called once for each class. */
const sentAsScalar = new WeakMap<object, boolean>();

/** Whether `toJSON` gives a scalar, as for a Date, a Decimal or an ObjectId, and not an object with members. */
function isSentAsScalar(instance: { toJSON?: () => unknown }): boolean {
  const prototype = Object.getPrototypeOf(instance) as object;
  try {
    if (!sentAsScalar.has(prototype))
      sentAsScalar.set(prototype, typeof instance.toJSON === 'function' && !isObject(instance.toJSON()));
    return sentAsScalar.get(prototype) === true;
  } catch {
    // What cannot be serialized is not sent.
    return true;
  }
}

export function leak(instance: object): Failure {
  const fix = "Declare the member's type, as in @AutoMap(() => TheDto), or use mapWith(TheDto)";
  return failure('ENTITY_LEAK', `${kindOf(instance)} would pass whole through a member of unknown type. ${fix}.`);
}

export function tooDeep(limit: number): Failure {
  const fix = 'Cut it off with maxDepth(), or raise the depthLimit option if such data is expected';
  return failure('TOO_DEEP', `the data is nested more than ${limit} levels deep. ${fix}.`);
}
