import { Compiler } from '../compile/compiler.js';
import type { Redirect } from '../compile/functions.js';
import { isAbsent, isThenable } from '../convert/objects.js';
import { failure, toError } from '../errors/failure.js';
import type { MapPlan } from '../plan/map-plan.js';
import type { Root } from '../plan/planner.js';
import { mapEach } from '../runtime/gather.js';
import { after } from '../runtime/pending.js';
import { Run, type Executor } from '../runtime/run.js';
import { TRAIL_START, type Trail } from '../runtime/trail.js';
import { isSourceFor } from '../walker/source-check.js';
import { finalPlan, isOtherSubtype } from '../walker/subtypes.js';
import { walkPlan } from '../walker/walk.js';
import { withCallHooks } from './call-hooks.js';
import type { MapOptions } from './options.js';
import { validate } from './validation.js';

type List = readonly unknown[];

/** A registered map, checked and ready to be called. Its methods return what may be pending, and throw raw failures. */
export class MapRunner {
  readonly plan: MapPlan;
  /** Serves every plain call without options, if the map keeps no state. */
  private readonly sharedRun: Run | undefined;
  private readonly trail: Trail | undefined;
  private readonly redirect: Redirect = { successor: undefined };
  private bound: ((source: unknown) => unknown) | undefined;

  constructor(
    private readonly root: Root & { readonly plan: MapPlan },
    private readonly executor: Executor,
  ) {
    this.plan = root.plan;
    this.trail = root.tracked ? TRAIL_START : undefined;
    this.sharedRun = root.stateful ? undefined : new Run(executor, undefined);
  }

  newRun(options: MapOptions | undefined, isAsync: boolean): Run {
    return (options === undefined && !isAsync && this.sharedRun) || new Run(this.executor, options, isAsync);
  }

  /** The map as a one-argument function, without options. */
  get function(): (source: unknown) => unknown {
    const { executor, sharedRun, plan, redirect } = this;
    if (sharedRun && executor instanceof Compiler)
      return (this.bound ??= executor.boundFunctionFor(plan, sharedRun, redirect));
    return (this.bound ??= (source) => {
      if (redirect.successor) return redirect.successor(source);
      const run = this.newRun(undefined, false);
      try {
        return run.settle(this.one(source, run, undefined));
      } catch (thrown) {
        throw toError(thrown, plan.name);
      }
    });
  }

  /** The configuration has changed: functions that were handed out turn to `successor`. */
  retire(successor: (source: unknown) => unknown): void {
    this.redirect.successor = successor;
  }

  one(source: unknown, run: Run, options: MapOptions | undefined, list?: List, index?: number): unknown {
    const { plan, trail } = this;
    if (!isSourceFor(plan, source))
      return this.mapNonObject(source, run, (given) => this.one(given, run, options, list, index));
    const result =
      options?.beforeMap || options?.afterMap
        ? walkPlan(withCallHooks(finalPlan(plan, source, run), options), source, run, { trail, list, index })
        : run.executor.functionFor(plan, trail !== undefined)(source, run, trail, list, index);
    return validated(result, run, options);
  }

  many(list: List, run: Run, options: MapOptions | undefined): unknown {
    const { executor, trail } = this;
    const isPlain = options === undefined || !(options.beforeMap ?? options.afterMap ?? options.validate);
    if (isPlain && executor instanceof Compiler)
      return executor.listFunctionFor(this.root.shape, trail !== undefined)(list, run, trail);
    return mapEach(run, list.length, (index) => this.one(list[index], run, options, list, index));
  }

  into(source: unknown, target: object, run: Run, options: MapOptions | undefined): unknown {
    if (isAbsent(source)) return target;
    if (!isSourceFor(this.plan, source))
      return this.mapNonObject(source, run, (given) => this.into(given, target, run, options));
    const plan = finalPlan(this.plan, source, run);
    if (isOtherSubtype(this.plan, plan, target)) {
      throw failure(
        'UNKNOWN_SUBTYPE',
        `the source takes the map ${plan.name}, but the target is not a ${plan.destination.name}.`,
      );
    }
    const result = walkPlan(withCallHooks(plan, options ?? {}), source, run, { trail: this.trail }, target);
    return after(result, (value) => {
      run.journal?.flush();
      return validated(value, run, options);
    });
  }

  /** A source that is not an object: a promise of one is awaited, `null` passes, and the rest is refused. */
  private mapNonObject(source: unknown, run: Run, retry: (source: unknown) => unknown): unknown {
    if (isThenable(source)) return run.wait(source).chain(retry);
    return run.conform(this.root.shape, source, { trail: this.trail });
  }
}

export function validated(result: unknown, run: Run, options: Pick<MapOptions, 'validate'> | undefined): unknown {
  const validator = options?.validate;
  return validator ? after(result, (value) => validate(validator, value, run)) : result;
}
