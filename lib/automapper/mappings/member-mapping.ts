import type { MapConfig } from '../../config/map-config.js';
import type { Callback } from '../../convert/converter.js';
import type { MemberMapReturn, PreConditionReturn } from '../api/member-types.js';
import type { DeclaredMember } from '../models/declarations.js';
import type { SourceMember } from './source-member.js';

export type MemberFunction = MemberMapReturn<unknown, unknown>;

/** How one destination member is mapped. It is self-contained, so `extend` and `forSelf` can copy it elsewhere. */
export interface MemberMapping {
  readonly path: readonly string[];
  /** Absent where the member is matched by convention. */
  readonly rule?: MemberFunction;
  readonly preCondition?: PreConditionReturn<unknown, unknown>;
  readonly sourceMember?: SourceMember;
  /** The destination's member. */
  readonly declared?: DeclaredMember;
  /** The type converter, for a member that is matched by convention. */
  readonly convert?: Callback;
  /** From `forSelf`: selects the object to read in place of the source. */
  readonly selectSource?: Callback;
  /** The map of the main entry from which `extend` took the member. */
  readonly borrowFrom?: MapConfig;
}

export function keyOf({ path }: Pick<MemberMapping, 'path'>): string {
  return path.join('\0');
}

/** Removes duplicates: a member keeps its first position and its last definition. */
export function effectiveMembers(members: readonly MemberMapping[]): MemberMapping[] {
  const byKey = new Map<string, MemberMapping>();
  let hasNested = false;
  for (const member of members) {
    const key = keyOf(member);
    // A later member replaces earlier ones inside it, as `address` replaces `address.city`.
    if (hasNested) for (const other of byKey.keys()) if (other.startsWith(`${key}\0`)) byKey.delete(other);
    hasNested ||= member.path.length > 1;
    byKey.set(key, member);
  }
  return [...byKey.values()];
}
