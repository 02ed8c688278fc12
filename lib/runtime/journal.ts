import { readKey, writeKey } from '../convert/objects.js';
import { locate, type Failure } from '../errors/failure.js';
import type { MemberAccess, ModelDescription } from '../model/strategy.js';
import { snapshotOf } from './snapshot.js';

/** What the journal must know of a write beyond its value. */
export interface Writing extends Pick<ModelDescription, 'snapshot'>, Pick<MemberAccess, 'write'> {
  /** The old value can be read without a query. */
  readonly mayRead: boolean;
}

type Write = readonly [target: object, key: string, value: unknown, how: Writing];

/**
 * Holds back what `mapInto` writes to objects that were there before, so that a failure changes
 * nothing. Where a callback must see the writes, they are made early and undone on failure.
 */
export class Journal {
  private staged: Write[] = [];
  private readonly snapshots = new Map<object, () => void>();
  private readonly setterUndos: (() => void)[] = [];

  write(target: object, key: string, value: unknown, how: Writing): void {
    this.staged.push([target, key, value, how]);
  }

  /** Makes the writes so far. `exposed` is about to be handed to a callback, which may change it too. */
  flush(exposed?: object, snapshotOfExposed?: Writing['snapshot']): void {
    const staged = this.staged;
    this.staged = [];
    if (exposed) this.remember(exposed, snapshotOfExposed);
    for (const [target, key, value, { mayRead, snapshot, write }] of staged) {
      this.remember(target, snapshot);
      try {
        const undo = mayRead && this.undoBySetter(target, key);
        if (write) write(target, value);
        else writeKey(target, key, value);
        if (undo) this.setterUndos.push(undo);
      } catch (thrown) {
        throw locateAmong(staged, target, locate(thrown, key));
      }
    }
  }

  rollBack(): void {
    this.staged = [];
    for (const undo of this.setterUndos.reverse()) {
      try {
        undo();
      } catch {
        // A setter may refuse the old value, as when there was none. The snapshot restores what it can.
      }
    }
    for (const restore of [...this.snapshots.values()].reverse()) restore();
  }

  private remember(target: object, snapshot: Writing['snapshot']): void {
    if (!this.snapshots.has(target)) this.snapshots.set(target, snapshot?.(target) ?? snapshotOf(target));
  }

  /** A setter may keep its value in a private field, where no snapshot reaches. */
  private undoBySetter(target: object, key: string): (() => void) | undefined {
    if (Object.hasOwn(target, key) || !(key in target) || key === '__proto__') return undefined;
    const before = readKey(target, key);
    return () => writeKey(target, key, before);
  }
}

/** Adds the path of `object` to a failure, by finding the later writes that put it into its parents. */
function locateAmong(writes: readonly Write[], object: object, failure: Failure): Failure {
  for (const [parent, key, value] of writes) {
    const index = Array.isArray(value) ? value.indexOf(object) : -1;
    if (value !== object && index < 0) continue;
    failure = locate(index < 0 ? failure : locate(failure, index), key);
    object = parent;
  }
  return failure;
}
