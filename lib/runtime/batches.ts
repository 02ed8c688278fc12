import type { Callback } from '../convert/converter.js';
import { isAbsent, isMap, isThenable } from '../convert/objects.js';
import { failure } from '../errors/failure.js';
import { kindOf } from '../errors/kind-of.js';
import { gather, type Gatherer } from './gather.js';
import { after, Pending } from './pending.js';

interface Batch {
  readonly asked: Map<unknown, Pending>;
  unsent: unknown[];
}

/** The keys that `load` rules have asked for during one call, by loader. Each key is fetched once. */
export class Batches {
  /** How many keys wait for the next batches. */
  unsent = 0;
  private readonly byLoader = new Map<Callback, Batch>();

  constructor(private readonly run: Gatherer & { context: unknown; wait(promise: PromiseLike<unknown>): Pending }) {}

  /** What the loader gives for a key; for a list of keys, those that it finds. */
  load(loader: Callback, keys: unknown): unknown {
    if (!Array.isArray(keys)) return this.loadOne(loader, keys);
    const all = gather(
      this.run,
      keys.map((key) => (isAbsent(key) ? undefined : this.loadOne(loader, key))),
    );
    return after(all, (values) => (values as unknown[]).filter((value) => value !== undefined));
  }

  /** Calls each loader that has keys waiting. Returns whether there was one. */
  dispatch(): boolean {
    const due = [...this.byLoader].filter(([, batch]) => batch.unsent.length > 0);
    this.unsent = 0;
    for (const [loader, batch] of due) {
      const keys = batch.unsent;
      const pendings = keys.map((key) => batch.asked.get(key) as Pending);
      batch.unsent = [];
      const reply = new Pending(this.run);
      reply.follow(() => {
        const returned = loader([...keys], this.run.context);
        return after(isThenable(returned) ? this.run.wait(returned) : returned, asMap);
      });
      reply.listen(
        (found) => pendings.forEach((pending, i) => pending.resolve((found as Map<unknown, unknown>).get(keys[i]))),
        (thrown) => pendings.forEach((pending) => pending.reject(thrown)),
      );
    }
    return due.length > 0;
  }

  private loadOne(loader: Callback, key: unknown): Pending {
    let batch = this.byLoader.get(loader);
    if (!batch) this.byLoader.set(loader, (batch = { asked: new Map(), unsent: [] }));
    let pending = batch.asked.get(key);
    if (!pending) {
      batch.asked.set(key, (pending = new Pending(this.run)));
      batch.unsent.push(key);
    }
    // Repeated keys count too, because the count limits how many objects wait in memory.
    if (pending.state === 'open') this.unsent++;
    return pending;
  }
}

function asMap(found: unknown): unknown {
  if (isMap(found)) return found;
  throw failure('RULE_FAILED', `the function of load() gave ${kindOf(found)}, not a Map from each key to its value.`);
}
