import { isNaming } from '../config/map-config.js';
import { resolveConvention } from '../convert/naming.js';
import { isObject } from '../convert/objects.js';
import { MappingError } from '../errors/mapping.error.js';
import {
  ANY,
  assertOptions,
  BOOLEAN,
  FUNCTION,
  LIMIT,
  oneOf,
  optionsFault,
  type OptionTable,
} from '../errors/option-checks.js';
import type { MapOptions, MapperOptions, ParseOptions, TryOptions } from './options.js';

const has = (value: unknown, method: string): boolean => isObject(value) && typeof value[method] === 'function';

const MAPPER: OptionTable<MapperOptions> = {
  strategy: [
    'a strategy such as typeorm(), with its brackets, or a list of them',
    (value) => [value].flat().every((one) => has(one, 'describe')),
  ],
  naming: ['an object with source and destination', isNaming],
  flatten: BOOLEAN,
  onUnmapped: oneOf('error', 'warn', 'ignore'),
  strict: BOOLEAN,
  runTransforms: BOOLEAN,
  depthLimit: ['a whole number from 1 up', (value) => Number.isInteger(value) && (value as number) >= 1],
  compile: BOOLEAN,
  logger: ['an object with warn()', (value) => has(value, 'warn')],
};

const SHARED = {
  context: ANY,
  groups: ['a list of names', Array.isArray],
  version: ['a number', (value) => typeof value === 'number' && !Number.isNaN(value)],
  validate: [
    'a function or a Standard Schema',
    (value) => typeof value === 'function' || (isObject(value) && '~standard' in value),
  ],
} satisfies OptionTable;

const CALL: OptionTable<MapOptions> = { ...SHARED, beforeMap: FUNCTION, afterMap: FUNCTION };
const PARSE: OptionTable<ParseOptions> = { ...SHARED, coerce: BOOLEAN, unknownKeys: oneOf('strip', 'error') };
const TRY: OptionTable<TryOptions> = { maxErrors: LIMIT };
const BY_CALL = { map: CALL, parse: PARSE, tryMap: { ...CALL, ...TRY }, tryParse: { ...PARSE, ...TRY } };

export type CallName = keyof typeof BY_CALL;

export function checkMapperOptions(options: MapperOptions): void {
  assertOptions('mapper options', options, MAPPER);
  for (const convention of [options.naming?.source, options.naming?.destination])
    if (convention) resolveConvention(convention);
}

export function checkCallOptions(options: unknown, call: CallName = 'map'): void {
  const fault = options === undefined ? undefined : optionsFault(options, BY_CALL[call]);
  if (fault) throw new MappingError('INVALID_ARGUMENT', fault);
}
