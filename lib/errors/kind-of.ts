/** Describes a value for a message without giving it away: `a string`, `an instance of User`. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'an array';
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: unknown } } | null;
  const name = prototype?.constructor?.name;
  if (name === 'Object' || typeof name !== 'string') return 'a plain object';
  return name === 'Date' ? 'a Date' : `an instance of ${name || 'an anonymous class'}`;
}
