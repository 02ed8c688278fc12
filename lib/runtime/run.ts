import type { Callback } from '../convert/converter.js';
import { ignoreRejection } from '../convert/objects.js';
import { failure, locate, type Failure } from '../errors/failure.js';
import type { Visibility } from '../model/strategy.js';
import type { MapPlan, Shape } from '../plan/map-plan.js';
import type { Call } from '../steps/step.js';
import { Batches } from './batches.js';
import type { Gatherer } from './gather.js';
import type { Journal } from './journal.js';
import { Pending } from './pending.js';
import type { Tracer } from './tracer.js';
import type { Trail } from './trail.js';

/** Maps one object, or passes on a `null`. `list` and `index` say where it stands, if in a list. */
export type ObjectFunction = (
  source: unknown,
  run: Run,
  trail: Trail | undefined,
  list?: readonly unknown[],
  index?: number,
) => unknown;

/** What a member of the target holds already, under `mapInto`. It is read only if needed, since that may run a query. */
export interface Existing {
  readonly read: () => unknown;
  readonly mergeBy?: string;
}

/** Where a value stands. */
export interface Place {
  readonly trail?: Trail;
  /** The list that it is an element of, for `mapFromList`. */
  readonly list?: readonly unknown[];
  readonly index?: number;
  readonly existing?: Existing;
}

/** Carries out plans, by generated code or by walking them. */
export interface Executor {
  readonly depthLimit: number;
  functionFor(plan: MapPlan, tracked: boolean): ObjectFunction;
  /** Shapes and plans lead to each other, so the walker reaches `shapes/` through here and does not import it. */
  readonly conform: (shape: Shape, value: unknown, run: Run, place: Place) => unknown;
}

export interface RunOptions {
  readonly context?: unknown;
  readonly groups?: readonly string[];
  readonly version?: number;
}

interface Paused {
  readonly job: () => void;
  /** It resumes only while fewer promises and load() keys than this are outstanding. */
  readonly room: number;
}

/** The state of one call. No two calls share one, unless nothing in it can change. */
export class Run implements Call, Gatherer {
  readonly context: unknown;
  readonly groups: readonly string[] | undefined;
  readonly version: number | undefined;
  /** Some value is or was pending. Until then nothing needs to look for one. */
  waiting = false;
  faultsAllowed = 0;
  faultsHeld = 0;
  journal: Journal | undefined;
  tracer: Tracer | undefined;
  /** Under `preserveReferences`: what each source became, by the id of the plan. */
  seen: Map<number, Map<unknown, unknown>> | undefined;
  private batches: Batches | undefined;
  private jobs: (() => void)[] | undefined;
  /** The objects paused since the stack began to unwind. `paused` has the earlier ones, the next to resume last. */
  private justPaused: Paused[] | undefined;
  private paused: Paused[] | undefined;
  private promises = 0;
  /** A promise or a loader has answered, so the objects from here on may be ones that were fetched. */
  private hasFetched = false;
  private onStuck: (() => void) | undefined;
  private closed = false;

  constructor(
    readonly executor: Executor,
    options: RunOptions | undefined,
    readonly isAsync = false,
  ) {
    this.context = options?.context;
    this.groups = options?.groups;
    this.version = options?.version;
  }

  get depthLimit(): number {
    return this.executor.depthLimit;
  }

  /** Gives a value its shape. The result may be pending. */
  conform(shape: Shape, value: unknown, place: Place = {}): unknown {
    return this.executor.conform(shape, value, this, place);
  }

  load(loader: Callback, keys: unknown): unknown {
    return (this.batches ??= new Batches(this)).load(loader, keys);
  }

  admits(visibility: readonly Visibility[]): boolean {
    return visibility.every(({ groups, since, until }) => {
      if (groups?.length && !groups.some((group) => this.groups?.includes(group))) return false;
      return this.version === undefined || (this.version >= (since ?? -Infinity) && this.version < (until ?? Infinity));
    });
  }

  schedule(job: () => void): void {
    (this.jobs ??= []).push(job);
  }

  /**
   * While the stack unwinds every further object is paused too, so that the deepest resumes first and `TOO_DEEP` shows
   * early.
   */
  get isUnwinding(): boolean {
    return this.justPaused !== undefined;
  }

  hasRoom(room: number): boolean {
    return !this.hasFetched || this.promises + (this.batches?.unsent ?? 0) < room;
  }

  pause(job: () => void, room: number): void {
    (this.justPaused ??= []).push({ job, room });
  }

  /** Turns a user's promise into a `Pending`. Only an async call may. */
  wait(promise: PromiseLike<unknown>): Pending {
    if (!this.isAsync) {
      ignoreRejection(promise);
      const fix =
        'Await it first, or use mapAsync(), mapArrayAsync() or mapIntoAsync(), which await rules, hooks and lazy relations';
      throw failure('UNEXPECTED_PROMISE', `it is a promise. ${fix}.`);
    }
    const pending = new Pending(this);
    const settle = (how: (outcome: unknown) => void) => (outcome: unknown) => {
      this.promises--;
      this.hasFetched = true;
      how(outcome);
      this.drain();
    };
    this.promises++;
    Promise.resolve(promise).then(settle(pending.resolve), settle(pending.reject));
    return pending;
  }

  /** The value of a plain call's result. */
  settle(result: unknown): unknown {
    if (!this.waiting || !(result instanceof Pending)) return result;
    result.listen(this.close.bind(this), this.close.bind(this));
    this.drain();
    if (result.state === 'done') return result.outcome;
    throw result.state === 'failed' ? locate(result.outcome) : stuck();
  }

  /** The value of an async call's result. */
  settleAsync(result: unknown): unknown {
    if (!(result instanceof Pending)) return result;
    return new Promise((resolve, reject) => {
      const ending = (how: (outcome: unknown) => void) => (outcome: unknown) => {
        this.close();
        how(outcome);
      };
      result.listen(ending(resolve), ending(reject));
      this.onStuck = () => ending(reject)(stuck());
      this.drain();
    });
  }

  /** After this no rule runs and nothing is written, whatever is still under way. */
  close(): void {
    this.closed = true;
  }

  private drain(): void {
    while (!this.closed) {
      const jobs = this.jobs;
      this.jobs = undefined;
      if (jobs) for (let i = 0; i < jobs.length && !this.closed; i++) jobs[i]?.();
      else if (this.resumeOne()) continue;
      // Loads wait until nothing else can move, so that each batch is as large as it can be.
      else if (this.promises > 0) return;
      else if (this.batches?.dispatch()) this.hasFetched = true;
      else return this.onStuck?.();
    }
  }

  private resumeOne(): boolean {
    for (const job of this.justPaused?.reverse() ?? []) (this.paused ??= []).push(job);
    this.justPaused = undefined;
    const next = this.paused?.at(-1);
    if (!next || !this.hasRoom(next.room)) return false;
    this.paused?.pop();
    next.job();
    return true;
  }
}

function stuck(): Failure {
  return failure('CYCLE', 'an object is needed to construct itself. Map the member that leads back to it by a rule.');
}
