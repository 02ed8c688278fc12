import { configError } from '../errors/mapper-config.error.js';
import { toBoolean } from './scalars/boolean.js';
import { toDate } from './scalars/date.js';
import { toBigInt, toNumber } from './scalars/number.js';
import { toText } from './scalars/string.js';
import { toUrl } from './url.js';

/** The way back gives text, which loses nothing and which the mapper converts on to the member's declared type. */
type ScalarConverter<From, To> = {
  readonly convert: (value: From) => To;
  readonly revert: (value: To) => string;
};

function scalar<To>(convert: (value: unknown) => To): ScalarConverter<unknown, To> {
  return Object.freeze({ convert, revert: (value: To) => toText(convert(value)) });
}

/** A number, bigint or boolean as text, a Date as ISO text, a value object by its own `toString`. */
export const asString: ScalarConverter<string | number | bigint | boolean | object, string> =
  /* @__PURE__ */ scalar(toText);

/** Decimal text or a bigint as a number, if no digit is lost. */
export const asNumber: ScalarConverter<string | number | bigint, number> = /* @__PURE__ */ scalar(toNumber);

/** An integer, or its text, as a bigint. */
export const asBigInt: ScalarConverter<string | number | bigint, bigint> = /* @__PURE__ */ scalar(toBigInt);

/** `0`, `1`, `'0'`, `'1'`, `'true'` or `'false'`, in any letter case, as a boolean. */
export const asBoolean: ScalarConverter<string | number | boolean, boolean> = /* @__PURE__ */ scalar(toBoolean);

/** ISO 8601 text or epoch milliseconds as a Date. A time without an offset is UTC. */
export const asDate: ScalarConverter<string | number | Date, Date> = /* @__PURE__ */ scalar(toDate);

/** The text of an absolute URL as a `URL`. */
export const asUrl: ScalarConverter<string | URL, URL> = /* @__PURE__ */ scalar(toUrl);

/**
 * Writes a date for people to read. The time zone is UTC unless `options` names one.
 *
 * @example
 * m.mapFrom('createdAt').convertUsing(formatDate('en-GB', { dateStyle: 'long' }));
 */
export function formatDate(
  locale: string | readonly string[],
  options: Intl.DateTimeFormatOptions = {},
): { readonly convert: (value: Date | string | number) => string } {
  const format = createFormat([locale].flat(), { ...options, timeZone: options.timeZone ?? 'UTC' });
  return Object.freeze({ convert: (value: unknown) => format.format(toDate(value)) });
}

function createFormat(locales: string[], options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  let reason = `There is no date format for the locale '${locales.join("', '")}'.`;
  try {
    // For a locale that it does not know, Intl would silently use that of the machine.
    if (Intl.DateTimeFormat.supportedLocalesOf(locales).length > 0) return new Intl.DateTimeFormat(locales, options);
  } catch (error) {
    reason = `Intl refuses the locale or the options (${String(error)}).`;
  }
  throw configError('INVALID_OPTION', 'formatDate', reason);
}
