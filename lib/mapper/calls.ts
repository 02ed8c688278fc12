import { isSide } from '../config/side.js';
import { isObject } from '../convert/objects.js';
import { Failure, locate, toError } from '../errors/failure.js';
import { kindOf } from '../errors/kind-of.js';
import { MapperConfigError } from '../errors/mapper-config.error.js';
import { MappingError } from '../errors/mapping.error.js';
import type { Run } from '../runtime/run.js';
import type { MapResult } from './mapper.js';
import { checkCallOptions, type CallName } from './option-checks.js';
import type { MapOptions } from './options.js';

/** The last arguments of a call. `from` is `undefined` where the source's own class is meant. */
export interface CallArguments {
  readonly infers: boolean;
  readonly from: unknown;
  readonly to: unknown;
  readonly options: MapOptions | undefined;
}

export function readCall(first: unknown, second: unknown, third: unknown, name?: CallName): CallArguments {
  const infers = third === undefined && typeof second !== 'function' && !Array.isArray(second) && !isSide(second);
  const options = (infers ? second : third) as MapOptions | undefined;
  checkCallOptions(options, name);
  return infers ? { infers, from: undefined, to: first, options } : { infers, from: first, to: second, options };
}

export function asList(list: unknown): readonly unknown[] {
  if (Array.isArray(list)) return list;
  if (isObject(list) && Symbol.iterator in list) return [...(list as Iterable<unknown>)];
  const hint = isObject(list) && 'then' in list ? 'Await it first.' : 'For one object use map().';
  throw new MappingError('INVALID_ARGUMENT', `mapArray() takes a list, not ${kindOf(list)}. ${hint}`);
}

export function asTarget(target: unknown, source: unknown): object {
  if (isObject(target) && !Array.isArray(target) && typeof target.then !== 'function' && target !== source)
    return target;
  const given = target === source ? 'the source itself' : kindOf(target);
  throw new MappingError('INVALID_ARGUMENT', `The target of mapInto() is the object to update, not ${given}.`);
}

/** Runs a plain call to its end. */
export function complete(run: Run, map: string, work: () => unknown): unknown {
  try {
    return run.settle(work());
  } catch (thrown) {
    throw abandon(run, map, thrown);
  }
}

/** Runs an async call to its end. It gives a promise only if something had to be awaited. */
export function completeAsync(run: Run, map: string, work: () => unknown): unknown {
  try {
    const result = run.settleAsync(work());
    return run.waiting && result instanceof Promise
      ? result.catch((thrown) => Promise.reject(abandon(run, map, thrown)))
      : result;
  } catch (thrown) {
    throw abandon(run, map, thrown);
  }
}

/** Runs a plain call to its end, past every failure that it can, until it has more than `maxErrors`. */
export function collect(run: Run, map: string, work: () => unknown, maxErrors: number): MapResult<unknown> {
  run.faultsAllowed = maxErrors;
  try {
    return { ok: true, value: run.settle(work()) };
  } catch (thrown) {
    const { faults } = locate(thrown);
    // A wrong map is not the data's fault.
    for (const { cause } of faults) if (cause instanceof MapperConfigError) throw cause;
    const errors = new Failure(faults.slice(0, maxErrors)).toErrors(map);
    return faults.length > maxErrors ? { ok: false, errors, truncated: true } : { ok: false, errors };
  }
}

function abandon(run: Run, map: string, thrown: unknown): Error {
  if (run.waiting) run.close();
  run.journal?.rollBack();
  return toError(thrown, map);
}
