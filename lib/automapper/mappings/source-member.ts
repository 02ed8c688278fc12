import type { NamingConvention, NamingConventionInput } from '../api/types.js';
import type { Declarations, Declared, Members } from '../models/declarations.js';
import { isModel, scalarOf } from '../models/identifiers.js';

/** The place in the source that convention gives to a member. */
export interface Origin {
  readonly path: readonly string[];
  /** Absent where a flattened path ends in a member that is not declared, as `tags.length` does. */
  readonly declared: Declared | undefined;
}

/** Without a naming convention only the same name matches, and nothing is flattened. */
export function originOf(
  name: string,
  source: Members,
  naming: NamingConventionInput | undefined,
  declarations: Declarations,
): Origin | undefined {
  if (!naming) return source.has(name) ? { path: [name], declared: source.get(name) } : undefined;
  const sides = 'source' in naming ? naming : { source: naming, destination: naming };
  const spell = (words: string[]): string => sides.source.transformPropertyName(words);

  const within = (members: Members, words: string[], key = spell(words)): Origin | undefined => {
    if (members.has(key)) return { path: [key], declared: members.get(key) };
    for (let end = 1; end < words.length; end++) {
      const holderKey = spell(words.slice(0, end));
      const holder = members.get(holderKey);
      if (!holder || !(holder.isArray || isModel(holder.type) || scalarOf(holder.type) === 'date')) continue;
      const rest = words.slice(end);
      const inner = holder.isArray ? undefined : within(declarations.of(holder.type), rest);
      return { path: [holderKey, ...(inner?.path ?? [spell(rest)])], declared: inner?.declared };
    }
    return undefined;
  };
  const words = wordsOf(name, sides.destination);
  const spelled = words.length > 0 ? spell(words) : name;
  return within(source, wordsOf(spelled, sides.source), spelled);
}

function wordsOf(name: string, { splittingExpression }: NamingConvention): string[] {
  return name.split(splittingExpression).filter(Boolean);
}
