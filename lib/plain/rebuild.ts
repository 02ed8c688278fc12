import { isMap, isObject, isPlainObject, isSet, writeKey, type AnyObject } from '../convert/objects.js';
import { failure, locate, toError } from '../errors/failure.js';
import type { PathSegment } from '../errors/mapping.error.js';
import { depthLimitOf, type DepthOptions } from './depth-limit.js';

/** A member to copy: its key in the input and in the result, and the rule for what it holds. */
export type Member<Rule> = readonly [from: string, to: string, rule: Rule];

/** What a walk does. A rule is whatever it hands down, such as the part of an allow-list that applies. */
export interface Walk<Rule> {
  /** The members of an object to copy; `undefined` makes it a leaf. Arrays, Sets and Maps are always copied. */
  members(value: AnyObject, rule: Rule): readonly Member<Rule>[] | undefined;
  /** Without it, a leaf is kept as it is. */
  leaf?(value: unknown, rule: Rule): unknown;
  read?(value: AnyObject, key: string): unknown;
}

interface Frame<Rule> {
  readonly source: object;
  readonly rule: Rule;
  readonly result: object;
  /** The members of an object, or else the items of a container. */
  readonly members?: readonly Member<Rule>[];
  readonly items?: readonly unknown[];
  /** The keys of a Map. */
  readonly keys?: readonly unknown[];
  index: number;
}

/** Copies a value as `walk` says. It keeps a stack of its own, so that no `depthLimit` can overflow the real one. */
export function rebuild<Rule>(
  root: unknown,
  rootRule: Rule,
  walk: Walk<Rule>,
  options?: DepthOptions,
  levelsAbove = 0,
): unknown {
  const limit = depthLimitOf(options);
  const stack: Frame<Rule>[] = [];
  // Kept for each rule: meeting an object again under another part of an allow-list is not an endless cycle.
  const ancestors = new Map<Rule, Set<object>>();

  function enter(value: unknown, rule: Rule): unknown {
    const frame = isObject(value) ? open(value, rule, walk) : undefined;
    if (!frame) return walk.leaf ? walk.leaf(value, rule) : value;
    let seen = ancestors.get(rule);
    if (!seen) ancestors.set(rule, (seen = new Set()));
    if (seen.has(frame.source)) throw failure('CYCLE', 'the value contains itself.');
    if (levelsAbove + stack.length >= limit)
      throw failure('TOO_DEEP', `the data is nested deeper than depthLimit (${limit}).`);
    seen.add(frame.source);
    stack.push(frame);
    return frame.result;
  }

  function copyNext({ source, rule, result, members, items, keys, index }: Frame<Rule>): void {
    if (members) {
      const [from, to, memberRule] = members[index] as Member<Rule>;
      const value = walk.read ? walk.read(source as AnyObject, from) : (source as AnyObject)[from];
      const copy = enter(value, memberRule);
      if (copy !== SKIP) writeKey(result, to, copy);
      return;
    }
    const copy = enter(items?.[index], rule);
    const item = copy === SKIP ? undefined : copy;
    if (Array.isArray(result)) result.push(item);
    else if (keys) (result as Map<unknown, unknown>).set(keys[index], item);
    else (result as Set<unknown>).add(item);
  }

  try {
    const result = enter(root, rootRule);
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      if (++frame.index < (frame.members ?? frame.items ?? []).length) copyNext(frame);
      else {
        ancestors.get(frame.rule)?.delete(frame.source);
        stack.pop();
      }
    }
    return result === SKIP ? undefined : result;
  } catch (thrown) {
    throw toError(stack.reduceRight((inner, frame) => locate(inner, placeIn(frame)), locate(thrown)));
  }
}

/** Returned for a leaf, it leaves the member out. */
export const SKIP = Symbol('skip');

function open<Rule>(source: object, rule: Rule, walk: Walk<Rule>): Frame<Rule> | undefined {
  if (Array.isArray(source)) return { source, rule, result: [], items: source, index: -1 };
  if (!isPlainObject(source)) {
    if (isSet(source)) return { source, rule, result: new Set(), items: [...source], index: -1 };
    if (isMap(source))
      return { source, rule, result: new Map(), items: [...source.values()], keys: [...source.keys()], index: -1 };
  }
  const members = walk.members(source as AnyObject, rule);
  return members && { source, rule, result: {}, members, index: -1 };
}

function placeIn({ members, keys, index }: Frame<unknown>): PathSegment {
  const key = members?.[index]?.[0] ?? keys?.[index];
  return typeof key === 'string' ? key : index;
}

/** Each own key, unchanged. */
export function ownMembers<Rule>(source: object, rule: Rule): Member<Rule>[] {
  return Object.keys(source).map((key) => [key, key, rule]);
}

const COPY: Walk<null> = { members: (source) => (isPlainObject(source) ? ownMembers(source, null) : undefined) };

/** Copies plain objects and containers, which checks their depth and finds cycles. Instances pass by reference. */
export function copyData(value: unknown, options: DepthOptions, levelsAbove: number): unknown {
  return isObject(value) ? rebuild(value, null, COPY, options, levelsAbove) : value;
}
