import { MapperConfigError, MappingError, type MapResult } from 'nestjs-profile-mapper/core';

/** The `MappingError` that a promise rejects with. */
export async function rejectionOf(promise: Promise<unknown>) {
  try {
    await promise;
  } catch (error) {
    if (error instanceof MappingError) return error;
    throw error;
  }
  throw new Error('The promise did not reject.');
}

/** The `MapperConfigError` that a call throws. */
export function reportOf(call: () => unknown) {
  try {
    call();
  } catch (error) {
    if (error instanceof MapperConfigError) return error;
    throw error;
  }
  throw new Error('The call did not fail.');
}

/** Every error of `tryMap` or `tryParse`, as `CODE path`. */
export function errorsOf(result: MapResult<unknown>) {
  return result.ok ? [] : result.errors.map(({ code, path }) => `${code} ${path}`.trim());
}
