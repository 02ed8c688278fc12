import { didYouMean } from './did-you-mean.js';
import { kindOf } from './kind-of.js';
import { configError } from './mapper-config.error.js';

/** What one option takes: in words that follow "must be", and as a test. `undefined` always passes. */
export type OptionCheck = readonly [wanted: string, test: (value: unknown) => boolean];

/** A check for each option. A key that it does not list is refused. */
export type OptionTable<Options = Record<string, unknown>> = Readonly<Record<keyof Options, OptionCheck>>;

/** What to say of an unknown key, in place of suggesting a known one. */
type Advice = (key: string) => string | undefined;

export const ANY: OptionCheck = ['anything', () => true];
export const BOOLEAN: OptionCheck = ['a boolean', (value) => typeof value === 'boolean'];
export const FUNCTION: OptionCheck = ['a function', (value) => typeof value === 'function'];
export const NAMES: OptionCheck = [
  'a list of names',
  (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
];
export const LIMIT: OptionCheck = [
  'a whole number from 1 up, or Infinity',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 1),
];

export function oneOf(...allowed: readonly string[]): OptionCheck {
  return [allowed.map((value) => `'${value}'`).join(' or '), (value) => allowed.includes(value as string)];
}

/** The message for the first mistake in `options`, if there is one. It names the function `call` if that is given. */
export function optionsFault(options: unknown, table: OptionTable, call?: string, advice?: Advice): string | undefined {
  const of = call === undefined ? '' : ` of ${call}()`;
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    return `The options${of} are an object, not ${kindOf(options)}.`;
  for (const key of Object.keys(options)) {
    if (!Object.hasOwn(table, key)) {
      const known = Object.keys(table);
      const hint = advice?.(key) ?? (didYouMean(key, known).trim() || `The options are ${known.join(', ')}.`);
      return `There is no option '${key}'${of}. ${hint}`;
    }
    const value = (options as Record<string, unknown>)[key];
    const [wanted, test] = table[key] as OptionCheck;
    if (value !== undefined && !test(value))
      return `The option '${key}'${of} must be ${wanted}${of && `, but it is ${kindOf(value)}`}.`;
  }
  return undefined;
}

/** For options that are part of the configuration: a mistake is an `INVALID_OPTION` problem of `subject`. */
export function assertOptions(subject: string, options: unknown, table: OptionTable, advice?: Advice): void {
  const fault = optionsFault(options, table, undefined, advice);
  if (fault) throw configError('INVALID_OPTION', subject, fault);
}
