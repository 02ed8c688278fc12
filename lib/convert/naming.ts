import { configError } from '../errors/mapper-config.error.js';

/** A naming convention of one's own. Words are in lower case. */
export interface CustomNamingConvention {
  split(name: string): readonly string[];
  join(words: readonly string[]): string;
}

export type NamingConvention =
  'camelCase' | 'PascalCase' | 'snake_case' | 'CONSTANT_CASE' | 'kebab-case' | CustomNamingConvention;

// A plural acronym (IDs), an acronym, or a word. Digits stay with the word before them.
const WORD = /\p{Lu}{2,}s(?!\p{Ll})\d*|\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[^\p{Lu}]+/gu;

function splitAtCapitals(name: string): string[] {
  return (name.match(WORD) ?? []).map((word) => word.toLowerCase());
}

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function separatedBy(separator: string, recase: (name: string) => string): CustomNamingConvention {
  return { split: (name) => name.toLowerCase().split(separator), join: (words) => recase(words.join(separator)) };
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
