import type { ProblemCode } from '../../errors/codes.js';
import type { MapperProblem } from '../../errors/mapper-config.error.js';
import type { Spec } from '../maps/spec.js';

/** Collects what is wrong with one map. */
export class Report {
  readonly problems: MapperProblem[] = [];
  readonly warnings: MapperProblem[] = [];

  constructor(
    readonly map: string,
    private readonly spec: Spec,
  ) {}

  add(code: ProblemCode, member: string | undefined, message: string): void {
    this.problems.push(this.problem(code, member, message));
  }

  /** Reports a member that nothing accounts for, as the option `onUnmapped` says. */
  addUncovered(code: ProblemCode, member: string, message: string): void {
    const { onUnmapped } = this.spec.scope;
    if (onUnmapped === 'ignore') return;
    (onUnmapped === 'warn' ? this.warnings : this.problems).push(this.problem(code, member, message));
  }

  /** A problem of this map, with where the map comes from. It is not added to the report. */
  problem(code: ProblemCode, member: string | undefined, message: string): MapperProblem {
    const { config, neededBy } = this.spec;
    const places = [neededBy && `derived for ${neededBy}`, config.profile && `in ${config.profile.name}`].filter(
      Boolean,
    );
    const placed = places.length > 0 ? `${message} (${places.join(', ')})` : message;
    return { code, map: this.map, ...(member !== undefined && { member }), message: placed };
  }
}
