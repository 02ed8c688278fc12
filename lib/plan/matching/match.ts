import type { ListedMember } from '../../config/map-config.js';
import type { MemberRule } from '../../config/member-rule.js';
import type { MemberInfo, ModelInfo } from '../../model/model-info.js';
import type { TypeInfo } from '../../model/types/type-info.js';
import type { Report } from '../checks/report.js';
import type { Spec } from '../maps/spec.js';
import type { Path, Read, Reason, SkipReason } from '../reads.js';
import type { Parent } from '../writes.js';

/** Where a value comes from, checked against the source's models. */
export interface MemberSource {
  readonly reason: Reason;
  readonly read: Read;
  readonly within: Path;
  /** The type of what is read. */
  readonly type: TypeInfo;
  /** The source members that are read, as far as they are known. */
  readonly through: readonly MemberInfo[];
}

/** A destination member with its source. */
export interface Match extends MemberSource {
  readonly member: MemberInfo;
  readonly parents: readonly (Parent & { readonly member: MemberInfo })[];
  readonly rule: MemberRule;
  /** In a map that lists its members: the entry, or else the map from which the match is borrowed. */
  readonly listed?: ListedMember & { readonly borrowFrom?: undefined };
  readonly borrowedFrom?: Spec;
}

/** Which member of a map comes from where. It knows nothing of nested maps, so a reverse map can ask for it. */
export interface Matching {
  readonly source: ModelInfo;
  /** It includes the members that only a rule names. */
  readonly destination: ModelInfo;
  readonly matches: Match[];
  readonly skipped: { readonly member: string; readonly reason: SkipReason; readonly hint?: string }[];
  readonly report: Report;
}

export function destinationPath({ parents, member }: Pick<Match, 'parents' | 'member'>): string[] {
  return [...parents.map((parent) => parent.key), member.name];
}

/** The parents of a nested member, and then the member itself. */
export function membersOn({ parents, member }: Pick<Match, 'parents' | 'member'>): MemberInfo[] {
  return [...parents.map((parent) => parent.member), member];
}

/** Whether a user's function gives the value, so that its declared type says nothing. */
export function isComputed({ read, rule }: Match): boolean {
  return read.kind !== 'path' || rule.steps.some((step) => step.computes);
}

export function labelOf(target: Pick<Match, 'parents' | 'member'>): string {
  return target.parents.length === 0 ? target.member.name : destinationPath(target).join('.');
}

/** The keys of the source itself that a match is known to read. */
export function sourceKeys({ read, within }: MemberSource): string[] {
  const paths =
    within.length > 0 ? [within] : read.kind === 'path' ? [read.path] : read.kind === 'paths' ? read.paths : [];
  const keys = paths.map((path) => path[0] as string);
  return read.kind === 'path' && read.otherKey !== undefined ? [...keys, read.otherKey] : keys;
}
