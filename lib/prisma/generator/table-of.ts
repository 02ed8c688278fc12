import { isPlainObject } from '../../convert/objects.js';
import type { Column, Relation, Table } from '../table.js';
import type { Dmmf, DmmfField, DmmfIndex, DmmfModel } from './protocol.js';

/** A fact that does not hold is `undefined`, so that the generated file leaves it out. */
export function tableOf(model: DmmfModel, { enums, models }: Dmmf['datamodel']): Table<string> {
  const columnOf = (field: DmmfField): Column => ({
    type: enums.find(({ name }) => name === field.type)?.values.map(({ name }) => name) ?? field.type,
    ...arityOf(field),
    generated: isPlainObject(field.default) || field.isUpdatedAt || undefined,
    calendarDay: field.nativeType?.[0] === 'Date' || undefined,
  });
  const relationOf = (field: DmmfField): Relation<string> => {
    const inverse = models
      .find(({ name }) => name === field.type)
      ?.fields.find((other) => other !== field && other.relationName === field.relationName);
    const pairs = (field.relationFromFields ?? []).map((own, at) => [own, field.relationToFields?.[at]]);
    return {
      model: field.type,
      ...arityOf(field),
      foreignKey: pairs.length > 0 ? (Object.fromEntries(pairs) as Relation['foreignKey']) : undefined,
      ownsRelated: (pairs.length === 0 && inverse?.isList !== true) || undefined,
    };
  };
  const columns = model.fields.filter(({ kind, relationName }) => kind !== 'unsupported' && !relationName);
  const relations = model.fields.filter(({ relationName }) => relationName);
  const key = keyIndexOf(model);
  return {
    name: model.name,
    key: key?.fields ?? [],
    keyName: key?.name ?? undefined,
    columns: Object.fromEntries(columns.map((field) => [field.name, columnOf(field)])),
    relations: Object.fromEntries(relations.map((field) => [field.name, relationOf(field)])),
  };
}

function arityOf({ isList, isRequired }: DmmfField): Pick<Column, 'list' | 'nullable'> {
  return { list: isList || undefined, nullable: !isRequired || undefined };
}

function keyIndexOf({ fields, primaryKey, uniqueIndexes }: DmmfModel): DmmfIndex | undefined {
  const single = (test: (field: DmmfField) => boolean): DmmfIndex[] =>
    fields.filter(test).map(({ name }) => ({ name: null, fields: [name] }));
  const isRequired = (name: string): boolean => fields.some((field) => field.name === name && field.isRequired);
  const unique = [...single(({ isId }) => isId), ...single(({ isUnique }) => isUnique), ...uniqueIndexes];
  return primaryKey ?? unique.find((index) => index.fields.every(isRequired));
}
