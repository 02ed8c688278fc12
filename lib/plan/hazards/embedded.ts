// The ways in which a write loses part of an embedded object that the ORM stores as a whole, such as a subdocument.

import { elementsOf, isObject } from '../../convert/objects.js';
import type { MemberInfo } from '../../model/model-info.js';
import { modelsWithin } from '../../model/types/type-info.js';
import { get, heldBy } from '../entities/getters.js';
import { isForStoredRow, isPartialType } from '../entities/stored-row.js';
import { membersOn, type Match } from '../matching/match.js';
import type { Write } from '../writes.js';
import type { MapContext, MemberFinding } from './finder.js';

export function unloadedEmbedded(match: Match, map: MapContext): MemberFinding | undefined {
  const outer = embeddedOn(match);
  if (!outer || ('element' in outer.type && match.rule.mergeBy === undefined)) return undefined;
  const isPartial = (child: unknown): boolean => storedIn(outer, map).some((inner) => isUnloaded(child, inner));
  // A list that gains, loses or moves a child is stored anew, with what is loaded of the others.
  const rewritesPartial = ({ value, stored }: Write): boolean => {
    const [next, held] = [elementsOf(value) ?? [], elementsOf(stored) ?? []];
    const isSame = next.length === held.length && next.every((child, at) => child === held[at]);
    return !isSame && next.some((child) => held.includes(child) && isPartial(child));
  };
  return {
    code: 'NOT_LOADED',
    member: outer.name,
    onUpdate: (write) =>
      write.value !== null && isForStoredRow(write, map) && (isUnloaded(write.target, outer) || rewritesPartial(write)),
    message: () =>
      `The ${map.destination.name} was loaded without '${outer.name}' or a part of it, so saving would lose what is ` +
      'stored there. Select all of it in the query.',
  };
}

export function replacedInPatch(match: Match, map: MapContext): MemberFinding | undefined {
  const outer = embeddedOn(match);
  if (!outer || 'element' in outer.type || map.spec.neededBy || !isPartialType(map.source)) return undefined;
  const lacksSome = (value: unknown): boolean =>
    isObject(value) && storedIn(outer, map).some((inner) => !inner.primary && get(value, heldBy(inner)) === undefined);
  return {
    code: 'NOT_LOADED',
    member: outer.name,
    onWrite: ({ value, merging }) => !merging && (outer !== match.member || lacksSome(value)),
    message: () =>
      `Only a part of '${outer.name}' is built, and an update would put it in place of all that is stored there. ` +
      `Load the ${map.destination.name} and use mapInto().`,
  };
}

function embeddedOn(match: Match): MemberInfo | undefined {
  const [outer] = membersOn(match);
  return outer?.storage?.kind === 'embedded' && outer.access ? outer : undefined;
}

function storedIn({ type }: MemberInfo, { planning }: MapContext): MemberInfo[] {
  const members = modelsWithin(type).flatMap((ref) => [...planning.catalogue.model(ref, 'declared').members.values()]);
  return members.filter(({ storage }) => storage && !storage.generated && (storage.skippedOn?.length ?? 0) < 2);
}

/** It looks at the property itself, since a relation that holds only its key loses nothing. */
function isUnloaded(record: unknown, member: MemberInfo): boolean {
  const { name, access } = member;
  return get(record, access?.property ?? name) === undefined && access?.readAbsent?.(record as object) === undefined;
}
