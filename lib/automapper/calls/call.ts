import type { Callback } from '../../convert/converter.js';
import { isObject } from '../../convert/objects.js';
import { kindOf } from '../../errors/kind-of.js';
import { MappingError } from '../../errors/mapping.error.js';
import { withCallHooks } from '../../mapper/call-hooks.js';
import { complete, completeAsync } from '../../mapper/calls.js';
import type { MapRunner } from '../../mapper/map-runner.js';
import type { MapOptions } from '../../mapper/options.js';
import { mapEach } from '../../runtime/gather.js';
import { Journal } from '../../runtime/journal.js';
import { Run } from '../../runtime/run.js';
import { TRAIL_START } from '../../runtime/trail.js';
import { walkPlan } from '../../walker/walk.js';
import type { MapperState } from '../mappings/mapper-state.js';
import type { RegisteredMap } from '../mappings/registered-map.js';
import { contextOf } from '../translate/extra-arguments.js';
import { then } from '../translate/member-reader.js';
import { objectHook } from '../translate/translate-mapping.js';

export type CallOptions = Partial<Record<'beforeMap' | 'afterMap' | 'destinationConstructor' | 'extraArgs', Callback>>;

type List = readonly unknown[];
type Work = (runner: MapRunner, run: Run, options: MapOptions | undefined) => unknown;

/** One call of the mapper. Its methods give a promise only if the call is async and has had to wait. */
export class Call {
  constructor(
    private readonly state: MapperState,
    private readonly registered: RegisteredMap,
    private readonly options: CallOptions | undefined,
    private readonly isAsync: boolean,
  ) {}

  map(given: unknown): unknown {
    const { registered } = this;
    const source = registered.preMap(given);
    const construct = this.options?.destinationConstructor;
    const result = this.execute('map', (runner, run, options) => {
      if (!construct) return runner.one(source, run, options);
      const plan = withCallHooks(runner.plan, options ?? {});
      const fn = (): unknown => construct(source, registered.mapping?.destination ?? plan.destination.ref);
      const tasks = [{ kind: 'factory', fn } as const, ...plan.tasks.slice(1)];
      return walkPlan({ ...plan, tasks }, source, run, { trail: TRAIL_START });
    });
    return then(result, (made) => registered.postMap(source, made));
  }

  mutate(given: unknown, destination: unknown): unknown {
    const source = this.registered.preMap(given);
    const done = this.execute('mutate', (runner, run, options) =>
      runner.into(source, checked(destination), run, options),
    );
    return then(done, () => void this.registered.postMap(source, destination));
  }

  mapArray(list: List): unknown {
    const { registered } = this;
    const results: unknown[] = [];
    const work = (sources: List): unknown =>
      this.execute('mapArray', (runner, run, options) => runner.many(sources, run, options));
    if (registered.isDirect && !this.options?.beforeMap && !this.options?.afterMap) return work(list);
    const done = this.betweenListHooks(list, results, (sources) =>
      then(work(sources), (made) => registered.postMapAll(sources, made as List, results)),
    );
    return then(done, () => results);
  }

  mutateArray(list: List, destinations: unknown): unknown {
    const { registered } = this;
    if (!Array.isArray(destinations))
      throw new MappingError('INVALID_ARGUMENT', `mutateArray() updates a list, not ${kindOf(destinations)}.`);
    const done = this.betweenListHooks(list, destinations, (sources) => {
      const all = this.execute('mutateArray', (runner, run, options) =>
        mapEach(run, sources.length, (at) => runner.into(sources[at], checked(destinations[at] ?? {}), run, options)),
      );
      return then(all, (made) => {
        for (const [at, one] of (made as List).entries()) destinations[at] ??= one;
        registered.postMapAll(sources, made as List, []);
      });
    });
    return then(done, () => undefined);
  }

  private betweenListHooks(list: List, results: unknown, work: (sources: List) => unknown): unknown {
    const { registered, state, options } = this;
    const hooks = registered.mapping?.hooks;
    const ready = state.runHook(options?.beforeMap ?? hooks?.beforeMapArray, list, results);
    const done = then(ready, () => work(registered.preMapAll(list)));
    return then(done, () => state.runHook(options?.afterMap ?? hooks?.afterMapArray, list, results));
  }

  /** Sets up a run of the engine, and takes `work` to its end. */
  private execute(method: keyof Call, work: Work): unknown {
    const { state, registered, isAsync, options: given } = this;
    const isList = method === 'mapArray' || method === 'mutateArray';
    const hooks = !isList && (given?.beforeMap || given?.afterMap) ? this.objectHooks() : undefined;
    const runner = state.runnerOf(isList || hooks ? registered.withoutHooks : registered.config);
    const extraArgs = given?.extraArgs;
    const options = extraArgs ? { context: contextOf(extraArgs), ...hooks } : hooks;
    const mutates = method === 'mutate' || method === 'mutateArray';
    const run = mutates ? new Run(state.engine.executor, options, isAsync) : runner.newRun(options, isAsync);
    if (mutates) run.journal = new Journal();
    return (isAsync ? completeAsync : complete)(run, runner.plan.name, () => work(runner, run, options));
  }

  /** A hook of the call takes the place of the mapping's. */
  private objectHooks(): MapOptions {
    const { mapping } = this.registered;
    const [beforeMap, afterMap] = (['beforeMap', 'afterMap'] as const).map((name) => {
      const hook = this.options?.[name] ?? mapping?.hooks[name];
      return hook && objectHook(hook, mapping, this.state);
    });
    return { beforeMap, afterMap };
  }
}

function checked(destination: unknown): object {
  if (isObject(destination)) return destination;
  throw new MappingError('INVALID_ARGUMENT', `mutate() updates an object, not ${kindOf(destination)}.`);
}
