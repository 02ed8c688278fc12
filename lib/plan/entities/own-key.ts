import { BY_CONVENTION } from '../../config/member-rule.js';
import { comparable } from '../../convert/comparable.js';
import { isAbsent } from '../../convert/objects.js';
import { isStored, type MapContext } from '../hazards/finder.js';
import { requestFailure } from '../hazards/hazard-reporter.js';
import { labelOf, type Match } from '../matching/match.js';
import { chooseRule } from '../matching/rule-choice.js';
import type { Write, WriteCheck } from '../writes.js';

/** Refuses to change the generated or immutable primary key of the target of `mapInto`, which would move it to another row. */
export function generatedKeyChecks(match: Match, map: MapContext): WriteCheck[] {
  if (!isGuarded(match) || !isOwnKeyByConvention(match, map)) return [];
  const alarm = (): never => {
    const reason =
      'the source has another primary key than the target, so saving would write to another row. If that is meant, ' +
      `add a rule: forMember('${labelOf(match)}', (m) => m.mapFrom(...)).`;
    throw requestFailure('KEY_CHANGED', reason, map.planning.options);
  };
  return [{ onlyMerging: true, happens: changesKey, alarm }];
}

export function isGuarded({ member: { storage } }: Match): boolean {
  return storage?.generated === true || storage?.immutable === true;
}

/** Whether the member is part of the destination's own primary key, and no rule is written for it. */
export function isOwnKeyByConvention(
  { member, parents, reason }: Match,
  { spec, source, destination }: MapContext,
): boolean {
  if (!member.storage?.key || !isStored(destination) || !spec.config.policy.followsStorage) return false;
  if (parents.length > 0)
    return reason === 'reversed' && parents.every((parent) => parent.member.storage?.kind === 'embedded');
  return (chooseRule(member, spec.lineage, source)?.rule ?? BY_CONVENTION) === BY_CONVENTION;
}

export function changesKey({ value, stored }: Write): boolean {
  return !isAbsent(stored) && comparable(value) !== comparable(stored);
}
