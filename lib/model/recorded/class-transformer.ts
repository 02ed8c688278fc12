import type { TransformRecord } from '../model-info.js';
import type { MemberDescription, Visibility } from '../strategy.js';
import type { Discriminator } from '../types/type-info.js';
import type { Class, TypeRef } from '../types/type-ref.js';
import { callNow, type Hint } from './hint.js';
import type { Table, Tables } from './transformer-tables.js';

interface Options extends Visibility {
  readonly name?: string;
  readonly toClassOnly?: boolean;
  readonly toPlainOnly?: boolean;
  readonly discriminator?: {
    readonly property?: string;
    readonly subTypes?: readonly { readonly name: unknown; readonly value?: Class<object> }[];
  };
  readonly keepDiscriminatorProperty?: boolean;
}

interface Entry {
  readonly options?: Options;
  readonly typeFunction?: (help?: unknown) => unknown;
  readonly reflectedType?: unknown;
}

/** Whether the class has `@Exclude()` on itself. As in class-transformer, a subclass does not inherit that. */
export function excludesAll(type: object, tables: Tables): boolean {
  const onClass = (among: ReadonlySet<Table>): boolean => [...among].some((table) => table.get(type)?.has(undefined));
  return onClass(tables.Exclude) && !onClass(tables.Expose);
}

/** What class-transformer recorded on this very class. `closed` says that only exposed members are matched. */
export function transformerHints({ constructor: type }: object, tables: Tables, closed: boolean): Hint[] {
  return [
    ...entriesOf(type, tables.Expose).map(([name, { options = {} }]): Hint => {
      const { name: alias, groups, since, until } = options;
      return {
        name,
        alias,
        groups,
        since,
        until,
        exposed: true,
        explicitOnly: closed ? unexposedSide(options) : undefined,
      };
    }),
    ...entriesOf(type, tables.Type).map(([name, { typeFunction, reflectedType, options = {} }]): Hint => {
      // One that takes an argument chooses by the data.
      const item = typeFunction?.length === 0 ? (callNow(typeFunction) as TypeRef) : undefined;
      // Nest's mapped types copy this entry, but not the compiler's record of the property.
      return { name, item, list: reflectedType === Array || undefined, discriminator: discriminatorOf(options, item) };
    }),
    ...entriesOf(type, tables.Exclude).map(([name, { options = {} }]): Hint => {
      return { name, explicitOnly: onlySide(options) ?? true };
    }),
  ];
}

function discriminatorOf(
  { discriminator, keepDiscriminatorProperty }: Options,
  base: unknown = Object,
): Discriminator | undefined {
  const { property, subTypes } = discriminator ?? {};
  if (!property || !subTypes) return undefined;
  // A circular import leaves a class undefined.
  const subtypes = new Map(subTypes.flatMap(({ name, value }) => (value ? [[name, value] as const] : [])));
  return { property, subtypes, base, keepsProperty: keepDiscriminatorProperty === true };
}

/** The options of each of a class's records in a table, by member. */
export function transformerOptions(type: unknown, table: Table): (readonly [string, unknown])[] {
  return entriesOf(type, new Set([table])).map(([name, { options }]) => [name, options]);
}

/** Each member's `@Transform`s as class-transformer runs them: a base's first, and on one property from the top. */
export function transformsOf(chain: readonly object[], tables: Tables): Map<string, TransformRecord[]> {
  const transforms = new Map<string, TransformRecord[]>();
  for (const { constructor: type } of chain) {
    for (const [name, records] of entriesOf<TransformRecord[]>(type, tables.Transform)) {
      transforms.set(name, [...[...records].reverse(), ...(transforms.get(name) ?? [])]);
    }
  }
  return transforms;
}

/** To class-transformer an object is a source on its way to plain data, and a destination on its way from it. */
function onlySide({ toClassOnly = false, toPlainOnly = false }: Options): 'source' | 'destination' | undefined {
  if (toClassOnly === toPlainOnly) return undefined;
  return toPlainOnly ? 'source' : 'destination';
}

function unexposedSide(options: Options): MemberDescription['explicitOnly'] {
  const exposed = onlySide(options);
  if (exposed === undefined) return false;
  return exposed === 'source' ? 'destination' : 'source';
}

function entriesOf<T = Entry>(type: unknown, among: ReadonlySet<Table>): [string, T][] {
  const entries: [string, T][] = [];
  among.forEach((table) =>
    table.get(type)?.forEach((entry, name) => typeof name === 'string' && entries.push([name, entry as T])),
  );
  return entries;
}

export function isInTables(type: unknown, tables: Tables): boolean {
  for (const among of Object.values(tables)) for (const table of among) if (table.has(type)) return true;
  return false;
}
