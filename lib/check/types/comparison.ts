import type { Hint } from './hints.js';
import { leavesOf, UNKNOWN, type MemberType } from './member-type.js';

/** Whether the run time, with these hints and the compiler's record, knows enough of the written type. */
export function isKnown(written: MemberType, hints: readonly Hint[], recorded: MemberType): boolean {
  const item = hints.find((hint) => hint.item)?.item;
  if (recorded.kind === 'scalar' || recorded.kind === 'class')
    return item !== undefined || recorded.kind === written.kind;
  const container = 'element' in recorded ? recorded.kind : hints.find((hint) => hint.container)?.container;
  return covers(container ? { kind: container, element: item ?? UNKNOWN } : (item ?? UNKNOWN), written);
}

/** A type that a decorator states is taken at its word, unless it misses a container. */
function covers(known: MemberType, written: MemberType): boolean {
  if (leavesOf(known).includes(UNKNOWN)) return false;
  if (written.kind === 'tuple') return known.kind === 'array';
  if (!('element' in written)) return true;
  if (known.kind === 'json') return written.kind === 'record';
  return known.kind === written.kind && covers(known.element, written.element);
}

/** Whether a hint refuses values that the written type allows. A type given to `@AutoMap` would overrule it. */
export function isNarrowed(written: MemberType, hints: readonly Hint[]): boolean {
  const stated = hints.flatMap(({ item }) => (item ? leavesOf(item) : []));
  return stated.some((item) => !leavesOf(written).every((leaf) => allows(item, leaf)));
}

function allows(stated: MemberType, written: MemberType): boolean {
  switch (stated.kind) {
    case 'scalar':
      return written.kind === 'scalar' || written.kind === 'enum';
    case 'enum':
      return written.kind === 'enum' && written.values.every((value) => stated.values.includes(value));
    case 'class':
      return written.kind === 'class' && written.type.symbol === stated.type.symbol;
    default:
      return written.kind === 'json';
  }
}
