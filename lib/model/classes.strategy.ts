import { ownAnnotations, prototypesOf } from './annotations.js';
import type { MappingStrategy, MemberDescription } from './strategy.js';

/**
 * Reads the decorators on a class and its bases. It is the default, and always the last strategy
 * asked; accessors, fields and the compiler's type metadata then fill in the rest.
 */
export function classes(): MappingStrategy {
  return {
    describe: (model) => (typeof model === 'function' ? { members: autoMapped(model) } : undefined),
  };
}

/** Members stand in the order of their first declaration, with the facts of the nearest class first. */
function autoMapped(type: object): MemberDescription[] {
  const byName = new Map<string, MemberDescription[]>();
  for (const annotation of prototypesOf(type).reverse().flatMap(ownAnnotations)) {
    if (annotation.kind !== 'autoMap') continue;
    const name = annotation.member;
    byName.set(name, [{ ...annotation.facts, name }, ...(byName.get(name) ?? [])]);
  }
  return [...byName.values()].flat();
}
