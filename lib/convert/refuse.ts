import { kindOf } from '../errors/kind-of.js';
import { MappingError } from '../errors/mapping.error.js';

/** The error for a value that cannot become `wanted`, as in `a number`. */
export function refuse(value: unknown, wanted: string, why?: string): MappingError {
  return new MappingError(
    'CONVERSION_FAILED',
    `${kindOf(value)} does not convert to ${wanted}${why ? `: ${why}` : ''}.`,
  );
}

/** The error for a value that is none of the `allowed` ones. */
export function refuseUnlisted(value: unknown, allowed: Iterable<unknown>): MappingError {
  const listed = [...allowed].map((option) => (typeof option === 'string' ? `'${option}'` : String(option)));
  return new MappingError(
    'CONVERSION_FAILED',
    `${kindOf(value)} is not one of the allowed values: ${listed.join(', ')}.`,
  );
}
