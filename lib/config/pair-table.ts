/** Values by a pair of objects, told apart by identity. */
export class PairTable<Value> {
  private readonly rows = new Map<unknown, Map<unknown, Value>>();

  get(first: unknown, second: unknown): Value | undefined {
    return this.rows.get(first)?.get(second);
  }

  set(first: unknown, second: unknown, value: Value): Value {
    const row = this.rows.get(first) ?? new Map<unknown, Value>();
    this.rows.set(first, row.set(second, value));
    return value;
  }

  obtain(first: unknown, second: unknown, create: () => Value): Value {
    return this.get(first, second) ?? this.set(first, second, create());
  }
}
