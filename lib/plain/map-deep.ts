import type { Callback } from '../convert/converter.js';
import { isDate, isObject } from '../convert/objects.js';
import type { Refuse } from '../convert/two-way/pair-types.js';
import { MappingError } from '../errors/mapping.error.js';
import { FUNCTION, optionsFault, type OptionTable } from '../errors/option-checks.js';
import type { DepthOptions } from './depth-limit.js';
import { isOpaque, type DataKey, type IsOpaque } from './opaque.js';
import { ownMembers, rebuild, type Walk } from './rebuild.js';

interface Kinds {
  string: string;
  number: number;
  boolean: boolean;
  bigint: bigint;
  date: Date;
  null: null;
  undefined: undefined;
}

const KINDS: OptionTable = /* @__PURE__ */ Object.fromEntries(
  ['string', 'number', 'boolean', 'bigint', 'date', 'null', 'undefined'].map((kind) => [kind, FUNCTION]),
);

type Changes = { readonly [Kind in keyof Kinds]?: (value: Kinds[Kind]) => unknown };

type KindOf<T> = { [Kind in keyof Kinds]: T extends Kinds[Kind] ? Kind : never }[keyof Kinds];

type ChangedLeaf<T, Change> = Change extends (value: never) => infer Result ? Result : T;

type Changed<T, Given> = unknown extends T
  ? T
  : T extends Kinds[keyof Kinds]
    ? KindOf<T> extends keyof Given
      ? ChangedLeaf<T, Given[KindOf<T>]>
      : T
    : T extends readonly unknown[]
      ? T[number][] extends T
        ? Changed<T[number], Given>[]
        : { -readonly [I in keyof T]: Changed<T[I], Given> }
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Key, Changed<Value, Given>>
        : T extends ReadonlySet<infer Element>
          ? Set<Changed<Element, Given>>
          : IsOpaque<T> extends true
            ? T
            : { -readonly [Key in keyof T as DataKey<T, Key>]: Changed<T[Key], Given> };

/**
 * Copies a value, changing every value of the given kinds at any depth.
 *
 * @example
 * mapDeep(body, { string: (text) => text.trim(), date: (date) => date.getTime() });
 */
export function mapDeep<T, Given extends Changes>(
  value: T,
  changes: Given & NoInfer<Refuse<`There is no kind '${Exclude<keyof Given, keyof Kinds> & string}'`>>,
  options?: DepthOptions,
): Changed<T, Given>;
export function mapDeep(value: unknown, changes: Changes, options?: DepthOptions): unknown {
  const fault = optionsFault(isObject(changes) ? { ...changes } : changes, KINDS, 'mapDeep');
  if (fault) throw new MappingError('INVALID_ARGUMENT', fault);
  const byKind = new Map(Object.entries(changes as Record<string, Callback | undefined>));
  const walk: Walk<null> = {
    members: (source) => (isOpaque(source) ? undefined : ownMembers(source, null)),
    leaf(leaf) {
      const change = byKind.get(leaf === null ? 'null' : isDate(leaf) ? 'date' : typeof leaf);
      return change ? change(leaf) : leaf;
    },
  };
  return rebuild(value, null, walk, options);
}
