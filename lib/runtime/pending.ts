/** What a `Pending` needs of its call. */
export interface Queue {
  waiting: boolean;
  schedule(job: () => void): void;
}

type Listener = (outcome: unknown) => void;

/**
 * A value that is not there yet. Unlike a promise it can settle without leaving the call, which
 * lets a plain `map` batch its loads and pause to unwind the stack. Users never see one.
 */
export class Pending {
  state: 'open' | 'done' | 'failed' = 'open';
  outcome: unknown;
  private listeners: (() => void)[] = [];

  constructor(private readonly queue: Queue) {
    queue.waiting = true;
  }

  readonly resolve = (value: unknown): void => {
    if (value instanceof Pending) value.listen(this.resolve, this.reject);
    else this.settle('done', value);
  };

  readonly reject = (thrown: unknown): void => this.settle('failed', thrown);

  listen(onValue: Listener, onFailure: Listener): void {
    const notify = (): void => (this.state === 'done' ? onValue : onFailure)(this.outcome);
    if (this.state === 'open') this.listeners.push(notify);
    else this.queue.schedule(notify);
  }

  chain(onValue: (value: unknown) => unknown, onFailure?: (thrown: unknown) => unknown): Pending {
    const next = new Pending(this.queue);
    this.listen(
      (value) => next.follow(onValue, value),
      (thrown) => (onFailure ? next.follow(onFailure, thrown) : next.reject(thrown)),
    );
    return next;
  }

  /** Settles with what `work` returns or throws. */
  follow(work: (input: unknown) => unknown, input?: unknown): void {
    try {
      this.resolve(work(input));
    } catch (thrown) {
      this.reject(thrown);
    }
  }

  private settle(state: 'done' | 'failed', outcome: unknown): void {
    if (this.state !== 'open') return;
    this.state = state;
    this.outcome = outcome;
    for (const notify of this.listeners) this.queue.schedule(notify);
    this.listeners = [];
  }
}

/** Goes on at once if the value is there, and otherwise when it is. */
export function after(value: unknown, next: (value: unknown) => unknown): unknown {
  return value instanceof Pending ? value.chain(next) : next(value);
}
