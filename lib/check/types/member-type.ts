import type { TS } from '../typescript.js';

export type Literal = string | number | boolean;

/** A type in the terms of the mapper's vocabulary, as it is written or as the run time will know it. */
export type MemberType = { readonly nullable?: boolean; readonly optional?: boolean } & (
  | { readonly kind: 'scalar'; readonly name: string }
  | { readonly kind: 'json' }
  /** `symbol` is the enum or constant that holds just these values. */
  | { readonly kind: 'enum'; readonly values: readonly Literal[]; readonly symbol?: TS.Symbol }
  | { readonly kind: 'class' | 'model'; readonly type: TS.Type }
  | { readonly kind: 'array' | 'set' | 'map' | 'record'; readonly element: MemberType }
  | { readonly kind: 'tuple' | 'union'; readonly parts: readonly MemberType[] }
  /** `text` is the written type for which the vocabulary has no word. */
  | { readonly kind: 'unknown'; readonly text?: string }
);

export const UNKNOWN: MemberType = { kind: 'unknown' };
export const JSON_TYPE: MemberType = { kind: 'json' };

/** What is left within all containers, tuples and unions. */
export function leavesOf(type: MemberType): MemberType[] {
  if ('element' in type) return leavesOf(type.element);
  return 'parts' in type ? type.parts.flatMap(leavesOf) : [type];
}
