import { brand } from './brand.js';

/** A call named a pair that no `createMap` registered. */
export class MapNotFoundError extends Error {
  readonly code = 'MAP_NOT_FOUND';

  constructor(
    readonly source: string,
    readonly destination: string,
    /** The registered pairs that come closest, as `User -> UserDto`. */
    readonly nearest: readonly string[],
    hint = `Add createMap(${source}, ${destination}) to a profile, and check that the profile is registered (in Nest: listed in a module's providers).`,
  ) {
    const others = nearest.length > 0 ? `Nearest registered: ${nearest.join(', ')}.` : 'No map is registered at all.';
    super(`There is no map ${source} -> ${destination}. ${hint} ${others}`);
  }
}
brand(MapNotFoundError, 'MapNotFoundError');
