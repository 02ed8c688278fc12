import type { Match } from '../match.js';
import type { Alarm } from './hazard-reporter.js';
import type { Alarms, Finding, MapContext, Trigger } from './finder.js';
import {
  copiedSource,
  entityAsBase,
  entityAsMember,
  lostMembers,
  notLoaded,
  transformNotRun,
  unconvertedValue,
  uncutObject,
} from './reading.js';

type MapFinder = (map: MapContext) => Finding | readonly Finding[] | undefined;
type MemberFinder = (match: Match, map: MapContext) => Finding | undefined;

const OF_A_MAP: readonly MapFinder[] = [entityAsBase, lostMembers, copiedSource];
const OF_A_MEMBER: readonly MemberFinder[] = [
  uncutObject,
  unconvertedValue,
  entityAsMember,
  transformNotRun,
  notLoaded,
];

const NO_ALARMS: Alarms = {};

/** Reports the hazards of a map as a whole, and returns an alarm for each one that only a call can show. */
export function findMapHazards(map: MapContext): Alarms {
  return OF_A_MAP.flatMap((find) => find(map) ?? []).reduce((alarms, found) => raise(found, alarms, map), NO_ALARMS);
}

/** The same for one member. */
export function findMemberHazards(match: Match, map: MapContext): Alarms {
  let alarms = NO_ALARMS;
  for (const find of OF_A_MEMBER) {
    const found = find(match, map);
    if (found) alarms = raise(found, alarms, map);
  }
  return alarms;
}

function raise(found: Finding, alarms: Alarms, { hazards }: MapContext): Partial<Record<Trigger, Alarm>> {
  if (found.trigger) return { ...alarms, [found.trigger]: hazards.alarm(found) };
  hazards.add(found);
  return alarms;
}
