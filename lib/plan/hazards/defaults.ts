// The ways in which a default takes the place of a stored value that a request left out.

import { readKey } from '../../convert/objects.js';
import type { ModelInfo } from '../../model/model-info.js';
import { converterOf, type Catalogue } from '../catalogue.js';
import { freshInstance, isValue } from '../entities/fresh-instance.js';
import { generatedKeyOf, isForStoredRow, isPartialType, sends } from '../entities/stored-row.js';
import { labelOf, sourceKeys } from '../matching/match.js';
import type { Path } from '../reads.js';
import type { MapContext, MapFinding } from './finder.js';

export function requestDefaults(map: MapContext): MapFinding[] {
  const { source, matches } = map;
  const keys = new Set(matches.flatMap(sourceKeys));
  return initialMembers(source)
    .filter((name) => keys.has(name))
    .map((member) => ({
      code: 'DEFAULT_IN_PATCH',
      member,
      // Under mapInto, an object that is not merged is a new child.
      onObject: (request, target, call, merging) =>
        (merging || !call.journal) &&
        (isPartialType(source) || isForStoredRow({ source: request, target, merging }, map)),
      message: () =>
        `${source.name}.${member} has a default, perhaps through PartialType, which resets the stored value ` +
        'whenever a request leaves it out. Put the default on the column, or in the map for POST with defaultValue().',
    }));
}

/** What is built anew for a stored row has its class's initial values: the entity, or an embedded object in it. */
export function entityDefaults(map: MapContext): MapFinding[] {
  const { spec, destination, matches } = map;
  if (spec.neededBy || spec.config.factory || converterOf(spec.config)) return [];
  const key = generatedKeyOf(map);
  return initialColumns(destination, map.planning.catalogue).map((path) => {
    const [name = '', ...beneath] = path;
    const member = path.join('.');
    const whole = matches.find((match) => labelOf(match) === name);
    const exact = matches.find((match) => labelOf(match) === member);
    const isBuilt = (request: object, target: object, merging: boolean): boolean =>
      readKey(target, name) === undefined ? beneath.length > 0 && !!whole && sends(request, whole) : !merging;
    const isSent = (request: object): boolean =>
      exact ? sends(request, exact) : whole !== undefined && sends(request, whole, beneath);
    return {
      code: 'DEFAULT_IN_PATCH',
      member,
      onObject: (request, target, call, merging) =>
        (merging || !call.journal) &&
        isBuilt(request, target, merging) &&
        isForStoredRow({ source: request, target, merging }, map) &&
        !isSent(request) &&
        // A key alone stands for a stored row, and is not a change to it.
        matches.some((match) => match !== key && sends(request, match)),
      message: () =>
        `${destination.name}.${member} has an initial value, which update() or save() would write over the stored one. ` +
        'Load the whole entity and use mapInto(), or make the value the default of the column.',
    };
  });
}

function initialMembers(model: ModelInfo): string[] {
  const fresh = freshInstance(model) ?? {};
  // An ORM may keep a record's values out of its own properties.
  const accessed = [...model.members.values()].filter(
    ({ access, storage }) => access && storage?.kind === 'column' && !storage.defaultOnInsertOnly,
  );
  const names = new Set([...Object.keys(fresh), ...accessed.map(({ name }) => name)]);
  return [...names].filter((name) => isValue(readKey(fresh, name)));
}

function initialColumns(model: ModelInfo, catalogue: Catalogue): Path[] {
  const initial = initialMembers(model);
  return [...model.members.values()].flatMap(({ name, type, storage, access }) => {
    const embedded = storage?.kind === 'embedded' && !access && catalogue.membersOf(type, 'declared');
    if (embedded) return initialColumns(embedded, catalogue).map((path) => [name, ...path]);
    return storage && !storage.key && initial.includes(name) ? [[name]] : [];
  });
}
