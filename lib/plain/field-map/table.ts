import { each } from '../../convert/combinators.js';
import { assertConverter, type Converter } from '../../convert/converter.js';
import { isObject, isPlainObject } from '../../convert/objects.js';
import { configError } from '../../errors/mapper-config.error.js';

type Step = (value: unknown) => unknown;

/** One line of the table, in one direction. */
export interface Field {
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly convert?: Step;
}

/** The paths of one side. A key that ends a path has no subtree. */
export type KeyTree = ReadonlyMap<string, KeyTree | undefined>;

export interface Direction {
  readonly fields: readonly Field[];
  readonly from: KeyTree;
  readonly to: KeyTree;
}

interface Table {
  readonly destinationKeys: string[];
  readonly forward: Direction;
  readonly reverse: Direction;
}

export function readTable(table: unknown): Table {
  if (!isPlainObject(table) || Object.keys(table).length === 0)
    throw invalid("It takes a table with at least one field, as in fieldMap<Row>()({ user_id: 'id' }).");
  const destinationKeys: string[] = [];
  const [forward, reverse] = [[] as Field[], [] as Field[]];
  for (const [path, entry] of Object.entries(table)) {
    const [name, using] = Array.isArray(entry) ? (entry as unknown[]) : [entry];
    if (typeof name !== 'string')
      throw invalid(`The entry of '${path}' must be a name, or [name, converter or field map].`);
    destinationKeys.push(name);
    const [from, to] = [keysOf(path), keysOf(name)];
    const converter = Array.isArray(entry) ? converterOf(using, path) : undefined;
    forward.push({ from, to, convert: converter?.convert.bind(converter) });
    if (!converter || converter.revert)
      reverse.push({ from: to, to: from, convert: converter?.revert?.bind(converter) });
  }
  const [source, destination] = [treeOf(forward.map(({ from }) => from)), treeOf(forward.map(({ to }) => to))];
  return {
    destinationKeys,
    forward: { fields: forward, from: source, to: destination },
    reverse: { fields: reverse, from: destination, to: source },
  };
}

function keysOf(path: string): string[] {
  const keys = path.split(/(?<!\\)\./).map((key) => key.replaceAll('\\.', '.'));
  if (keys.includes('')) throw invalid(`The path '${path}' has an empty key.`);
  return keys;
}

function converterOf(using: unknown, path: string): Converter<unknown, unknown> {
  if (isObject(using) && typeof using.map === 'function' && typeof using.reverseMap === 'function')
    return { convert: oneOrMany(using.map as Step), revert: oneOrMany(using.reverseMap as Step) };
  assertConverter(using, `fieldMap, field '${path}'`);
  return using;
}

function oneOrMany(convert: Step): Step {
  const many = each({ convert });
  return (value) => (Array.isArray(value) ? many.convert(value) : convert(value));
}

function treeOf(paths: readonly (readonly string[])[]): KeyTree {
  type Growing = Map<string, Growing | undefined>;
  const root: Growing = new Map();
  for (const path of paths) {
    path.reduce<Growing | undefined>((level, key, index) => {
      const isLast = index === path.length - 1;
      if (!level?.has(key)) level?.set(key, isLast ? undefined : new Map());
      else if (isLast || !level.get(key))
        throw invalid(`Two fields use '${path.slice(0, index + 1).join('.')}', so one would overwrite the other.`);
      return level?.get(key);
    }, root);
  }
  return root;
}

function invalid(message: string): Error {
  return configError('INVALID_RULE', 'fieldMap', message);
}
