import { readKey, writeKey } from '../convert/objects.js';
import { locate, type Failure } from '../errors/failure.js';

type Write = readonly [target: object, key: string, value: unknown, mayRead: boolean];

/**
 * Holds back what `mapInto` writes to objects that were there before, so that a failure changes
 * nothing. Where a callback must see the writes, they are made early and undone on failure.
 */
export class Journal {
  private staged: Write[] = [];
  private readonly snapshots = new Map<object, PropertyDescriptorMap>();
  private readonly setterUndos: (() => void)[] = [];

  write(target: object, key: string, value: unknown, mayRead: boolean): void {
    this.staged.push([target, key, value, mayRead]);
  }

  /** Makes the writes so far. `exposed` is about to be handed to a callback, which may change it too. */
  flush(exposed?: object): void {
    const staged = this.staged;
    this.staged = [];
    if (exposed) this.remember(exposed);
    for (const [target, key, value, mayRead] of staged) {
      this.remember(target);
      try {
        const undo = mayRead && this.undoBySetter(target, key);
        writeKey(target, key, value);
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
    for (const [target, snapshot] of this.snapshots) {
      for (const key of Reflect.ownKeys(target)) if (!Object.hasOwn(snapshot, key)) Reflect.deleteProperty(target, key);
      for (const key of Reflect.ownKeys(snapshot))
        Reflect.defineProperty(target, key, snapshot[key] as PropertyDescriptor);
    }
  }

  private remember(target: object): void {
    if (!this.snapshots.has(target)) this.snapshots.set(target, Object.getOwnPropertyDescriptors(target));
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
