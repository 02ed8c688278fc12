/** Changes one value. With `revert`, `reverseMap()` can undo it. */
export interface Converter<From, To> {
  readonly convert: (value: From) => To;
  readonly revert?: (value: Awaited<To>) => unknown;
}

export interface TwoWayConverter<From, To> {
  readonly convert: (value: From) => To;
  readonly revert: (value: To) => From;
}

/**
 * A converter may list under this key the paths that it reads of its value, or of each element if
 * the value is a list. `projectTo` then selects those alone.
 */
export const READS = Symbol.for('nestjs-profile-mapper.reads');

export function readsOf(converter: object): readonly string[] | undefined {
  return (converter as { [READS]?: readonly string[] })[READS];
}
