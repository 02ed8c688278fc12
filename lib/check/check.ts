import type { Finding } from './finding.js';
import { importsOf, moduleOf } from './fix/bindings.js';
import type { Edit } from './fix/edits.js';
import { FileFixer } from './fix/file-fixer.js';
import { Obstacles } from './fix/obstacles.js';
import { findGaps } from './gaps.js';
import { MappedClasses } from './mapped-classes.js';
import { findMistakes } from './mistakes.js';
import type { Project } from './project.js';
import { LoadOrder } from './source/load-order.js';
import { Members } from './source/members.js';
import { MAPPER } from './source/symbols.js';
import { findUses } from './source/uses.js';
import type { TS } from './typescript.js';

export interface Outcome {
  readonly classCount: number;
  /** In the order of their files and lines. */
  readonly findings: readonly Finding[];
  readonly edits: ReadonlyMap<TS.SourceFile, readonly Edit[]>;
}

const LACKS = { type: 'Its type is not known at run time.', optional: 'It is not known to be optional at run time.' };

export function check(project: Project): Outcome {
  const uses = findUses(project);
  const members = new Members(project);
  const mapped = new MappedClasses(project, members, uses);
  const order = new LoadOrder(project);
  const obstacles = new Obstacles(project, members, mapped, order);
  // The main entry loads Nest, which an app that keeps to /core may lack.
  const usesNest = [...project.files].flatMap(importsOf).some((node) => moduleOf(node) === MAPPER);
  const fixers = new Map<TS.SourceFile, FileFixer>();

  const gaps = findGaps(project, members, mapped, order).sort(byPlace);
  const findings = gaps.flatMap((gap): Finding | [] => {
    const { member, lacks } = gap;
    const obstacle = obstacles.admit(gap);
    // A plain value that no entity gives passes safely as it is, so it is not worth a change by hand.
    if (obstacle && !gap.fromEntity && ['scalar', 'enum'].includes(gap.written.kind)) return [];
    if (obstacle) return { member, message: `${LACKS[lacks]} ${obstacle}` };
    const file = member.field.getSourceFile();
    const fixer = fixers.get(file) ?? new FileFixer(project, file, usesNest ? MAPPER : `${MAPPER}/core`);
    fixers.set(file, fixer);
    const { decorator, models } = fixer.close(gap);
    return { member, message: [`${LACKS[lacks]} Write ${decorator}`, ...models].join('\n'), fix: decorator };
  });
  findings.push(...findMistakes(project, members, mapped, uses.rules));

  const classes = [...mapped.sources, ...mapped.destinations].filter((type) => members.of(type).length > 0);
  return {
    classCount: new Set(classes).size,
    findings: findings.sort(byPlace),
    edits: new Map([...fixers].map(([file, fixer]) => [file, fixer.edits()])),
  };
}

function byPlace(
  { member: { field: a } }: Pick<Finding, 'member'>,
  { member: { field: b } }: Pick<Finding, 'member'>,
): number {
  return a.getSourceFile().fileName.localeCompare(b.getSourceFile().fileName, 'en') || a.pos - b.pos;
}
