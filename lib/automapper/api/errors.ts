import { brand } from '../../errors/brand.js';

/** The base of this entry's errors. */
export class AutoMapperError extends Error {}
brand(AutoMapperError, 'AutoMapperError');

/** A call, or a nested member, needs a pair that no `createMap` registered. */
export class MappingNotFoundError extends AutoMapperError {
  constructor(
    readonly sourceName: string,
    readonly destinationName: string,
  ) {
    super(`There is no mapping ${sourceName} -> ${destinationName}. Register one with createMap().`);
  }
}
brand(MappingNotFoundError, 'MappingNotFoundError');

/** A member could not be mapped. `memberPath` leads to it from the destination, as `lines[2].price`. */
export class MapMemberError extends AutoMapperError {
  constructor(
    readonly memberPath: string,
    readonly destinationName: string,
    readonly originalError: unknown,
  ) {
    super(`Cannot map ${destinationName}.${memberPath}: ${textOf(originalError)}`, { cause: originalError });
  }
}
brand(MapMemberError, 'MapMemberError');

function textOf(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return 'see originalError.';
  }
}
