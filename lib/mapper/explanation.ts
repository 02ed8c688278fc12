import { sourceOf } from '../compile/compiler.js';
import { formatProblem, type MapperProblem } from '../errors/mapper-config.error.js';
import type { MapPlan, MemberPlan } from '../plan/map-plan.js';
import type { Reason, SkipReason } from '../plan/reads.js';
import { SHAPES } from '../shapes/all-shapes.js';

export interface ExplainedMember {
  readonly member: string;
  /** A path, or a word in brackets such as `(function)`. Absent for a member that is not mapped. */
  readonly source?: string;
  readonly reason: Reason | SkipReason;
  /** What happens to the value on its way: conditions, transforms, conversions and nested maps. */
  readonly steps: readonly string[];
}

/** The plan of a map, as data. It prints as a table. */
export interface Explanation {
  /** `User -> UserDto` */
  readonly map: string;
  readonly profile?: string;
  readonly members: readonly ExplainedMember[];
  /** Source members that no path reads. */
  readonly unusedSource: readonly string[];
  /** The map's own problems; `explain` does not throw them. */
  readonly problems: readonly MapperProblem[];
  /** The text of the generated function, for reading. Its form may change in any release. */
  readonly code: string;
  toString(): string;
}

export function explain(plan: MapPlan, tracked: boolean): Explanation {
  const order = [...plan.destination.members.keys()];
  const rank = ({ member }: ExplainedMember): number =>
    order.indexOf(order.includes(member) ? member : (member.split('.')[0] as string));
  const members = [...plan.members.map(explainMember), ...plan.skipped.map((skipped) => ({ ...skipped, steps: [] }))];
  const data = {
    map: plan.name,
    profile: plan.profile,
    members: members.sort((a, b) => rank(a) - rank(b)),
    unusedSource: plan.unusedSource,
    problems: plan.problems,
  };
  const text = { value: (): string => tableOf(data) };
  const hidden = {
    code: { get: (): string => sourceOf(plan, tracked) },
    toString: text,
    [Symbol.for('nodejs.util.inspect.custom')]: text,
  };
  return Object.defineProperties(data, hidden) as typeof data & Explanation;
}

function explainMember({ label, reason, read, within, steps, shape, link }: MemberPlan): ExplainedMember {
  const paths = read.kind === 'path' ? [read.path] : read.kind === 'paths' ? read.paths : undefined;
  const source =
    paths?.map((path) => [...within, ...path].join('.')).join(', ') ??
    (read.kind === 'constant' ? '(constant)' : '(function)');
  const chain = steps.flatMap((step) => (step.kind === 'step' ? step.name : []));
  return { member: label, source, reason, steps: [...chain, ...SHAPES.explain(shape), ...(link ? ['link'] : [])] };
}

function tableOf({ map, profile, members, unusedSource, problems }: Omit<Explanation, 'code' | 'toString'>): string {
  const rows = [
    ['member', 'source', 'reason', 'steps'],
    ...members.map(({ member, source = '-', reason, steps }) => [member, source, reason, steps.join(', ')]),
  ];
  const widths = [0, 1, 2].map((column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return [
    profile ? `${map} (${profile})` : map,
    ...rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd()),
    ...(unusedSource.length > 0 ? [`Unused source members: ${unusedSource.join(', ')}`] : []),
    ...problems.map(formatProblem),
  ].join('\n');
}
