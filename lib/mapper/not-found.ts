import type { MapConfig } from '../config/map-config.js';
import { isSide, whyNoSide } from '../config/side.js';
import { distance } from '../errors/did-you-mean.js';
import { MapNotFoundError } from '../errors/map-not-found.error.js';
import { MappingError } from '../errors/mapping.error.js';
import type { Models } from '../model/models.js';

const OFFERED = 3;

/** The error for a call that names a pair with no map. */
export function notFound(source: unknown, destination: unknown, maps: readonly MapConfig[], models: Models): Error {
  if (!isSide(source)) return new MappingError('INVALID_ARGUMENT', `The source's type ${whyNoSide(source)}`);
  if (!isSide(destination))
    return new MappingError('INVALID_ARGUMENT', `The destination's type ${whyNoSide(destination)}`);
  const [from, to] = [models.nameOf(source), models.nameOf(destination)];
  const ranked = maps
    .map((map) => {
      const [a, b] = [models.nameOf(map.source), models.nameOf(map.destination)];
      const isReverse = map.source === destination && map.destination === source;
      const shared = isReverse ? 2 : Number(map.source === source) + Number(map.destination === destination);
      return { name: `${a} -> ${b}`, isReverse, shared, edits: distance(from, a) + distance(to, b) };
    })
    .sort((a, b) => b.shared - a.shared || a.edits - b.edits);

  let hint: string | undefined;
  if (ranked.some(({ edits }) => edits === 0)) {
    hint = 'A map between other classes of the same names is registered; check the imports.';
  } else if (ranked[0]?.isReverse) {
    hint = `The order is (value, Source, Destination) in a call, and (Source, Destination) in createMap() and on a route. To map both ways, add reverseMap() to the map ${ranked[0].name}.`;
  } else if (source === Array || source === Set) {
    hint = `The source is a list, so use mapArray(), as in mapArray(list, ${to}).`;
  } else if (source === Object) {
    hint = `The source is a plain object, so name its type: map(value, Source, ${to}).`;
  }
  return new MapNotFoundError(
    from,
    to,
    ranked.slice(0, OFFERED).map(({ name }) => name),
    hint,
  );
}
