import { brand } from './brand.js';
import type { ProblemCode } from './codes.js';

/** One mistake in the configuration. */
export interface MapperProblem {
  readonly code: ProblemCode;
  /** The pair, as `User -> UserDto`, or whatever else was being configured. */
  readonly map: string;
  readonly member?: string;
  /** The cause and the fix, with the name of the profile if there is one. */
  readonly message: string;
}

/** Everything that is wrong with the configuration, in one report. */
export class MapperConfigError extends Error {
  readonly code = 'INVALID_CONFIG';
  declare readonly problems: readonly MapperProblem[];

  constructor(problems: readonly MapperProblem[]) {
    const count = problems.length === 1 ? '1 problem' : `${problems.length} problems`;
    super([`The mapper's configuration has ${count}:`, ...problems.map((p) => `  - ${formatProblem(p)}`)].join('\n'));
    // Not enumerable, or Node would print every problem a second time under the report.
    Object.defineProperty(this, 'problems', { value: problems });
  }
}
brand(MapperConfigError, 'MapperConfigError');

export function formatProblem({ code, map, member, message }: MapperProblem): string {
  return `[${code}] ${map}${member === undefined ? '' : `, member '${member}'`}: ${message}`;
}

/** One error for all the problems. Several maps may lead to the same one, which is listed once. */
export function reportOf(problems: readonly MapperProblem[]): MapperConfigError {
  return new MapperConfigError([...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()]);
}

/** For a mistake that is refused where it is made, because no map could carry it to start-up. */
export function configError(code: ProblemCode, map: string, message: string): MapperConfigError {
  return new MapperConfigError([{ code, map, message }]);
}
