import { brand } from './brand.js';
import type { MappingErrorCode } from './codes.js';

/** A member's name, or a place in a list. */
export type PathSegment = string | number;

const LONGEST_PATH_IN_MESSAGE = 160;

/** A call failed. The message names the place and the kind of the value, never the value. */
export class MappingError extends Error {
  /** Where in the result, as `lines[2].price`. Empty for the value as a whole. */
  readonly path: string;

  constructor(
    readonly code: MappingErrorCode,
    /** The message without its place. */
    readonly reason: string,
    options: { path?: string | readonly PathSegment[]; map?: string; cause?: unknown } = {},
  ) {
    const path = typeof options.path === 'object' ? options.path.reduce(extendPath, '') : (options.path ?? '');
    const place = [options.map, path && `at ${shorten(path)}`].filter(Boolean).join(' ');
    super(
      place ? `Cannot map ${place}: ${reason}` : reason,
      options.cause === undefined ? undefined : { cause: options.cause },
    );
    this.path = path;
  }
}
brand(MappingError, 'MappingError');

function extendPath(path: string, segment: PathSegment): string {
  return joinPaths(path, typeof segment === 'number' ? `[${segment}]` : segment);
}

export function joinPaths(outer: string, inner: string): string {
  return outer === '' || inner === '' || inner.startsWith('[') ? outer + inner : `${outer}.${inner}`;
}

function shorten(path: string): string {
  const half = LONGEST_PATH_IN_MESSAGE / 2;
  return path.length <= LONGEST_PATH_IN_MESSAGE ? path : `${path.slice(0, half)} ... ${path.slice(-half)}`;
}
