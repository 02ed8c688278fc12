import { BadRequestException, HttpException, InternalServerErrorException } from '@nestjs/common';
import type { MappingErrorCode } from '../errors/codes.js';
import { MappingError } from '../errors/mapping.error.js';
import { logger } from './app-mappers.js';

const CAUSED_BY_THE_REQUEST: readonly MappingErrorCode[] = [
  'CONVERSION_FAILED',
  'KEY_COLLISION',
  'MISSING_MEMBER',
  'TOO_DEEP',
  'UNKNOWN_KEY',
  'UNKNOWN_SUBTYPE',
  'VALIDATION_FAILED',
];

/** A rule's own `HttpException`, or a bare 500. GraphQL would show the client the message of any other error. */
export function toServerError(error: unknown, place: string): HttpException {
  if (error instanceof HttpException) return error;
  // Nest does not log an HttpException.
  logger.error(`${place}: ${String(error)}`, stacksOf(error));
  return new InternalServerErrorException(undefined, { cause: error, description: 'Internal server error' });
}

/** A 400 with the body that `ValidationPipe` gives, if the request's data is at fault. */
export function toBadRequest(error: unknown, pathOf: (path: string) => string): HttpException | undefined {
  if (!(error instanceof MappingError) || !CAUSED_BY_THE_REQUEST.includes(error.code)) return undefined;
  const path = pathOf(error.path);
  const reason = error.reason.replace(/ See the cause\.$/, '');
  const message = path ? `${path}: ${reason}` : reason;
  // GraphQL shows the exception's own message, which Nest does not take from a list.
  return Object.assign(new BadRequestException([message], { cause: error, description: 'Bad Request' }), { message });
}

// The failure's own message leaves out what a rule threw.
function stacksOf(error: unknown): string {
  const { stack = '', cause } = Object(error) as Partial<Error>;
  const inner = Object(cause) as Partial<Error>;
  const detail = typeof cause === 'string' ? cause : (inner.stack ?? inner.message);
  return detail === undefined ? stack : `${stack}\nCaused by: ${detail}`;
}
