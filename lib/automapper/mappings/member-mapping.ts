import type { MapConfig } from '../../config/map-config.js';
import type { Callback } from '../../convert/converter.js';
import type { MemberMapReturn, PreConditionReturn } from '../api/member-types.js';
import type { Declared } from '../models/declarations.js';
import type { Origin } from './source-member.js';

export type MemberFunction = MemberMapReturn<unknown, unknown>;

/** One member of a mapping. It says all about itself, so that `extend` and `forSelf` can take it elsewhere. */
export interface Entry {
  readonly path: readonly string[];
  /** Absent where the member is matched by convention. */
  readonly rule?: MemberFunction;
  readonly guard?: PreConditionReturn<unknown, unknown>;
  readonly origin?: Origin;
  /** The destination's member. */
  readonly declared?: Declared;
  /** Of a member that is matched by convention. */
  readonly convert?: Callback;
  /** Selects the object that stands in for the source. */
  readonly within?: Callback;
  /** The map of the main entry from which `extend` took the member. */
  readonly like?: MapConfig;
}

export function keyOf({ path }: Pick<Entry, 'path'>): string {
  return path.join('\0');
}

/** Each member once, where it first stands and as it was last stated. */
export function effective(entries: readonly Entry[]): Entry[] {
  const byKey = new Map<string, Entry>();
  let hasNested = false;
  for (const entry of entries) {
    const key = keyOf(entry);
    // What is written later replaces what was written within it.
    if (hasNested) for (const other of byKey.keys()) if (other.startsWith(`${key}\0`)) byKey.delete(other);
    hasNested ||= entry.path.length > 1;
    byKey.set(key, entry);
  }
  return [...byKey.values()];
}
