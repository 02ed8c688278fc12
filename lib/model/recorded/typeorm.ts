import type { MemberDescription } from '../strategy.js';

interface Storage {
  readonly tables: readonly { readonly target: unknown }[];
  readonly columns: readonly {
    readonly target: unknown;
    readonly propertyName: string;
    readonly options: { readonly select?: boolean };
  }[];
}

/**
 * The unselected columns of a class that is a TypeORM entity; `undefined` for any other class. This much is read even
 * without `typeorm()`, so that forgetting the strategy lets nothing out.
 */
export function entitySecrets(chain: readonly object[]): MemberDescription[] | undefined {
  const { typeormMetadataArgsStorage: storage } = globalThis as { typeormMetadataArgsStorage?: Storage };
  const isOwn = ({ target }: { readonly target: unknown }): boolean =>
    chain.some((level) => level.constructor === target);
  if (!storage?.tables.some(isOwn)) return undefined;
  return storage.columns
    .filter((column) => column.options.select === false && isOwn(column))
    .map(({ propertyName }) => ({ name: propertyName, explicitOnly: true }));
}
