/* eslint-disable @typescript-eslint/no-unused-vars -- each type has the parameters that it has in @automapper */
import type { ConditionPredicate, MaybePromise, ModelIdentifier, Selector, SelectorReturn } from './common-types.js';

export interface MapFromReturn<S, D, Value = SelectorReturn<D>> {
  readonly kind: 'mapFrom';
  readonly read: Selector<S, MaybePromise<Value>>;
}

export interface MapWithArgumentsReturn<S, D, Value = SelectorReturn<D>> {
  readonly kind: 'mapWithArguments';
  readonly read: (source: S, extraArguments: Record<string, unknown>) => MaybePromise<Value>;
}

export interface MapWithReturn<S, D, Value = SelectorReturn<D>> {
  readonly kind: 'mapWith';
  readonly source: ModelIdentifier;
  readonly destination: ModelIdentifier;
  readonly read: Selector<S>;
  /** Never set. It only carries the type `Value`. */
  readonly value?: Value;
}

export interface ConvertUsingReturn<S, D, Value = SelectorReturn<D>> {
  readonly kind: 'convertUsing';
  readonly read: Selector<S, Value>;
}

export interface FromValueReturn<_S, D, Value = SelectorReturn<D>> {
  readonly kind: 'fromValue';
  readonly value: Value;
}

export interface IgnoreReturn<_S, _D> {
  readonly kind: 'ignore';
}

export interface ConditionReturn<S, D, Value = SelectorReturn<D>> {
  readonly kind: 'condition';
  readonly test: ConditionPredicate<S>;
  readonly value?: Value;
}

export interface NullSubstitutionReturn<_S, D, Value = SelectorReturn<D>> {
  readonly kind: 'substitution';
  readonly replaced: null | undefined;
  readonly value: Value;
}

export type UndefinedSubstitutionReturn<S, D, Value = SelectorReturn<D>> = NullSubstitutionReturn<S, D, Value>;

export type MemberMapReturnNoDefer<S, D, Value = SelectorReturn<D>> =
  | MapFromReturn<S, D, Value>
  | MapWithArgumentsReturn<S, D, Value>
  | MapWithReturn<S, D, Value>
  | ConvertUsingReturn<S, D>
  | FromValueReturn<S, D, Value>
  | IgnoreReturn<S, D>
  | ConditionReturn<S, D, Value>
  | NullSubstitutionReturn<S, D, Value>;

export type DeferFunction<S, D, Value = SelectorReturn<D>> = (source: S) => MemberMapReturnNoDefer<S, D, Value>;

export interface MapDeferReturn<S, D, Value = SelectorReturn<D>> {
  readonly kind: 'mapDefer';
  readonly choose: DeferFunction<S, D, Value>;
}

export type MemberMapReturn<S, D, Value = SelectorReturn<D>> =
  MemberMapReturnNoDefer<S, D, Value> | MapDeferReturn<S, D, Value>;

export interface PreConditionReturn<S, D, Value = SelectorReturn<D>> {
  readonly kind: 'preCondition';
  readonly test: ConditionPredicate<S>;
  readonly value?: Value;
}
