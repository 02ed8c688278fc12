import type { Task } from '../map-plan.js';
import type { Match } from '../matching/match.js';
import type { WriteCheck } from '../writes.js';
import * as defaults from './defaults.js';
import * as embedded from './embedded.js';
import { isWrite, type MapContext, type MapFinding, type MemberFinding, type Trigger } from './finder.js';
import type { Alarm } from './hazard-reporter.js';
import * as reading from './reading.js';
import * as relations from './relations.js';
import * as unwritten from './unwritten.js';
import * as writing from './writing.js';

interface Finders {
  readonly map: readonly ((map: MapContext) => MapFinding | readonly MapFinding[] | undefined)[];
  readonly member: readonly ((match: Match, map: MapContext) => MemberFinding | undefined)[];
}

const IN_ANY_MAP: Finders = {
  map: [reading.entityAsBase, reading.lostMembers, reading.unfilledFields, reading.copiedSource, reading.unseenFields],
  member: [
    reading.uncutObject,
    reading.unconvertedValue,
    reading.entityAsMember,
    reading.transformNotRun,
    reading.untracedMember,
    reading.notLoaded,
    reading.columnNotLoaded,
  ],
};

const IN_A_WRITE: Finders = {
  map: [
    ...IN_ANY_MAP.map,
    unwritten.excluded,
    unwritten.notInverted,
    unwritten.undecorated,
    unwritten.withheld,
    defaults.requestDefaults,
    defaults.entityDefaults,
  ],
  member: [
    writing.unstoredMember,
    writing.nullNotAllowed,
    writing.keyReassigned,
    relations.partialRelation,
    relations.unsafeLink,
    relations.relatedRowChanged,
    relations.unloadedList,
    relations.foreignChild,
    relations.unloadedRelation,
    relations.overruledKey,
    embedded.unloadedEmbedded,
    embedded.replacedInPatch,
  ],
};

/** The tasks that watch a map for the hazards that only a call can show. */
export type MapWatch = Record<'onObject' | 'onResult', Task[]>;

/** Reports the hazards of a map as a whole. */
export function findMapHazards(map: MapContext): MapWatch {
  const watch: MapWatch = { onObject: [], onResult: [] };
  const found = (isWrite(map) ? IN_A_WRITE : IN_ANY_MAP).map.map((find) => find(map) ?? []);
  for (const hazard of ([] as MapFinding[]).concat(...found)) {
    const happens = hazard.onObject ?? hazard.onResult;
    const alarm = happens ? map.hazards.alarm(hazard) : void map.hazards.add(hazard);
    if (!happens || !alarm) continue;
    watch[hazard.onObject ? 'onObject' : 'onResult'].push({
      kind: 'builtIn',
      fn(source, destination, call, merging) {
        if (happens(source as object, destination as object, call, merging)) alarm();
      },
    });
  }
  return watch;
}

/** How a member is watched for the hazards that only a call can show. */
export type Watch = Partial<Record<Trigger, Alarm>> & { checks?: WriteCheck[] };

/** Reports the hazards of one member. */
export function findMemberHazards(match: Match, map: MapContext): Watch {
  const watch: Watch = {};
  for (const find of (isWrite(map) ? IN_A_WRITE : IN_ANY_MAP).member) {
    const found = find(match, map);
    if (!found) continue;
    const happens = found.onWrite ?? found.onUpdate;
    const alarm = (happens ?? found.trigger) ? map.hazards.alarm(found) : void map.hazards.add(found);
    if (found.trigger) watch[found.trigger] = alarm;
    else if (happens && alarm) (watch.checks ??= []).push({ onlyMerging: !found.onWrite, happens, alarm });
  }
  return watch;
}
