import type { ListedMember, MapConfig, ValueHandling } from '../../config/map-config.js';
import type { ReadRule, WrittenPath } from '../../config/member-rule.js';
import { bareMember, isHidden, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import { UNKNOWN } from '../../model/types/type-info.js';
import { isScalarRef, type Catalogue } from '../catalogue.js';
import { Report } from '../checks/report.js';
import { AS_IT_IS, type Shape } from '../map-plan.js';
import type { Spec } from '../maps/spec.js';
import type { PlanContext } from '../plan-context.js';
import type { Path, Read } from '../reads.js';
import { parentAt } from '../writes.js';
import { labelOf, type Match, type Matching } from './match.js';

/** The matching of a map that lists its members. `@Hide` and the groups of a member hold here too. */
export function matchListedMembers(
  spec: Spec,
  members: readonly ListedMember[],
  catalogue: Catalogue,
  matchesOf: (config: MapConfig) => readonly Match[],
): Matching {
  const source = catalogue.model(spec.config.source, 'declared');
  const destination = catalogue.model(spec.config.destination, 'declared');
  const report = new Report(`${source.name} -> ${destination.name}`, spec);
  const matching: Matching = { source, destination, matches: [], skipped: [], report };
  for (const listed of members) {
    const label = listed.path.join('.');
    if (listed.borrowFrom) {
      matching.matches.push(...matchesOf(listed.borrowFrom).filter((match) => labelOf(match) === label));
      continue;
    }
    const read = toRead(listed.rule.read);
    const paths = read.kind === 'path' ? [read.path] : read.kind === 'paths' ? read.paths : [];
    const through = paths.flatMap((path) => membersOn(path, source, catalogue));
    if (through.some((member) => isHidden(member, destination))) {
      matching.skipped.push({ member: label, reason: 'hidden' });
      continue;
    }
    const type = (read.kind === 'path' && through[read.path.length - 1]?.type) || UNKNOWN;
    const target = targetOf(listed.path, members, membersOn(listed.path, destination, catalogue));
    matching.matches.push({ ...target, reason: 'rule', read, within: [], type, through, rule: listed.rule, listed });
  }
  return matching;
}

function toRead(read: ReadRule): Read {
  const toPath = (path: WrittenPath): Path => (typeof path === 'string' ? path.split('.') : path);
  if (read.kind === 'path') return { kind: 'path', path: toPath(read.path) };
  return read.kind === 'paths' ? { ...read, paths: read.paths.map(toPath) } : read;
}

/** The members on a path, as far as they are known. */
function membersOn([key, ...rest]: Path, model: ModelInfo | undefined, catalogue: Catalogue): MemberInfo[] {
  const member = key === undefined ? undefined : model?.members.get(key);
  if (!member) return [];
  const inner = rest.length > 0 ? catalogue.membersOf(member.type, 'declared') : undefined;
  return [member, ...membersOn(rest, inner, catalogue)];
}

function targetOf(path: Path, all: readonly ListedMember[], known: MemberInfo[]): Pick<Match, 'parents' | 'member'> {
  const memberAt = (depth: number): MemberInfo => known[depth] ?? bareMember(path[depth] as string, UNKNOWN);
  const parents = path.slice(0, -1).map((_key, depth) => {
    // If another member writes this parent, it may be the source's own object, which must not be changed.
    const shared = all.some(
      (other) =>
        other.path.length <= depth + 1 &&
        other.path.every((step, at) => step === path[at]) &&
        (other.path.length <= depth || other.borrowFrom !== undefined || other.handling.kind !== 'mapped'),
    );
    return { ...parentAt(path, depth), member: memberAt(depth), shared };
  });
  return { parents, member: memberAt(path.length - 1) };
}

export function shapeForHandling(handling: ValueHandling, planning: PlanContext): Shape {
  const { specs } = planning;
  if (handling.kind === 'asIs') {
    return { kind: 'free', copiesContainer: false, expected: handling.expected, onObject: handling.onObject };
  }
  if (handling.kind === 'picked') {
    const pick: (Shape & { kind: 'dynamic' })['pick'] = (value) => {
      const config = handling.pick(value);
      return config && planning.checkedPlanOf(specs.registered(config));
    };
    return { kind: 'union', parts: [{ kind: 'dynamic', name: 'object', pick }, AS_IT_IS] };
  }
  const { map, list } = handling;
  const one: Shape = { kind: 'object', plan: planning.planOf(specs.registered(map)) };
  if (map.policy.accepts === 'any' || isScalarRef(map.source)) return list ? { kind: 'array', element: one } : one;
  const element: Shape = { kind: 'union', parts: [one, AS_IT_IS] };
  return { kind: 'union', parts: [{ kind: 'array', element }, one, AS_IT_IS] };
}
