import type { Class } from './types/type-ref.js';

/** How a mapped type gets its members from other classes. */
export interface Derivation {
  readonly from: readonly Class<object>[];
  readonly keeps: (member: string) => boolean;
  readonly partial: boolean;
}

const DERIVATION = Symbol.for('nestjs-profile-mapper.derivation');

export function markDerived(prototype: object, derivation: Derivation): void {
  Object.defineProperty(prototype, DERIVATION, { value: derivation });
}

/** That of the mapped type which `type` is or extends. */
export function derivationOf(type: Class | undefined): Derivation | undefined {
  return (type?.prototype as { [DERIVATION]?: Derivation } | undefined)?.[DERIVATION];
}
