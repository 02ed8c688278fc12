import type { MappingStrategy } from 'nestjs-profile-mapper/core';

/** The type that a strategy states first for each member, with thunks called. */
export function typesOf(strategy: MappingStrategy, model: object) {
  const types: Record<string, unknown> = {};
  for (const { name, type } of strategy.describe(model)?.members ?? []) {
    types[name] ??= typeof type === 'function' && !type.prototype ? (type as () => unknown)() : type;
  }
  return types;
}

/** How a strategy writes a type that it does not know, inside `nullable()` or a list. */
export const Unknown = Function;
