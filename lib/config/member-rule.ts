import type { Callback } from '../convert/converter.js';
import type { Step } from '../steps/step.js';

/** A path as it was written, with dots, or as a list of keys that may themselves hold dots. */
export type WrittenPath = string | readonly string[];

export type ReadRule =
  | { readonly kind: 'path'; readonly path: WrittenPath }
  | { readonly kind: 'paths'; readonly paths: readonly WrittenPath[]; readonly fn: Callback }
  | { readonly kind: 'function' | 'listFunction'; readonly fn: Callback }
  | { readonly kind: 'constant'; readonly value: unknown };

/** What was said about one destination member. */
export interface MemberRule {
  readonly ignore?: boolean;
  /** Absent where the chain starts from the conventional source. */
  readonly read?: ReadRule;
  readonly preConditions: readonly Step[];
  readonly steps: readonly Step[];
  /** The model into which the value, or each of its elements, is mapped. */
  readonly mapWith?: unknown;
  /** The model of the value, or of each of its elements, where the source does not say. */
  readonly mapWithSource?: unknown;
  readonly mergeBy?: string;
  /** The value is the key of a related entity, or a list of keys. */
  readonly link?: boolean;
}

export const BY_CONVENTION: MemberRule = Object.freeze({ preConditions: [], steps: [] });
