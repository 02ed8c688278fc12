import type { Code, Program } from '../code/js.js';
import type { Aggregation, Callback } from '../convert/converter.js';
import { kindOf } from '../errors/kind-of.js';
import type { Visibility } from '../model/strategy.js';
import type { ListOperation, ListQuery } from './list/list-query.js';
import { RuleError } from './rule.error.js';

/** What a step may know of the call. */
export interface Call {
  readonly context: unknown;
  readonly groups: readonly string[] | undefined;
  readonly version: number | undefined;
  readonly depthLimit: number;
  /** Only `mapInto` has one. */
  readonly journal: unknown;
  /** Whether the call's groups and version let a member be mapped. */
  admits(visibility: readonly Visibility[]): boolean;
  /** What the loader gives for a key or a list of keys, once the keys of the whole call have been fetched together. */
  load(loader: Callback, keys: unknown): unknown;
}

/** One link in a member's chain, such as `transform()`. The engine knows a step only through this interface. */
export interface Step {
  readonly kind: 'step';
  /** For `explain`. A step that does the work of several has their names. */
  readonly name: string | readonly string[];
  /** Gives the next value, or a promise of it. `OMIT` ends the chain and writes nothing. */
  run(value: unknown, object: { readonly source: unknown; readonly destination: unknown; readonly run: Call }): unknown;
  /** The same as an expression, in which `v` is the value. Without it, the walker maps the member, which is slower. */
  code?(program: Program): Code;
  /** The values that it runs on; others pass it by. The default is all but `null` and `undefined`. */
  readonly runsOn?: 'undefined' | 'absent' | 'all';
  /** Its result only says whether the member is mapped, and the value goes on as it is. In its code, `held` is what it tests. */
  readonly isTest?: boolean;
  /** Its result may be of another type than the value that it was given. */
  readonly computes?: boolean;
  /** Its result means the same as the stored value, as a day and its `Date` do, so a projection may filter and sort by the column. */
  readonly keepsValue?: boolean;
  /** What a list step says, or which aggregate it is. The plan joins such steps into one with a `query`. */
  readonly operation?: ListOperation;
  readonly aggregation?: Aggregation;
  /** What a projection may do for it in the database. */
  readonly query?: ListQuery;
  /** It uses `run.load`. */
  readonly loads?: boolean;
  /** The user's function, if it takes the context and the destination as its second and third arguments. */
  readonly fn?: Callback;
  /** What a projection must load in full for it: objects, or paths within the value. */
  readonly reads?: { readonly source?: boolean; readonly value?: boolean | readonly string[] };
  /** The steps that undo it under `reverseMap()`. Without them, the member is not written back. */
  inverse?(): readonly Step[] | undefined;
}

export function asCallback(method: string, given: unknown): Callback {
  if (typeof given === 'function') return given as Callback;
  throw new RuleError(`${method} takes a function, not ${kindOf(given)}.`);
}

/** Whether the step stands in for a value that is not there. */
export function fillsAbsent({ runsOn }: Step): boolean {
  return runsOn === 'undefined' || runsOn === 'absent';
}
