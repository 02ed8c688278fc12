import type { MemberRule } from '../../config/member-rule.js';
import { UNKNOWN, type TypeInfo } from '../../model/types/type-info.js';
import type { Step } from '../../steps/step.js';
import type { Path } from '../reads.js';
import { destinationPath, membersOn, type Match, type Matching, type MemberSource } from './match.js';

/** How a reverse map writes one member of the forward map back. */
export interface Inverse {
  /** The path to write, in the forward map's source. */
  readonly path: Path;
  readonly from: MemberSource;
  /** Absent for a conditional or computed member, which never writes back by itself. */
  readonly rule?: MemberRule;
  /** A forward rule names the path; otherwise convention found it. */
  readonly named: boolean;
}

/** The inverses of a forward map, by `pathKey` of the path that each writes. Several members may have read one path. */
export function invert(forward: Matching): Map<string, Inverse[]> {
  const inverses = new Map<string, Inverse[]>();
  for (const match of forward.matches) {
    if (match.read.kind !== 'path') continue;
    const path = [...match.within, ...match.read.path];
    const from: MemberSource = {
      reason: 'reversed',
      read: { kind: 'path', path: destinationPath(match) },
      within: [],
      type: match.member.readable ? match.member.type : UNKNOWN,
      through: membersOn(match),
    };
    const key = pathKey(path);
    const inverse = { path, from, rule: invertRule(match), named: match.rule.read !== undefined };
    inverses.set(key, [...(inverses.get(key) ?? []), inverse]);
  }
  return inverses;
}

export function pathKey(path: Path): string {
  return path.join('\0');
}

/** Where several members were read from one path, the one of the same name is written back. */
export function bestInverses(rivals: readonly Inverse[]): readonly Inverse[] {
  const writing = rivals.filter((inverse) => inverse.rule);
  const named = writing.filter(
    ({ path, from }) => from.read.kind === 'path' && pathKey(from.read.path) === pathKey(path),
  );
  return named.length > 0 ? named : writing;
}

function invertRule({ rule, member, type }: Match): MemberRule | undefined {
  if (rule.preConditions.length > 0 || !member.readable || rule.link) return undefined;
  const steps: Step[] = [];
  for (const step of rule.steps) {
    const inverse = step.inverse?.();
    if (!inverse) return undefined;
    steps.unshift(...inverse);
  }
  const mapWith = rule.mapWithSource ?? (rule.mapWith === undefined ? undefined : modelWithin(type));
  return { preConditions: [], steps, mapWith, mapWithSource: rule.mapWith };
}

function modelWithin(type: TypeInfo): object | undefined {
  return 'element' in type ? modelWithin(type.element) : type.kind === 'object' ? type.ref : undefined;
}
