import { isAbsent, isObject } from '../convert/objects.js';
import { locate, toError } from '../errors/failure.js';
import { kindOf } from '../errors/kind-of.js';
import { MappingError } from '../errors/mapping.error.js';
import { mapEach } from '../runtime/gather.js';
import { Journal } from '../runtime/journal.js';
import { Run } from '../runtime/run.js';
import { Tracer } from '../runtime/tracer.js';
import { TRAIL_START } from '../runtime/trail.js';
import { asList, asTarget, collect, complete, completeAsync, readCall, type CallArguments } from './calls.js';
import { Engine, ENGINE } from './engine.js';
import { explain, type Explanation } from './explanation.js';
import { validated, type MapRunner } from './map-runner.js';
import { Mapper } from './mapper.js';
import { checkCallOptions } from './option-checks.js';
import type { MapOptions, MapperOptions, ParseOptions, TryOptions } from './options.js';
import { parsePolicy } from './parse-policy.js';
import { profilesIn, toProfile } from './profiles.js';

type Finish = (run: Run, map: string, work: () => unknown) => unknown;
type Erased = { [Method in keyof Mapper]: (...args: never[]) => unknown };

const MOST_PARSE_ERRORS = 100;
const NO_TYPE = Symbol('no type');

/** The `Mapper` with its types erased. */
class EngineMapper implements Erased {
  readonly [ENGINE]: Engine;
  // The pair of the last `map` call, so that a loop over one pair looks nothing up.
  private lastFrom: unknown = NO_TYPE;
  private lastTo: unknown = NO_TYPE;
  private lastFunction: (source: unknown) => unknown = () => undefined;

  constructor(options: MapperOptions) {
    this[ENGINE] = new Engine(options, () => (this.lastFrom = NO_TYPE));
  }

  createMap(...args: unknown[]): unknown {
    return this[ENGINE].registry.createMapFrom(args);
  }

  addProfile(profile: unknown): this {
    this[ENGINE].registry.addProfile(toProfile(profile));
    return this;
  }

  addProfiles(profiles: object): this {
    for (const profile of profilesIn(profiles).map(toProfile)) this.addProfile(profile);
    return this;
  }

  transformValues(type: unknown, change: unknown): this {
    this[ENGINE].registry.transformValues(type, change);
    return this;
  }

  validate(): void {
    this[ENGINE].planner.validate();
  }

  map(source: unknown, a: unknown, b?: unknown, c?: unknown): unknown {
    if (a === this.lastFrom && b === this.lastTo && c === undefined) return this.lastFunction(source);
    return this.mapAnew(source, a, b, c);
  }

  mapArray(list: unknown, a: unknown, b?: unknown, c?: unknown): unknown {
    return this.many(list, readCall(a, b, c), false);
  }

  mapInto(source: unknown, target: unknown, a: unknown, b?: unknown, c?: unknown): unknown {
    return this.into(source, target, readCall(a, b, c), false);
  }

  async mapAsync(source: unknown, a: unknown, b?: unknown, c?: unknown): Promise<unknown> {
    return await this.one(source, readCall(a, b, c), true);
  }

  async mapArrayAsync(list: unknown, a: unknown, b?: unknown, c?: unknown): Promise<unknown> {
    return await this.many(list, readCall(a, b, c), true);
  }

  async mapIntoAsync(source: unknown, target: unknown, a: unknown, b?: unknown, c?: unknown): Promise<unknown> {
    return await this.into(source, target, readCall(a, b, c), true);
  }

  mapStream(items: unknown, a: unknown, b?: unknown, c?: unknown): AsyncIterableIterator<unknown> {
    const call = readCall(a, b, c);
    if (!call.infers) this[ENGINE].runner(call.from, call.to);
    if (isObject(items) && (Symbol.iterator in items || Symbol.asyncIterator in items))
      return this.stream(items as Iterable<unknown>, call);
    throw new MappingError(
      'INVALID_ARGUMENT',
      `mapStream() takes an iterable or an async iterable, not ${kindOf(items)}.`,
    );
  }

  tryMap(source: unknown, a: unknown, b?: unknown, c?: unknown): unknown {
    const call = readCall(a, b, c, 'tryMap');
    const { maxErrors = Infinity } = (call.options ?? {}) as TryOptions;
    const runner = this.runnerFor(source, call);
    if (!runner) return { ok: true, value: source };
    const run = new Run(this[ENGINE].walker, call.options);
    return collect(run, runner.plan.name, () => runner.one(source, run, call.options), maxErrors);
  }

  parse(data: unknown, type: unknown, options?: ParseOptions): unknown {
    checkCallOptions(options, 'parse');
    return this.parseWith(complete, data, type, options);
  }

  tryParse(data: unknown, type: unknown, options?: ParseOptions & TryOptions): unknown {
    checkCallOptions(options, 'tryParse');
    const maxErrors = options?.maxErrors ?? MOST_PARSE_ERRORS;
    return this.parseWith((run, map, work) => collect(run, map, work, maxErrors), data, type, options);
  }

