import { enumEntries, type EnumLike } from '../../convert/enum-entries.js';
import type { TypeRef } from '../types/type-ref.js';
import { enumHint, type Hint, type TypeHint } from './hint.js';

interface Validation {
  readonly target: unknown;
  readonly propertyName: unknown;
  readonly type: string;
  readonly name?: string;
  readonly each?: boolean;
  readonly constraints?: readonly unknown[];
  readonly constraintCls?: { readonly name: string };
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

/** What class-validator recorded on this very class. */
export function validatorHints({ constructor: type }: object): Hint[] {
  return validationsOf(type).map(([name, validation]) => ({ name, validated: true, ...hintOf(validation) }));
}

/** For each of a class's records, its member and an object that the decorator made for it. */
export function validatorConstraints(type: unknown): (readonly [string, unknown])[] {
  return validationsOf(type).map(([member, { type: kind, constraints, constraintCls }]) => {
    // A validator class of the app's own is shared by all its uses, so it tells nothing.
    const made = constraintCls?.name === 'CustomConstraint' ? constraintCls : undefined;
    return [member, kind === 'conditionalValidation' ? constraints : made];
  });
}

export function validatedClasses(): Iterable<unknown> {
  const all = allValidations();
  return Array.isArray(all) ? new Set(all.map(({ target }) => target)) : all.keys();
}

/** Every copy of class-validator shares one storage. */
function allValidations(): NonNullable<Storage['validationMetadatas']> {
  return (
    (globalThis as { classValidatorMetadataStorage?: Storage }).classValidatorMetadataStorage?.validationMetadatas ?? []
  );
}

function validationsOf(type: unknown): (readonly [string, Validation])[] {
  const all = allValidations();
  const own = Array.isArray(all) ? all.filter(({ target }) => target === type) : (all.get(type) ?? []);
  return own.flatMap((one) => (typeof one.propertyName === 'string' ? [[one.propertyName, one] as const] : []));
}

function hintOf({ type, name = '', each, constraints: [first] = [] }: Validation): TypeHint {
  if (type === 'conditionalValidation') return { nullable: true, optional: true };
  const list = each === true || /^(isArray$|array[A-Z])/.test(name);
  if (name === 'isIn') return { ...enumHint(first), list };
  if (name === 'isEnum') return { ...enumHint(enumEntries((first ?? {}) as EnumLike).map(([, value]) => value)), list };
  return { item: name === 'isInstance' ? (first as TypeRef) : BY_VALIDATOR.get(name), list };
}
