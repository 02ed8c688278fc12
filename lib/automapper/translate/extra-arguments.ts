import type { Callback } from '../../convert/converter.js';

/** The context of a call whose `extraArgs` looks at the mapping or the destination, and so is asked for each object. */
class ArgumentsByObject {
  readonly known = new WeakMap<object, unknown>();

  constructor(readonly extraArgs: Callback) {}
}

/** The call's `context`. It is the arguments themselves if it can be, so that maps of the main entry can read them. */
export function contextOf(extraArgs: Callback | undefined): unknown {
  return extraArgs && (extraArgs.length === 0 ? extraArgs() : new ArgumentsByObject(extraArgs));
}

export function argumentsIn(context: unknown, mapping: unknown, destination: unknown): unknown {
  if (!(context instanceof ArgumentsByObject)) return context;
  const { known, extraArgs } = context;
  if (!known.has(destination as object)) known.set(destination as object, extraArgs(mapping, destination));
  return known.get(destination as object);
}