  toFunction(from: unknown, to: unknown, options?: MapOptions): (source: unknown) => unknown {
    checkCallOptions(options);
    const runner = this[ENGINE].isStarting ? undefined : this[ENGINE].runner(from, to);
    if (runner && !options) return runner.function;
    const call: CallArguments = { infers: false, from, to, options };
    return (source) => (options ? this.one(source, call, false) : this[ENGINE].runner(from, to).function(source));
  }

  explain(from: unknown, to: unknown): Explanation {
    const engine = this[ENGINE];
    const config = engine.configOf(from, to);
    const plan = engine.planner.inspect(config);
    return explain(plan, engine.planner.reachOf({ kind: 'object', plan }).tracked);
  }

  trace(source: unknown, from: unknown, to: unknown, options?: MapOptions): unknown {
    checkCallOptions(options);
    const runner = this[ENGINE].runner(from, to);
    const run = new Run(this[ENGINE].walker, options);
    const tracer = (run.tracer = new Tracer());
    return {
      value: complete(run, runner.plan.name, () => runner.one(source, run, options)),
      timings: tracer.timings(),
    };
  }

  private mapAnew(source: unknown, a: unknown, b: unknown, c: unknown): unknown {
    const call = readCall(a, b, c);
    if (call.options) return this.one(source, call, false);
    const mapOne = this.runnerFor(source, call)?.function;
    if (mapOne && !call.infers) [this.lastFrom, this.lastTo, this.lastFunction] = [a, b, mapOne];
    return mapOne ? mapOne(source) : source;
  }

  /** There is none if the type is to be inferred from a source that is `null` or `undefined`. */
  private runnerFor(source: unknown, { infers, from, to }: CallArguments): MapRunner | undefined {
    const engine = this[ENGINE];
    if (!infers) return engine.runner(from, to);
    return isAbsent(source) ? undefined : engine.runner(engine.sourceTypeOf(source, to), to);
  }

  private one(source: unknown, call: CallArguments, isAsync: boolean): unknown {
    const runner = this.runnerFor(source, call);
    if (!runner) return source;
    const run = runner.newRun(call.options, isAsync);
    return finisher(isAsync)(run, runner.plan.name, () => runner.one(source, run, call.options));
  }

  private many(given: unknown, call: CallArguments, isAsync: boolean): unknown {
    const { options } = call;
    const declared = call.infers ? undefined : this.runnerFor(undefined, call);
    if (isAbsent(given)) return given;
    const list = asList(given);
    const runners = declared ? [declared] : list.map((item) => this.runnerFor(item, call));
    const first = runners.find(Boolean);
    if (!first) return [...list];
    if (runners.every((runner) => !runner || runner === first)) {
      const run = first.newRun(options, isAsync);
      return finisher(isAsync)(run, first.plan.name, () => first.many(list, run, options));
    }
    const run = new Run(this[ENGINE].executor, options, isAsync);
    const mapItem = (index: number): unknown => (runners[index] ?? first).one(list[index], run, options, list, index);
    return finisher(isAsync)(run, `a list into ${first.plan.destination.name}`, () =>
      mapEach(run, list.length, mapItem),
    );
  }

  private into(source: unknown, given: unknown, call: CallArguments, isAsync: boolean): unknown {
    const target = asTarget(given, source);
    const runner = this.runnerFor(source, call);
    if (!runner) return target;
    const run = new Run(this[ENGINE].executor, call.options, isAsync);
    run.journal = new Journal();
    return finisher(isAsync)(run, runner.plan.name, () => runner.into(source, target, run, call.options));
  }

  private async *stream(
    items: Iterable<unknown> | AsyncIterable<unknown>,
    call: CallArguments,
  ): AsyncIterableIterator<unknown> {
    let index = 0;
    for await (const item of items) {
      const runner = this.runnerFor(item, call);
      let result = item;
      try {
        if (runner) result = this.one(item, call, true);
        if (result instanceof Promise) result = await result;
      } catch (thrown) {
        throw toError(locate(thrown, index), runner?.plan.name);
      }
      yield result;
      index++;
    }
  }

  private parseWith(finish: Finish, data: unknown, type: unknown, options: ParseOptions | undefined): unknown {
    const engine = this[ENGINE];
    const root = engine.parser(type, parsePolicy(options));
    const run = new Run(finish === complete ? engine.executor : engine.walker, options);
    return finish(run, root.name, () =>
      validated(run.conform(root.shape, data, { trail: root.tracked ? TRAIL_START : undefined }), run, options),
    );
  }
}
Object.setPrototypeOf(EngineMapper.prototype, Mapper.prototype);

function finisher(isAsync: boolean): Finish {
  return isAsync ? completeAsync : complete;
}

/**
 * Makes a mapper without Nest.
 *
 * @example
 * const mapper = createMapper().addProfile(UserProfile);
 */
export function createMapper(options: MapperOptions = {}): Mapper {
  return new EngineMapper(options) as unknown as Mapper;
}
