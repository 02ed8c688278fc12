import { MetadataObjectMapClassId as Side } from '../api/positions.js';
import type { NamingConvention, NamingConventionInput } from '../api/types.js';
import type { Declarations, DeclaredMember, Members } from '../models/declarations.js';
import { isModel, scalarOf } from '../models/identifiers.js';

/** The source member that convention matches to a destination member. */
export interface SourceMember {
  readonly path: readonly string[];
  /** Absent where a flattened path ends in a member that is not declared, as `tags.length` does. */
  readonly declared: DeclaredMember | undefined;
}

/** Without a naming convention only the same name matches, and nothing is flattened. */
export function findSourceMember(
  name: string,
  source: Members,
  naming: NamingConventionInput | undefined,
  declarations: Declarations,
): SourceMember | undefined {
  if (!naming) return source.has(name) ? { path: [name], declared: source.get(name) } : undefined;
  const sides = 'source' in naming ? naming : { source: naming, destination: naming };
  const spell = (words: string[]): string => sides.source.transformPropertyName(words);

  const within = (members: Members, words: string[], key = spell(words)): SourceMember | undefined => {
    if (members.has(key)) return { path: [key], declared: members.get(key) };
    for (let end = 1; end < words.length; end++) {
      const parentKey = spell(words.slice(0, end));
      const parent = members.get(parentKey);
      if (!parent || !(parent.isArray || isModel(parent.type) || scalarOf(parent.type) === 'date')) continue;
      const rest = words.slice(end);
      const inner = parent.isArray ? undefined : within(declarations.of(parent.type, Side.asSource), rest);
      return { path: [parentKey, ...(inner?.path ?? [spell(rest)])], declared: inner?.declared };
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
