import type { ModelDescription } from '../strategy.js';

interface Storage {
  readonly tables: readonly { readonly target: unknown }[];
  readonly columns: readonly {
    readonly target: unknown;
    readonly propertyName: string;
    readonly options: { readonly select?: boolean };
  }[];
}

/**
 * That a class is a TypeORM entity, and its unselected columns; `undefined` for any other class. This much is read
 * even without `typeorm()`, so that forgetting the strategy lets nothing out.
 */
export function typeormEntity(chain: readonly object[]): ModelDescription | undefined {
  const { typeormMetadataArgsStorage: storage } = globalThis as { typeormMetadataArgsStorage?: Storage };
  const isOwn = ({ target }: { readonly target: unknown }): boolean =>
    chain.some((level) => level.constructor === target);
  if (!storage?.tables.some(isOwn)) return undefined;
  const members = storage.columns
    .filter((column) => column.options.select === false && isOwn(column))
    .map(({ propertyName }) => ({ name: propertyName, explicitOnly: true }));
  return {
    entity: true,
    extendsEntity: !storage.tables.some(({ target }) => target === chain[0]?.constructor),
    members,
  };
}
