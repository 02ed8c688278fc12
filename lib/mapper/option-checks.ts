import { isNaming } from '../config/map-config.js';
import { resolveConvention } from '../convert/naming.js';
import { isObject } from '../convert/objects.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { kindOf } from '../errors/kind-of.js';
import { configError } from '../errors/mapper-config.error.js';
import { MappingError } from '../errors/mapping.error.js';
import type { MapOptions, MapperOptions, ParseOptions, TryOptions } from './options.js';

type Check = readonly [wanted: string, test: (value: unknown) => boolean];
type Checks<Options> = Readonly<Record<keyof Options, Check>>;

const ANY: Check = ['anything', () => true];
const BOOLEAN: Check = ['a boolean', (value) => typeof value === 'boolean'];
const FUNCTION: Check = ['a function', (value) => typeof value === 'function'];
const has = (value: unknown, method: string): boolean => isObject(value) && typeof value[method] === 'function';
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 1;
const oneOf = (...allowed: readonly string[]): Check => [
  allowed.map((value) => `'${value}'`).join(' or '),
  (value) => allowed.includes(value as string),
];

const MAPPER: Checks<MapperOptions> = {
  strategy: [
    'a strategy such as typeorm(), with its brackets, or a list of them',
    (value) => [value].flat().every((one) => has(one, 'describe')),
  ],
  naming: ['an object with source and destination', isNaming],
  flatten: BOOLEAN,
  onUnmapped: oneOf('error', 'warn', 'ignore'),
  strict: BOOLEAN,
  runTransforms: BOOLEAN,
  depthLimit: ['a whole number from 1 up', isCount],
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
} satisfies Record<string, Check>;

const CALL: Checks<MapOptions> = { ...SHARED, beforeMap: FUNCTION, afterMap: FUNCTION };
const PARSE: Checks<ParseOptions> = { ...SHARED, coerce: BOOLEAN, unknownKeys: oneOf('strip', 'error') };

const TRY: Checks<TryOptions> = {
  maxErrors: ['a whole number from 1 up, or Infinity', (value) => value === Infinity || isCount(value)],
};
const BY_CALL = { map: CALL, parse: PARSE, tryMap: { ...CALL, ...TRY }, tryParse: { ...PARSE, ...TRY } };

export type CallName = keyof typeof BY_CALL;

function faultOf(options: unknown, checks: Readonly<Record<string, Check>>): string | undefined {
  if (!isObject(options) || Array.isArray(options)) return `The options are an object, not ${kindOf(options)}.`;
  for (const key of Object.keys(options)) {
    const value = options[key];
    if (!Object.hasOwn(checks, key)) {
      const known = Object.keys(checks);
      return `There is no option '${key}'.${didYouMean(key, known) || ` The options are ${known.join(', ')}.`}`;
    }
    const [wanted, test] = checks[key] as Check;
    if (value !== undefined && !test(value)) return `The option '${key}' must be ${wanted}.`;
  }
  return undefined;
}

export function checkMapperOptions(options: MapperOptions): void {
  const fault = faultOf(options, MAPPER);
  if (fault) throw configError('INVALID_OPTION', 'mapper options', fault);
  for (const convention of [options.naming?.source, options.naming?.destination])
    if (convention) resolveConvention(convention);
}

export function checkCallOptions(options: unknown, call: CallName = 'map'): void {
  const fault = options === undefined ? undefined : faultOf(options, BY_CALL[call]);
  if (fault) throw new MappingError('INVALID_ARGUMENT', fault);
}
