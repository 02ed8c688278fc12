import { resolveType } from './type-info.js';
import type { TypeRef } from './type-ref.js';

/** What `reflect-metadata` holds, if the app has loaded it. */
export function reflected(key: string, target: object, member?: string): unknown {
  const reflect = Reflect as { getMetadata?: (key: string, target: object, member?: string) => unknown };
  return reflect.getMetadata?.(key, target, member);
}

/** The same, without what `target` inherits. */
export function ownReflected(key: string, target: object, member: string): unknown {
  const reflect = Reflect as { getOwnMetadata?: (key: string, target: object, member: string) => unknown };
  return reflect.getOwnMetadata?.(key, target, member);
}

/** The type that `emitDecoratorMetadata` recorded. It writes `Object` for whatever it cannot name. */
export function reflectedType(prototype: object, member: string): TypeRef | undefined {
  const type = reflected('design:type', prototype, member);
  return typeof type === 'function' && type !== Object ? type : undefined;
}

/** Whether `stated` is the type that the compiler recorded, or an enum of values of that type. */
export function fitsScalar(stated: TypeRef, recorded: TypeRef): boolean {
  if (stated === recorded) return true;
  const [narrow, wide] = [resolveType(stated), resolveType(recorded)];
  return narrow.kind === 'enum' && wide.kind === 'scalar' && narrow.values.every((v) => typeof v === wide.scalar);
}
