// Whether a request is meant for a row that is stored already, or for a new one.

import { isAbsent } from '../../convert/objects.js';
import { derivationOf } from '../../model/derivation.js';
import type { ModelInfo, TracedMember } from '../../model/model-info.js';
import type { MapContext } from '../hazards/finder.js';
import type { Match } from '../matching/match.js';
import type { Path } from '../reads.js';
import type { Write } from '../writes.js';
import { get, heldBy } from './getters.js';
import { loadedAt } from './relation.js';

/** Whether the request has a value for the member. A rule that is a function may always give one. */
export function sends(request: unknown, { read, within }: Match, beneath: Path = []): boolean {
  return read.kind !== 'path' || loadedAt(request, [...within, ...read.path, ...beneath]) !== undefined;
}

export function generatedKeyOf({ matches }: MapContext): Match | undefined {
  return matches.find(({ member: { storage }, parents }) => storage?.key && storage.generated && parents.length === 0);
}

function sendsGeneratedKey(request: unknown, map: MapContext): boolean {
  const read = generatedKeyOf(map)?.read;
  return read?.kind === 'path' && !isAbsent(loadedAt(request, read.path));
}

/** Whether the class is or extends a `PartialType`, which is how a PATCH is declared. */
export function isPartialType({ class: type, trace, members }: ModelInfo): boolean {
  const wasMadeOptional = ({ member: { name }, origin }: TracedMember): boolean =>
    members.get(name)?.type.optional === true && origin.members.get(name)?.type.optional !== true;
  return derivationOf(type)?.partial === true || trace?.members.some(wasMadeOptional) === true;
}

/** The target of `mapInto` tells by its key. What `map` builds is for a stored row if the request is a PATCH or has its key. */
export function isForStoredRow({ source, target, merging }: Omit<Write, 'value' | 'stored'>, map: MapContext): boolean {
  if (!merging) return isPartialType(map.source) || sendsGeneratedKey(source, map);
  return [...map.destination.members.values()].every(
    (member) => !member.primary || !isAbsent(get(target, heldBy(member))),
  );
}
