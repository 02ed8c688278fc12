import { refuseUnlisted } from '../refuse.js';

/** Finds the partner in a value's first pair. An unknown value gives `fallback`, or an error if there is none. */
export function lookUp(pairs: Iterable<readonly [unknown, unknown]>, fallback?: unknown): (value: unknown) => unknown {
  const partners = new Map<unknown, unknown>();
  for (const [value, partner] of pairs) if (!partners.has(value)) partners.set(value, partner);
  return (value) => {
    const partner = partners.get(value) ?? fallback;
    if (partner === undefined) throw refuseUnlisted(value, partners.keys());
    return partner;
  };
}
