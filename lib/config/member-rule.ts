/** A user's function, once its types are erased. */
export type Callback = (...args: unknown[]) => unknown;

export interface AnyConverter {
  readonly convert: Callback;
  readonly revert?: Callback;
}

/** A path as it was written, with dots, or as a list of keys that may themselves hold dots. */
export type WrittenPath = string | readonly string[];

export type ReadRule =
  | { readonly kind: 'path'; readonly path: WrittenPath }
  | { readonly kind: 'paths'; readonly paths: readonly WrittenPath[]; readonly fn: Callback }
  | { readonly kind: 'function' | 'listFunction'; readonly fn: Callback }
  | { readonly kind: 'constant'; readonly value: unknown };

export type StepRule =
  | { readonly kind: 'transform' | 'condition' | 'load'; readonly fn: Callback }
  | { readonly kind: 'convert'; readonly converter: AnyConverter }
  | { readonly kind: 'clone' }
  | { readonly kind: 'substitute'; readonly value: unknown; readonly forNull: boolean };

/** What was said about one destination member. */
export interface MemberRule {
  readonly ignore?: boolean;
  /** Absent where the chain starts from the conventional source. */
  readonly read?: ReadRule;
  readonly preConditions: readonly Callback[];
  readonly steps: readonly StepRule[];
  /** The model into which the value, or each of its elements, is mapped. */
  readonly mapWith?: unknown;
  /** The model of the value, or of each of its elements, where the source does not say. */
  readonly mapWithSource?: unknown;
  readonly mergeBy?: string;
  /** The value is the key of a related entity, or a list of keys. */
  readonly link?: boolean;
}

export const BY_CONVENTION: MemberRule = Object.freeze({ preConditions: [], steps: [] });

/** Whether the step puts a user's result in place of the value. */
export function computes(step: StepRule): boolean {
  return step.kind === 'transform' || step.kind === 'convert' || step.kind === 'load';
}

/** A function, or the `convert` of a converter, as a converter. */
export function toConverter(given: unknown): AnyConverter | undefined {
  if (typeof given === 'function') return { convert: given as Callback };
  return typeof (given as Partial<AnyConverter> | null)?.convert === 'function' ? (given as AnyConverter) : undefined;
}

export function invertConverter(converter: AnyConverter): AnyConverter | undefined {
  const { revert, convert } = converter;
  return revert && { convert: revert.bind(converter), revert: convert.bind(converter) };
}
