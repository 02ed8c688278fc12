import type { Refuse } from '../../convert/two-way/pair-types.js';
import { ANY, assertOptions, LIMIT, type OptionTable } from '../../errors/option-checks.js';
import { depthLimitOf } from '../depth-limit.js';
import { compileDirection } from './compile-direction.js';
import { readTable } from './table.js';
import type { Checked, FieldMapOf, FieldMapOptions, FieldTable } from './types.js';

const OPTIONS: OptionTable<FieldMapOptions> = {
  requireAll: ANY,
  unknownKeys: ["'strip', 'error' or 'keep'", (value) => ['strip', 'error', 'keep', null].includes(value as string)],
  keepUndefined: ANY,
  depthLimit: LIMIT,
};

/**
 * Maps plain rows both ways from one table, which also gives the type of the result.
 *
 * @example
 * const users = fieldMap<Row>()({ user_id: 'id', 'profile.first_name': 'firstName', created: ['createdAt', asDate] });
 */
export function fieldMap<Row extends object>(): <
  const Table extends FieldTable,
  const Options extends FieldMapOptions = Record<never, never>,
>(
  table: Table & NoInfer<Checked<Row, Table>>,
  options?: Options & NoInfer<Refuse<`There is no option '${Exclude<keyof Options, keyof FieldMapOptions> & string}'`>>,
) => FieldMapOf<Row, Table, Options>;
export function fieldMap(): unknown {
  return createFieldMap;
}

function createFieldMap(table: unknown, given: FieldMapOptions = {}): object {
  assertOptions('fieldMap', { ...given }, OPTIONS);
  const options = { ...given, depthLimit: depthLimitOf(given) };
  const { destinationKeys, forward, reverse } = readTable(table);
  const [there, back] = [compileDirection(forward, options), compileDirection(reverse, options)];
  return Object.freeze({
    map: there.map,
    mapArray: there.mapArray,
    reverseMap: back.map,
    sourceKeys: Object.freeze(Object.keys(table as object)),
    destinationKeys: Object.freeze(destinationKeys),
  });
}
