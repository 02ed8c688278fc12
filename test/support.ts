import 'reflect-metadata';
import {
  createMapper,
  MapperConfigError,
  MappingError,
  type Mapper,
  type MapperOptions,
} from 'nestjs-profile-mapper/core';

/** Runs a suite twice: through generated code, and by walking the plan. */
export function describeBothWays(name: string, suite: (newMapper: (options?: MapperOptions) => Mapper) => void) {
  describe.each([
    ['compiled', true],
    ['walked', false],
  ])(`${name} (%s)`, (_way, compile) => suite((options) => createMapper({ logger: QUIET, ...options, compile })));
}

/** Every problem that `validate()` reports, as `CODE member`. */
export function problemsOf(mapper: Mapper) {
  try {
    mapper.validate();
    return [];
  } catch (error) {
    if (!(error instanceof MapperConfigError)) throw error;
    return error.problems.map(({ code, member }) => (member === undefined ? code : `${code} ${member}`));
  }
}

/** The `MappingError` that a call throws. */
export function failureOf(call: () => unknown) {
  try {
    call();
  } catch (error) {
    if (error instanceof MappingError) return error;
    throw error;
  }
  throw new Error('The call did not fail.');
}

/** A logger for tests that set off hazards on purpose. */
export const QUIET = { warn: () => undefined };
