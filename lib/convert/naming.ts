import { configError } from '../errors/mapper-config.error.js';

/** A naming convention of one's own. Words are in lower case. */
export interface CustomNamingConvention {
  split(name: string): readonly string[];
  join(words: readonly string[]): string;
}

export type NamingConvention =
  'camelCase' | 'PascalCase' | 'snake_case' | 'CONSTANT_CASE' | 'kebab-case' | CustomNamingConvention;

// A word starts at a capital that follows a small letter or a digit, and at the last capital of an acronym if
// small letters follow, unless that is the s of a plural (IDs). Digits stay with the word before them.
const WORD_START = /(?<=[^\p{Lu}_$@#.:/ -])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!.s(?!\p{Ll}))/u;

function splitAtCapitals(name: string): string[] {
  const words = name === name.toUpperCase() ? [name] : name.split(WORD_START);
  return words.map((word) => word.toLowerCase());
}

/** Separators at either end are part of the name, as in `_id`. */
function between(separators: string): RegExp {
  return new RegExp(`(?<=[^${separators}])[${separators}]+(?=[^${separators}])`);
}

const ANY_SEPARATOR = between('_ -');

/** The words of a name whose convention is not known. */
export function splitAnyName(name: string): string[] {
  return name.split(ANY_SEPARATOR).flatMap(splitAtCapitals);
}

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function separatedBy(separator: string, recase: (name: string) => string): CustomNamingConvention {
  const gap = between(separator);
  return { split: (name) => name.toLowerCase().split(gap), join: (words) => recase(words.join(separator)) };
}

const BUILT_IN: Record<Extract<NamingConvention, string>, CustomNamingConvention> = {
  camelCase: {
    split: splitAtCapitals,
    join: (words) => words.map((word, i) => (i === 0 ? word : capitalize(word))).join(''),
  },
  PascalCase: { split: splitAtCapitals, join: (words) => words.map(capitalize).join('') },
  snake_case: separatedBy('_', (name) => name),
  CONSTANT_CASE: separatedBy('_', (name) => name.toUpperCase()),
  'kebab-case': separatedBy('-', (name) => name),
};

export function resolveConvention(convention: NamingConvention): CustomNamingConvention {
  const resolved: Partial<CustomNamingConvention> | undefined =
    typeof convention === 'string' ? BUILT_IN[convention] : convention;
  if (typeof resolved?.split === 'function' && typeof resolved.join === 'function')
    return resolved as CustomNamingConvention;
  const names = Object.keys(BUILT_IN).map((name) => `'${name}'`);
  throw configError(
    'INVALID_OPTION',
    'naming',
    `A naming convention is one of ${names.join(', ')}, or an object with split() and join().`,
  );
}
