import { enumEntries, type EnumLike } from '../../convert/enum-entries.js';
import type { TypeRef } from '../type-ref.js';
import { enumHint, type Hint, type TypeHint } from './hint.js';

interface Validation {
  readonly target: unknown;
  readonly propertyName: unknown;
  readonly type: string;
  readonly name?: string;
  readonly each?: boolean;
  readonly constraints?: readonly unknown[];
}

interface Storage {
  /** A list in older versions. */
  readonly validationMetadatas?: Map<unknown, Validation[]> | Validation[];
}

// isDateString and isIso8601 are left out: they often stand on a property that is declared as a Date.
const NAMES: readonly [TypeRef, string][] = [
  [String, 'isString isEmail isUuid isUrl isLength minLength maxLength matches contains isAlpha isAlphanumeric'],
  [String, 'isAscii isBase64 isHexColor isHexadecimal isIp isFqdn isJwt isLowercase isUppercase isPhoneNumber'],
  [String, 'isMobilePhone isPostalCode isCreditCard isIBAN isIsbn isLocale isTimeZone isSemVer isStrongPassword'],
  [Number, 'isNumber isInt isPositive isNegative isDivisibleBy min max'],
  [Boolean, 'isBoolean'],
  [Date, 'isDate minDate maxDate'],
];

const BY_VALIDATOR = new Map<unknown, TypeRef>(
  NAMES.flatMap(([type, names]) => names.split(' ').map((name) => [name, type] as const)),
);

/** What class-validator recorded on this very class. Every copy of it shares one storage. */
export function validatorHints({ constructor: type }: object): Hint[] {
  const { classValidatorMetadataStorage: storage } = globalThis as { classValidatorMetadataStorage?: Storage };
  const all = storage?.validationMetadatas;
  const own = Array.isArray(all) ? all.filter(({ target }) => target === type) : (all?.get(type) ?? []);
  return own.flatMap((validation) =>
    typeof validation.propertyName === 'string'
      ? [{ name: validation.propertyName, validated: true, ...hintOf(validation) }]
      : [],
  );
}

function hintOf({ type, name = '', each, constraints: [first] = [] }: Validation): TypeHint {
  if (type === 'conditionalValidation') return { nullable: true, optional: true };
  const list = each === true || /^(isArray$|array[A-Z])/.test(name);
  if (name === 'isIn') return { ...enumHint(first), list };
  if (name === 'isEnum') return { ...enumHint(enumEntries((first ?? {}) as EnumLike).map(([, value]) => value)), list };
  return { item: name === 'isInstance' ? (first as TypeRef) : BY_VALIDATOR.get(name), list };
}
