import type { Callback } from '../../convert/converter.js';

/** Holds an `extraArgs` that takes parameters, and so has to be called once for each destination object. */
class ArgumentsByObject {
  readonly known = new WeakMap<object, unknown>();

  constructor(readonly extraArgs: Callback) {}
}

/**
 * The engine's `context` for a call. Where possible it is the arguments themselves, so main-entry maps can read them.
 */
export function contextOf(extraArgs: Callback | undefined): unknown {
  return extraArgs && (extraArgs.length === 0 ? extraArgs() : new ArgumentsByObject(extraArgs));
}

export function argumentsIn(context: unknown, mapping: unknown, destination: unknown): unknown {
  if (!(context instanceof ArgumentsByObject)) return context;
  const { known, extraArgs } = context;
  if (!known.has(destination as object)) known.set(destination as object, extraArgs(mapping, destination));
  return known.get(destination as object);
}
