import type { CheckedSide } from '../../config/map-config.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import { isHidden, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import type { Catalogue } from '../catalogue.js';
import { relationKeyedBy } from '../entities/relation.js';
import type { Spec } from '../maps/spec.js';
import { destinationPath, sourceKeys, type Matching } from '../matching/match.js';
import { constructorAdvice } from './constructor-advice.js';

/** Reports the members of the checked side that nothing accounts for. Returns those of the destination that are not mapped. */
export function checkCoverage(spec: Spec, matching: Matching, catalogue: Catalogue): Matching['skipped'] {
  const { source, destination, report } = matching;
  const side = checkedSide(spec, matching);
  const skipped = skippedMembers(matching, catalogue);
  const where = spec.neededBy ? ` in createMap(${source.name}, ${destination.name})` : '';
  const built = destination.class?.length && !spec.config.factory ? ` ${constructorAdvice(matching)}` : '';

  for (const { member, reason, hint = '' } of skipped) {
    const ownRule = spec.config.rules.has(member);
    if (reason !== 'unmapped' || !(ownRule || side === 'destination' || side === 'both')) continue;
    if (!ownRule && destination.fields?.includes(member) && mayLackFields(spec, destination)) continue;
    const method = destination.members.has(member) ? 'forMember' : 'forPath';
    const fix = `Add ${method}('${member}', (m) => m.mapFrom(...))${where}, or m.ignore() to leave it out.${built}`;
    report.addUncovered('UNMAPPED_MEMBER', member, `Nothing in ${source.name} matches it.${hint} ${fix}`);
  }
  if (side === 'source' || side === 'both') {
    for (const key of unusedMembers(spec, matching)) {
      const hint = destination.members.get(key)?.explicitOnly
        ? ` ${destination.name}.${key} is never matched by convention.`
        : didYouMean(key, destination.members.keys());
      const relation = relationKeyedBy(key, destination);
      const way = relation
        ? `Link it with forMember('${relation}', (m) => m.mapFrom('${key}').link())`
        : `Read it by path, as in mapFrom('${key}')`;
      const fix = `${way}${where}, or list it in ignoreSource() if it is dropped on purpose or read inside a function.`;
      report.addUncovered(
        'UNUSED_SOURCE_MEMBER',
        key,
        `${source.name}.${key} goes nowhere in ${destination.name}.${hint} ${fix}`,
      );
    }
  }
  return skipped;
}

/** Whether the map has members or rules besides GraphQL's fields. An unfilled `@Field` is then a hazard, not a problem. */
export function mayLackFields({ config }: Spec, { members, fields = [] }: ModelInfo): boolean {
  const hasRules = config.rules.size > 0 || (config.factory ?? config.passThrough) !== undefined;
  return hasRules || [...members.keys()].some((name) => !fields.includes(name));
}

export function checkedSide({ config, forward }: Spec, { destination }: Matching): CheckedSide {
  if (!config.policy.checked) return 'none';
  return config.check ?? (forward ? 'none' : destination.entity ? 'source' : 'destination');
}

/** Where only `forPath` fills a parent, its own unfilled members are listed in its place. */
function skippedMembers({ matches, skipped }: Matching, catalogue: Catalogue): Matching['skipped'] {
  const nested = matches.filter((match) => match.parents.length > 0);
  if (nested.length === 0) return skipped;
  const unmapped = new Set(skipped.filter(({ reason }) => reason === 'unmapped').map(({ member }) => member));
  const known = new Set([
    ...matches.map((match) => destinationPath(match).join('.')),
    ...skipped.map(({ member }) => member),
  ]);
  const filled = nested.filter((match) => unmapped.has(match.parents[0]?.key as string));
  const parents = new Map(filled.flatMap((match) => match.parents).map(({ label, member }) => [label, member]));
  const rest = skipped.filter(({ member }) => !parents.has(member));
  for (const [path, parent] of parents) {
    for (const member of catalogue.membersOf(parent.type, 'destination')?.members.values() ?? []) {
      const label = `${path}.${member.name}`;
      const needed = member.writable && !member.explicitOnly && member.ignoredFor.length === 0;
      if (needed && !known.has(label) && !parents.has(label)) rest.push({ member: label, reason: 'unmapped' });
    }
  }
  return rest;
}

/** Whether it only shows what other members hold, as a getter does. */
function isDerived({ accessor, access, writable }: MemberInfo): boolean {
  return accessor || (access !== undefined && (access.property !== undefined || !writable));
}

export function unusedMembers({ config }: Spec, { source, destination, matches, skipped }: Matching): string[] {
  if (config.passThrough) return [];
  const used = new Set([...config.ignoredSources, ...matches.flatMap(sourceKeys)]);
  for (const { member, reason } of skipped) {
    const excluded = destination.members.get(member)?.explicitOnly && !config.rules.has(member);
    if (reason === 'ignored' && !excluded) used.add(member);
  }
  return [...source.members.values()]
    .filter((member) => member.readable && !isDerived(member) && !member.explicitOnly && !isHidden(member, destination))
    .map((member) => member.name)
    .filter((name) => !used.has(name));
}
