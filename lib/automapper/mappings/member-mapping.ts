import type { MapConfig } from '../../config/map-config.js';
import type { Callback } from '../../convert/converter.js';
import type { MemberMapReturn, PreConditionReturn } from '../api/member-types.js';
import type { DeclaredMember } from '../models/declarations.js';
import type { SourceMember } from './source-member.js';

export type MemberFunction = MemberMapReturn<unknown, unknown>;

/** One member of a mapping. It says all about itself, so that `extend` and `forSelf` can take it elsewhere. */
export interface MemberMapping {
  readonly path: readonly string[];
  /** Absent where the member is matched by convention. */
  readonly rule?: MemberFunction;
  readonly preCondition?: PreConditionReturn<unknown, unknown>;
  readonly sourceMember?: SourceMember;
  /** The destination's member. */
  readonly declared?: DeclaredMember;
  /** Of a member that is matched by convention. */
  readonly convert?: Callback;
  /** Selects the object that stands in for the source. */
  readonly selectSource?: Callback;
  /** The map of the main entry from which `extend` took the member. */
  readonly borrowFrom?: MapConfig;
}

export function keyOf({ path }: Pick<MemberMapping, 'path'>): string {
  return path.join('\0');
}

/** Each member once, where it first stands and as it was last stated. */
export function effectiveMembers(members: readonly MemberMapping[]): MemberMapping[] {
  const byKey = new Map<string, MemberMapping>();
  let hasNested = false;
  for (const member of members) {
    const key = keyOf(member);
    // What is written later replaces what was written within it.
    if (hasNested) for (const other of byKey.keys()) if (other.startsWith(`${key}\0`)) byKey.delete(other);
    hasNested ||= member.path.length > 1;
    byKey.set(key, member);
  }
  return [...byKey.values()];
}
