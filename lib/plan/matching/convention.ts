import { isHidden, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import type { Catalogue } from '../catalogue.js';
import type { Scope } from '../maps/scope.js';
import type { Reason } from '../reads.js';
import { wordsOf, type Spellings } from './spelling.js';

/** The members that lead from the source to a value, as `address` and `city` do. */
type MemberChain = readonly MemberInfo[];

export interface Search {
  readonly catalogue: Catalogue;
  readonly spellings: Spellings;
  readonly scope: Scope;
  readonly source: ModelInfo;
  readonly destination: ModelInfo;
  /** Members of the source that are searched as if theirs were its own. */
  readonly included: readonly MemberInfo[];
  readonly ignoredSources: readonly string[];
  /** A member's `@Transform` can stand in for a source. */
  readonly runTransforms: boolean;
}

export type Outcome =
  | { readonly kind: 'found'; readonly chain: MemberChain; readonly reason: Reason }
  | { readonly kind: 'ambiguous'; readonly chains: readonly MemberChain[] }
  | { readonly kind: 'hidden' }
  /** `excluded` would have matched, but only an explicit rule may read it. */
  | { readonly kind: 'none'; readonly excluded?: MemberChain };

type Finder = (search: Search, wanted: MemberInfo, model: ModelInfo) => MemberChain[];

const sameName: Finder = (_search, { name, alias }, { members }) => {
  const member = members.get(name) ?? (alias === undefined ? undefined : members.get(alias));
  if (member?.readable) return [[member]];
  return [...members.values()].filter((other) => other.readable && other.alias === name).map((other) => [other]);
};

const sameWords: Finder = ({ spellings, scope }, { name }, model) => {
  const members = spellings.of(model, scope.source).get(wordsOf(name, scope.destination)) ?? [];
  return members.map((member) => [member]);
};

const included: Finder = (search, wanted) => {
  for (const find of [sameName, sameWords, flattened]) {
    const chains = search.included.flatMap((outer) => {
      const model = search.catalogue.membersOf(outer.type);
      return model ? find(search, wanted, model).map((chain) => [outer, ...chain]) : [];
    });
    if (chains.length > 0) return chains;
  }
  return [];
};

const flattened: Finder = (search, { name }, model) =>
  search.scope.flatten ? chainsSpelling(search, wordsOf(name, search.scope.destination), model) : [];

/** The order of precedence. */
const FINDERS: readonly { readonly reason: Reason; readonly find: Finder }[] = [
  { reason: 'same name', find: sameName },
  { reason: 'naming convention', find: sameWords },
  { reason: 'included member', find: included },
  { reason: 'flattened', find: flattened },
];

/** Looks for the source of a member that has no rule to name one. */
export function findByConvention(search: Search, wanted: MemberInfo): Outcome {
  // Nearly every member is found this way, which the first of the finders would only confirm.
  const same = search.source.members.get(wanted.name);
  if (same?.readable && same.hiddenFrom.length === 0 && !same.explicitOnly && search.ignoredSources.length === 0)
    return { kind: 'found', chain: [same], reason: 'same name' };
  for (const { reason, find } of FINDERS) {
    const all = find(search, wanted, search.source);
    if (all.length === 0) continue;
    const shown = all.filter((chain) => !chain.some((member) => isHidden(member, search.destination)));
    if (shown.length === 0) return { kind: 'hidden' };
    const allowed = shown.filter((chain) => !isExcluded(search, chain));
    const shortest = Math.min(...allowed.map((chain) => chain.length));
    const chains = allowed.filter((chain) => chain.length === shortest);
    if (chains.length > 1) return { kind: 'ambiguous', chains };
    return chains[0] ? { kind: 'found', chain: chains[0], reason } : { kind: 'none', excluded: shown[0] };
  }
  return { kind: 'none' };
}

function isExcluded({ ignoredSources }: Search, chain: MemberChain): boolean {
  return chain.some((member, depth) => member.explicitOnly || (depth === 0 && ignoredSources.includes(member.name)));
}

/** Each level uses up at least one word, so this ends even where models refer to each other. */
function chainsSpelling(search: Search, words: string, model: ModelInfo): MemberChain[] {
  const index = search.spellings.of(model, search.scope.source);
  const chains: MemberChain[] = [];
  for (let end = words.indexOf(' ') + 1; end > 0; end = words.indexOf(' ', end) + 1) {
    for (const member of index.get(words.slice(0, end)) ?? []) {
      const inner = end < words.length && search.catalogue.membersOf(member.type);
      if (inner) chains.push(...chainsSpelling(search, words.slice(end), inner).map((chain) => [member, ...chain]));
      else if (end === words.length) chains.push([member]);
    }
  }
  return chains;
}

export function pathOf(chain: MemberChain): string[] {
  return chain.map((member) => member.name);
}
