import { Failure, locate, type Fault } from '../errors/failure.js';
import type { PathSegment } from '../errors/mapping.error.js';
import { Pending, type Queue } from './pending.js';

/** What gathering needs of the call. */
export interface Gatherer extends Queue {
  /** The call goes on after a failure, to find the others, until it has found more than this. */
  faultsAllowed: number;
  /** The faults that have been collected, but not yet handed to the enclosing value. */
  faultsHeld: number;
}

type Segments = (index: number) => PathSegment | undefined;

const BY_INDEX: Segments = (index) => index;

/** Adds the place to what was thrown. It is thrown on, unless the call collects failures and has room for more. */
export function collectFault(run: Gatherer, faults: Fault[], thrown: unknown, segment: PathSegment | undefined): void {
  const located = locate(thrown, segment);
  if (run.faultsAllowed === 0 || located.fatal) throw located;
  for (const fault of located.faults) faults.push(fault);
  run.faultsHeld += located.faults.length;
  if (run.faultsHeld > run.faultsAllowed) throw takeFaults(run, faults);
}

/** The collected faults, as one failure for the enclosing value. */
export function takeFaults(run: Gatherer, faults: Fault[]): Failure {
  run.faultsHeld -= faults.length;
  return new Failure(faults.splice(0));
}

/** Works out `count` values side by side. Returns them, or a `Pending` of them. */
export function mapEach(run: Gatherer, count: number, work: (index: number) => unknown, segments = BY_INDEX): unknown {
  const values = new Array<unknown>(count);
  const faults: Fault[] = [];
  for (let index = 0; index < count; index++) {
    try {
      values[index] = work(index);
    } catch (thrown) {
      collectFault(run, faults, thrown, segments(index));
    }
  }
  return gather(run, values, segments, faults);
}

/** Puts the value of each `Pending` in its place. Returns the list, or a `Pending` of it. */
export function gather(run: Gatherer, values: unknown[], segments = BY_INDEX, faults: Fault[] = []): unknown {
  const finish = (): unknown[] => {
    if (faults.length > 0) throw takeFaults(run, faults);
    return values;
  };
  let open = 0;
  let all: Pending | undefined;
  for (let index = 0; run.waiting && index < values.length; index++) {
    const value = values[index];
    if (!(value instanceof Pending)) continue;
    const whole = (all ??= new Pending(run));
    const arrive = (outcome?: unknown): void => {
      values[index] = outcome;
      if (--open === 0) whole.follow(finish);
    };
    open++;
    value.listen(arrive, (thrown) => {
      try {
        collectFault(run, faults, thrown, segments(index));
        arrive();
      } catch (located) {
        whole.reject(located);
      }
    });
  }
  return all ?? finish();
}
