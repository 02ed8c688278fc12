import type { Callback } from '../../convert/converter.js';
import { kindOf } from '../../errors/kind-of.js';
import { configError } from '../../errors/mapper-config.error.js';
import type { MemberMapReturn, PreConditionReturn } from './member-types.js';

/** The arguments of `forMember` after its selector. */
export type MemberFunctions<S, D, Value> = [
  first: PreConditionReturn<S, D, Value> | MemberMapReturn<S, D, Value> | undefined,
  second?: MemberMapReturn<S, D, Value>,
];

/** Checks an argument of `caller`, and gives it as a function. A resolver or a converter gives its bound `method`. */
export function callbackOf(caller: string, given: unknown, method?: string): Callback {
  const own = method && (given as Record<string, unknown> | null | undefined)?.[method];
  if (typeof own === 'function') return (own as Callback).bind(given);
  if (typeof given === 'function') return given as Callback;
  const wanted = method ? `a function, or an object with ${method}()` : 'a function';
  throw configError('INVALID_RULE', `${caller}()`, `It takes ${wanted}, not ${kindOf(given)}.`);
}
