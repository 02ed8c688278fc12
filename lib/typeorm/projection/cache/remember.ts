import { virtualColumnUses } from '../metadata.js';

/** A longer key comes of a request that was made to be large, and so is its value. */
const MAX_KEY_LENGTH = 8192;

/** A cache that drops what was used longest ago. Its keys may come from requests. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly limit: number) {}

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    if (value !== undefined && this.entries.size > this.limit / 2 && this.entries.delete(key))
      this.entries.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    if (key.length > MAX_KEY_LENGTH) return;
    if (this.entries.set(key, value).size > this.limit) this.entries.delete(this.entries.keys().next().value as string);
  }
}

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What `build` gives, kept for later calls unless it holds a `@VirtualColumn`, whose SQL may differ with each request. */
export function remember<Key, Value>(cache: Cache<Key, Value> | undefined, key: Key, build: () => Value): Value {
  const known = cache?.get(key);
  if (known !== undefined) return known;
  const before = virtualColumnUses();
  const built = build();
  if (virtualColumnUses() === before) cache?.set(key, built);
  return built;
}
