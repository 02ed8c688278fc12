import type { HazardCode, MappingErrorCode } from '../../errors/codes.js';
import { Failure } from '../../errors/failure.js';
import type { MapperProblem } from '../../errors/mapper-config.error.js';
import { MappingError } from '../../errors/mapping.error.js';
import type { Report } from '../checks/report.js';
import type { Spec } from '../maps/spec.js';
import type { PlannerOptions } from '../planner-options.js';

export interface Hazard {
  readonly code: HazardCode;
  /** The name under which `allow()` accepts it. Absent for a hazard of the whole map. */
  readonly member?: string;
  /** What can go wrong, and what to write. A function, because most hazards that are watched for never happen. */
  readonly message: () => string;
  /** Set if a request is to blame: the path to the fault, from where the alarm is raised. Nest then answers 400. */
  readonly inRequestAt?: string;
}

/** To be called when a hazard happens. It throws a `MappingError` under `strict`, and otherwise warns once. */
export type Alarm = () => void;

/** Decides what the hazards of one map lead to: nothing if they are allowed, a refusal under `strict`, or a warning. */
export class HazardReporter {
  constructor(
    private readonly spec: Spec,
    private readonly report: Report,
    private readonly options: PlannerOptions,
  ) {}

  /** For a hazard that is found while the map is planned. */
  add(hazard: Hazard): void {
    if (this.allows(hazard)) return;
    (this.options.strict ? this.report.problems : this.report.warnings).push(this.problemOf(hazard));
  }

  /** For a hazard that an adapter finds at start-up. Returns the problem to report, if there is one. */
  check(hazard: Hazard): MapperProblem[] {
    if (this.allows(hazard)) return [];
    if (this.options.strict) return [this.problemOf(hazard)];
    this.options.warn(this.problemOf(hazard));
    return [];
  }

  /** For a hazard that only a call can show. There is no alarm for one that is allowed. */
  alarm(hazard: Hazard): Alarm | undefined {
    if (this.allows(hazard)) return undefined;
    let hasWarned = false;
    return () => {
      const { code, inRequestAt } = hazard;
      if (this.options.strict && inRequestAt !== undefined)
        throw requestFailure(code, this.messageOf(hazard), this.options, inRequestAt);
      if (this.options.strict) throw new MappingError(code, this.messageOf(hazard), { map: this.report.map });
      if (!hasWarned) this.options.warn(this.problemOf(hazard));
      hasWarned = true;
    };
  }

  allows({ code, member }: Pick<Hazard, 'code' | 'member'>): boolean {
    const { config, scope } = this.spec;
    if (!config.policy.checked) return true;
    return scope.allowances.some((allowed) => allowed.code === code && (allowed.member ?? member) === member);
  }

  private problemOf(hazard: Hazard): MapperProblem {
    return this.report.problem(hazard.code, hazard.member, this.messageOf(hazard));
  }

  private messageOf({ code, member, message }: Hazard): string {
    const { config, neededBy } = this.spec;
    // There is no createMap() to add allow() to.
    if (!config.policy.usesMaps) return message();
    if (neededBy) return `${message()} If it is meant, add .allow('${code}') to the map that needs this one.`;
    return `${message()} If it is meant, add .allow('${code}'${member === undefined ? '' : `, '${member}'`}) to the map.`;
  }
}

/** The failure for a request that asks for what must not be written. */
export function requestFailure(code: MappingErrorCode, reason: string, options: PlannerOptions, path = ''): Failure {
  return new Failure([{ code, reason, path, replace: options.toRequestError }]);
}
