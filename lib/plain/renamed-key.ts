// The compiler's copy of convert/naming.ts. The two must split and join alike.

type Separator = '_' | '-' | ' ';
type Mark = Separator | '$' | '@' | '#' | '.' | ':' | '/';

type StartsSmall<Text> = Text extends `${infer First}${string}`
  ? First extends Uppercase<First>
    ? false
    : true
  : false;

type IsCapital<Char extends string> = Char extends Lowercase<Char> ? false : true;

type StartsWord<Before extends string, Char extends string, Rest> =
  IsCapital<Char> extends false
    ? false
    : Before extends '' | Mark
      ? false
      : IsCapital<Before> extends false
        ? true
        : Rest extends `s${infer AfterPlural}`
          ? StartsSmall<AfterPlural>
          : StartsSmall<Rest>;

type AtCapitals<
  Text,
  Before extends string = '',
  Word extends string = '',
  Done extends string[] = [],
> = Text extends `${infer Char}${infer Rest}`
  ? StartsWord<Before, Char, Rest> extends true
    ? AtCapitals<Rest, Char, Char, [...Done, Lowercase<Word>]>
    : AtCapitals<Rest, Char, `${Word}${Char}`, Done>
  : [...Done, Lowercase<Word>];

type WordsOfPart<Part extends string> = Part extends Uppercase<Part> ? [Lowercase<Part>] : AtCapitals<Part>;

type Words<
  Text,
  Part extends string = '',
  Gap extends string = '',
  Done extends string[] = [],
> = Text extends `${infer Char}${infer Rest}`
  ? Char extends Separator
    ? Words<Rest, Part, `${Gap}${Char}`, Done>
    : '' extends Part | Gap
      ? Words<Rest, `${Part}${Gap}${Char}`, '', Done>
      : Words<Rest, Char, '', [...Done, ...WordsOfPart<Part>]>
  : [...Done, ...WordsOfPart<`${Part}${Gap}`>];

type Join<List, Between extends string> = List extends [infer First extends string, ...infer Rest]
  ? Rest extends []
    ? First
    : `${First}${Between}${Between extends '' ? Capitalize<Join<Rest, ''>> : Join<Rest, Between>}`
  : '';

type Spell<List, Convention> = Convention extends 'camelCase'
  ? Join<List, ''>
  : Convention extends 'PascalCase'
    ? Capitalize<Join<List, ''>>
    : Convention extends 'snake_case'
      ? Join<List, '_'>
      : Convention extends 'CONSTANT_CASE'
        ? Uppercase<Join<List, '_'>>
        : Convention extends 'kebab-case'
          ? Join<List, '-'>
          : string;

export type RenamedKey<Key, Convention> = Key extends string
  ? Record<never, never> extends Record<Key, 0>
    ? string // A pattern such as `data_${string}` has no known words.
    : Uppercase<Key> extends Lowercase<Key>
      ? Key
      : Spell<Words<Key>, Convention>
  : Key;
