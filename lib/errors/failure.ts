import type { MappingErrorCode } from './codes.js';
import { kindOf } from './kind-of.js';
import { MapNotFoundError } from './map-not-found.error.js';
import { MapperConfigError } from './mapper-config.error.js';
import { joinPaths, MappingError, type PathSegment } from './mapping.error.js';

export interface Fault {
  readonly code: MappingErrorCode;
  readonly reason: string;
  readonly cause?: unknown;
  readonly path: string;
  /** Gives the error that is thrown in place of the `MappingError`, as Nest's 400 for a request that is at fault. */
  readonly replace?: (error: MappingError, map: string | undefined) => Error;
}

const FAILURE = Symbol.for('nestjs-profile-mapper.failure');

/**
 * A failure on its way up. Each level that it passes adds its place, so no path is tracked while
 * all goes well. It becomes a `MappingError` where it leaves the library.
 */
export class Failure {
  readonly [FAILURE] = true;

  constructor(readonly faults: readonly Fault[]) {}

  /** One copy of the package may catch what the other threw, from a converter or beneath a pipe. */
  static [Symbol.hasInstance](value: unknown): value is Failure {
    return typeof value === 'object' && value !== null && FAILURE in value;
  }

  /** Whether to stop collecting faults: going on in cyclic or too deep data could take exponential time. */
  get fatal(): boolean {
    return this.faults.some(({ code }) => code === 'CYCLE' || code === 'TOO_DEEP');
  }

  toErrors(map?: string): MappingError[] {
    return this.faults.map(({ code, reason, path, cause }) => new MappingError(code, reason, { path, map, cause }));
  }
}

export function failure(code: MappingErrorCode, reason: string, cause?: unknown): Failure {
  return new Failure([{ code, reason, cause, path: '' }]);
}

/** Whatever was thrown, as a failure at `segment` of the enclosing value. */
export function locate(thrown: unknown, segment?: PathSegment): Failure {
  const located = toFailure(thrown);
  if (segment === undefined) return located;
  const place = typeof segment === 'number' ? `[${segment}]` : segment;
  return new Failure(located.faults.map((fault) => ({ ...fault, path: joinPaths(place, fault.path) })));
}

/** Whatever was thrown, as the error that the caller gets. */
export function toError(thrown: unknown, map?: string): Error {
  const { faults } = toFailure(thrown);
  const first = faults[0] as Fault;
  if (first.cause instanceof MapperConfigError || isNestException(first.cause)) return first.cause as Error;
  const error = new Failure([first]).toErrors(map)[0] as MappingError;
  return first.replace ? first.replace(error, map) : error;
}

/**
 * An `HttpException`, or an `RpcException` or `WsException`. A rule that throws one has chosen the response, and
 * exception filters know it only unwrapped.
 */
export function isNestException(thrown: unknown): boolean {
  const has = (method: string): boolean => typeof (Object(thrown) as Record<string, unknown>)[method] === 'function';
  return (has('getStatus') && has('getResponse')) || (has('getError') && has('initMessage'));
}

function toFailure(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  if (thrown instanceof MappingError && !isNestException(thrown)) {
    const { code, reason, path, cause } = thrown;
    return new Failure([{ code, reason, path, cause }]);
  }
  // A rule's own message may quote the data, so it stays in the cause.
  const detail = thrown instanceof MapNotFoundError ? thrown.message : 'See the cause.';
  return failure('RULE_FAILED', `a rule, hook or accessor threw ${kindOf(thrown)}. ${detail}`, thrown);
}
