/* eslint-disable @typescript-eslint/no-explicit-any -- programs written for @automapper rely on these loose defaults */
import { callbackOf } from './arguments.js';
import type {
  ConditionPredicate,
  Converter,
  MaybePromise,
  ModelIdentifier,
  Resolver,
  Selector,
} from './common-types.js';
import type * as Returns from './member-types.js';

type Arguments = Record<string, any>;

/**
 * The member takes what the function returns, as it is.
 *
 * @example
 * forMember((d) => d.name, mapFrom((s) => `${s.first} ${s.last}`));
 */
export function mapFrom<S, D, Value = unknown>(
  from: Selector<S, MaybePromise<Value>> | Resolver<S, D, Value>,
): Returns.MapFromReturn<S, D, Value> {
  return { kind: 'mapFrom', read: callbackOf('mapFrom', from, 'resolve') as Selector<S, Value> };
}

/** As `mapFrom`, with the call's `extraArgs`: `mapWithArguments((s, { rate }) => s.net * Number(rate))`. */
export function mapWithArguments<S, D, Value = unknown>(
  from: ((source: S, extraArguments: Arguments) => MaybePromise<Value>) | Resolver<S, Arguments, Value>,
): Returns.MapWithArgumentsReturn<S, D, Value> {
  return { kind: 'mapWithArguments', read: callbackOf('mapWithArguments', from, 'resolve') as Selector<S, Value> };
}

/** The selected object, or each one of a list, takes a mapping: `mapWith(PetDto, Pet, (s) => s.pets)`. */
export function mapWith<
  S,
  D,
  Value = unknown,
  To extends ModelIdentifier = ModelIdentifier,
  From extends ModelIdentifier = ModelIdentifier,
  Select extends Selector = Selector<S>,
>(destination: To, source: From, select: Select): Returns.MapWithReturn<S, D, Value> {
  return { kind: 'mapWith', source, destination, read: callbackOf('mapWith', select) };
}

/** Chooses one of the other member functions for each source: `mapDefer((s) => (s.open ? fromValue(1) : ignore()))`. */
export function mapDefer<S = any, D = any, Value = unknown>(
  choose: Returns.DeferFunction<S, D, Value>,
): Returns.MapDeferReturn<S, D, Value> {
  return { kind: 'mapDefer', choose: callbackOf('mapDefer', choose) as typeof choose };
}

/** Passes the selected value through a converter: `convertUsing(toIsoText, (s) => s.born)`. */
export function convertUsing<S, D, Value = unknown, Selected = unknown>(
  converter: Converter<Selected, Value>,
  selector: Selector<S, Selected>,
): Returns.ConvertUsingReturn<S, D, Value> {
  const convert = callbackOf('convertUsing', converter, 'convert');
  const select = callbackOf('convertUsing', selector);
  return { kind: 'convertUsing', read: (source) => convert(select(source)) as Value };
}

/** The source's member of the same name if the test holds, else `otherwise`: `condition((s) => s.isPublic)`. */
export function condition<S, D, Value = unknown>(
  test: ConditionPredicate<S>,
  otherwise?: Value,
): Returns.ConditionReturn<S, D, Value> {
  return { kind: 'condition', test: callbackOf('condition', test) as typeof test, value: otherwise };
}

/** Stands before another member function, which runs only if the test holds: `preCondition((s) => s.isPublic)`. */
export function preCondition<S, D, Value = unknown>(
  test: ConditionPredicate<S>,
  otherwise?: Value,
): Returns.PreConditionReturn<S, D, Value> {
  return { kind: 'preCondition', test: callbackOf('preCondition', test) as typeof test, value: otherwise };
}

/** A constant: `fromValue('v1')`. */
export function fromValue<S, D, Value = unknown>(value: Value): Returns.FromValueReturn<S, D, Value> {
  return { kind: 'fromValue', value };
}

/** Sets the member to `undefined`, and under `mutate` leaves it alone: `forMember((d) => d.secret, ignore())`. */
export function ignore<S, D>(): Returns.IgnoreReturn<S, D> {
  return { kind: 'ignore' };
}

/** The source's member of the same name, with `value` in place of `null`: `nullSubstitution('n/a')`. */
export function nullSubstitution<S, D, Value = unknown>(value: Value): Returns.NullSubstitutionReturn<S, D, Value> {
  return { kind: 'substitution', replaced: null, value };
}

/** The source's member of the same name, with `value` in place of `undefined`: `undefinedSubstitution('n/a')`. */
export function undefinedSubstitution<S, D, Value = unknown>(
  value: Value,
): Returns.UndefinedSubstitutionReturn<S, D, Value> {
  return { kind: 'substitution', replaced: undefined, value };
}
