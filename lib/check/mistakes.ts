import { labelOf, type Finding } from './finding.js';
import type { MappedClasses } from './mapped-classes.js';
import type { Project } from './project.js';
import { isOn } from './source/decorators.js';
import { isStored, type Member, type Members } from './source/members.js';
import type { Rule } from './source/uses.js';
import { hintOf } from './types/hints.js';
import { writtenType } from './types/written-type.js';
import { hasModifier, ts, type TS } from './typescript.js';

const UNDECLARED = 'No decorator declares it, so it is not mapped. Add @AutoMap() to map it';

/** Finds what no type can mend, because the user has to say what is meant. */
export function findMistakes(
  project: Project,
  members: Members,
  mapped: MappedClasses,
  rules: readonly Rule[],
): Finding[] {
  // Members are compared by their declarations, so that a rule for two base classes counts too.
  const has = (type: TS.Type | undefined, { name, field }: Member): boolean =>
    type !== undefined && members.named(type, name)?.field === field;
  const rulesFor = (member: Member): Rule[] =>
    rules.filter((rule) => (rule.member ?? member.name) === member.name && has(rule.destination, member));
  const findings: Finding[] = [];

  for (const type of mapped.destinations) {
    for (const member of members.of(type)) {
      if (members.exists(member, true) || members.isExcluded(type, member, 'destination')) continue;
      if (hasModifier(member.field, ts.ModifierFlags.NonPublicAccessibilityModifier)) continue;
      if (rulesFor(member).length === 0) findings.push({ member, message: `${UNDECLARED}, or @Ignore().` });
    }
  }

  for (const { source, destination } of mapped.pairs) {
    const instantiated = !members.isDeclared(source);
    for (const member of mapped.membersOf(destination, 'destination')) {
      const match = members.named(source, member.name);
      if (!match || members.isExcluded(source, match, 'source')) continue;
      if (member.decorators.some(({ name }) => name === 'MapFrom')) continue;
      if (rulesFor(member).some((rule) => has(rule.source, match))) continue;
      if (!members.exists(match, instantiated)) {
        findings.push({ member: match, message: `${UNDECLARED}, or @Hide().` });
      } else if (isNullableColumn(project, match) && !isStored(member) && !takesNull(project, member)) {
        const fix = `Add | null to its type, or forMember('${member.name}', (m) => m.nullSubstitution(...)) to the map.`;
        findings.push({ member, message: `The nullable column ${labelOf(match)} fills it. ${fix}` });
      }
    }
  }
  return findings;
}

function isNullableColumn(project: Project, { decorators }: Member): boolean {
  return decorators.some(
    (decorator) =>
      decorator.name === 'DeleteDateColumn' ||
      (decorator.name.endsWith('Column') && isOn(project, decorator, 'nullable')),
  );
}

function takesNull(project: Project, { type, decorators }: Member): boolean {
  const { kind, nullable } = writtenType(project, type);
  if (!project.strictNullChecks || nullable || kind === 'json') return true;
  return decorators.some((decorator) => hintOf(project, decorator).nullable);
}
