import type { NamingConvention } from './types.js';

// `split` keeps what is captured, and what lies between: an acronym or an underscore is a word of its own.
const WORD = /([A-Z]?[a-z\d]+)/;

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Names such as `firstName`. */
export class CamelCaseNamingConvention implements NamingConvention {
  separatorCharacter = '';
  splittingExpression = WORD;

  transformPropertyName([first = '', ...rest]: string[]): string {
    return first.charAt(0).toLowerCase() + first.slice(1) + rest.map(capitalized).join('');
  }
}

/** Names such as `FirstName`. */
export class PascalCaseNamingConvention implements NamingConvention {
  separatorCharacter = '';
  splittingExpression = WORD;

  transformPropertyName(words: string[]): string {
    return words.map(capitalized).join('');
  }
}

/** Names such as `first_name`. */
export class SnakeCaseNamingConvention implements NamingConvention {
  separatorCharacter = '_';
  splittingExpression = /_/;

  transformPropertyName(words: string[]): string {
    return words.map((word) => word.toLowerCase()).join(this.separatorCharacter);
  }
}
