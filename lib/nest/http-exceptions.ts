import { BadRequestException, InternalServerErrorException, type HttpException } from '@nestjs/common';
import { markOf } from '../errors/brand.js';
import type { MappingErrorCode } from '../errors/codes.js';
import { isNestException } from '../errors/failure.js';
import { MappingError } from '../errors/mapping.error.js';
import type { MapPlan, Shape } from '../plan/map-plan.js';
import { shapesWithin } from '../plan/shape-choice/nested-shapes.js';
import { logger } from './logger.js';

/** What a client is told of each failure that a request can cause. The engine's reasons are written for the developer. */
const CLIENT_REASONS: Partial<Record<MappingErrorCode, (reason: string) => string>> = {
  CONVERSION_FAILED: (reason) =>
    reason
      .replace(/ does not convert to .*: a class with no declared members .*/, ' is not accepted here.')
      .replace(/ A list is mapped by mapArray\(\).*/, '')
      .replace(/: bytes need an encoding.*/, '.')
      .replace(/an instance of (an anonymous class|[^\s,.:]+)|a plain object/g, 'an object'),
  FOREIGN_CHILD: () => 'an element has a key that is not one of this list.',
  KEY_CHANGED: () => 'it cannot be changed.',
  KEY_COLLISION: () => 'two keys are the same, but each must be distinct.',
  KEY_REASSIGNED: () => 'it cannot be changed.',
  MISSING_MEMBER: () => 'it is required, but missing.',
  NULL_NOT_ALLOWED: () => 'it must not be null.',
  TOO_DEEP: () => 'the data is nested too deeply.',
  UNKNOWN_KEY: () => 'there is no such member.',
  UNKNOWN_SUBTYPE: () => 'expected an object of exactly one of the accepted kinds.',
  VALIDATION_FAILED: () => 'it did not pass validation.',
};

/** The Nest exception that a rule threw, or a bare 500. GraphQL would show the client the message of any other error. */
export function toServerError(error: unknown, place: string): Error {
  if (isNestException(error)) return error as Error;
  // Nest does not log an HttpException.
  logger.error(`${place}: ${String(error)}`, stacksOf(error));
  return new InternalServerErrorException(undefined, { cause: error, description: 'Internal server error' });
}

/** A 400 with the body that `ValidationPipe` gives, if the request's data is at fault. */
export function toBadRequest(error: unknown, plan: MapPlan | undefined): HttpException | undefined {
  if (!(error instanceof MappingError) || isNestException(error)) return undefined;
  const reason = CLIENT_REASONS[error.code]?.(error.reason);
  return reason === undefined ? undefined : badRequest(error, reason, plan);
}

/**
 * For a write that is refused for what the request says, in the app's own call too. It is a 400 to exception filters,
 * and still a `MappingError` to code that catches it.
 */
export function toRequestError(error: MappingError, plan: MapPlan | undefined): Error {
  const { code, path, reason } = error;
  const exception = badRequest(error, CLIENT_REASONS[code]?.(reason) ?? 'it is not accepted.', plan);
  return Object.assign(exception, { code, path, reason, [markOf('MappingError')]: true });
}

function badRequest(error: MappingError, reason: string, plan: MapPlan | undefined): HttpException {
  const path = requestPath(error.path, plan);
  const message = path ? `${path}: ${reason}` : reason;
  // GraphQL shows the exception's own message, which Nest does not take from a list.
  return Object.assign(new BadRequestException([message], { cause: error, description: 'Bad Request' }), { message });
}

// Adds the cause for the log, because a `MappingError` leaves out what a rule threw.
function stacksOf(error: unknown): string {
  const { stack = '', cause } = Object(error) as Partial<Error>;
  const inner = Object(cause) as Partial<Error>;
  const detail = typeof cause === 'string' ? cause : (inner.stack ?? inner.message);
  return detail === undefined ? stack : `${stack}\nCaused by: ${detail}`;
}

/** A path in the result of a map, in the names of its source: `author.id` is the client's `authorId`. */
function requestPath(path: string, plan: MapPlan | undefined): string {
  const [, indexes = '', rest = ''] = /^((?:\[\d+\])*\.?)(.*)$/s.exec(path) ?? [];
  const member = plan?.members
    .filter(({ label }) => rest.startsWith(label) && /^($|[.[])/.test(rest.slice(label.length)))
    .sort((a, b) => b.label.length - a.label.length)[0];
  if (member?.read.kind !== 'path') return path;
  const beneath = requestPath(rest.slice(member.label.length), planIn(member.shape));
  return indexes + [...member.within, ...member.read.path].join('.') + beneath;
}

function planIn(shape: Shape): MapPlan | undefined {
  return shape.kind === 'object' ? shape.plan : shapesWithin(shape).map(planIn).find(Boolean);
}
