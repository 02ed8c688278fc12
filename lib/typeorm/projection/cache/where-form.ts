import type { EntityMetadata, FindOperator } from 'typeorm';
import { isObject, isPlainObject } from '../../../convert/objects.js';

/** TypeORM writes one parameter for each value of a list, so the SQL of a long one is not worth keeping. */
const MAX_VALUES = 100;
const PLAIN_OPERATORS = new Set(
  'equal not lessThan lessThanOrEqual moreThan moreThanOrEqual like ilike between in any isNull'.split(' '),
);

/** A `where` of `find`, taken apart. Two that have the same `form` give the same SQL. */
export interface WhereForm {
  readonly form: string;
  /** In the order in which TypeORM binds them. */
  readonly values: readonly unknown[];
}

/** There is none if the SQL depends on more than the form, as under `Raw` or a column's transformer. */
export function formOf(where: unknown, metadata: EntityMetadata): WhereForm | undefined {
  const values: unknown[] = [];
  const form = where ? conditionsForm(where, metadata, '', values) : '';
  const isBindable = values.length <= MAX_VALUES && values.every((value) => typeof value !== 'function');
  return form !== undefined && isBindable ? { form, values } : undefined;
}

function conditionsForm(
  where: unknown,
  metadata: EntityMetadata,
  prefix: string,
  values: unknown[],
): string | undefined {
  if (Array.isArray(where)) {
    const forms = where.map((alternative) => conditionsForm(alternative, metadata, prefix, values));
    return forms.includes(undefined) ? undefined : `[${forms.join()}]`;
  }
  if (!isPlainObject(where)) return undefined;
  let all = '';
  for (const [key, value] of Object.entries(where)) {
    const path = prefix + key;
    const column = metadata.findColumnWithPropertyPathStrict(path);
    let form: string | undefined;
    if (value === undefined || value === null) form = String(value);
    else if (column) form = column.transformer || column.isVirtualProperty ? undefined : valueForm(value, values);
    else if (metadata.findEmbeddedWithPropertyPath(path)) form = conditionsForm(value, metadata, `${path}.`, values);
    else {
      const related = metadata.findRelationWithPropertyPath(path)?.inverseEntityMetadata;
      form = related && conditionsForm(value, related, '', values);
    }
    if (form === undefined) return undefined;
    all += `${JSON.stringify(key)}:${form},`;
  }
  return `{${all}}`;
}

function valueForm(given: unknown, values: unknown[]): string | undefined {
  if (!isObject(given) || given['@instanceof'] !== Symbol.for('FindOperator')) return `?${values.push(given)}`;
  const { type, child, value, useParameter, multipleParameters } = given as unknown as FindOperator<unknown>;
  if (!PLAIN_OPERATORS.has(type) || (child && type !== 'not')) return undefined;
  if (child) {
    const inner = valueForm(child, values);
    return inner && `not(${inner})`;
  }
  if (multipleParameters && !(Array.isArray(value) && value.length <= MAX_VALUES)) return undefined;
  if (useParameter) values.push(...(multipleParameters ? (value as unknown[]) : [value]));
  return `${type}${values.length}`;
}
