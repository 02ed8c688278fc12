import type { MemberRule, ReadRule, WrittenPath } from '../../config/member-rule.js';
import { didYouMean } from '../../errors/did-you-mean.js';
import type { MemberInfo } from '../../model/model-info.js';
import { UNKNOWN } from '../../model/types/type-info.js';
import type { Report } from '../checks/report.js';
import type { Path, Reason, SkipReason } from '../reads.js';
import { findByConvention, pathOf, type Search } from './convention.js';
import type { MemberSource } from './match.js';
import { followPath, type FollowedPath } from './source-path.js';

/** Why a member has no source. Without a reason, a problem has been reported. */
export interface NoSource {
  readonly skip?: SkipReason;
  readonly hint?: string;
}

export type SourceOutcome = (MemberSource & { readonly rule?: MemberRule }) | NoSource;

const NOT_INCLUDED: Path = [];

/** Checks the source that a rule names. */
export function sourceByRule(
  read: ReadRule,
  reason: Reason,
  label: string,
  search: Search,
  report: Report,
): SourceOutcome {
  const follow = (path: WrittenPath): FollowedPath[] => {
    const found = followPath(path, search.source, search.destination, search.catalogue);
    if ('path' in found) return [found];
    report.add(found.code, label, found.message);
    return [];
  };
  if (read.kind === 'path') {
    const [found] = follow(read.path);
    return found
      ? {
          reason,
          read: { kind: 'path', path: found.path },
          within: NOT_INCLUDED,
          type: found.type,
          through: found.through,
        }
      : {};
  }
  if (read.kind !== 'paths') return { reason, read, within: NOT_INCLUDED, type: UNKNOWN, through: [] };
  const all = read.paths.flatMap(follow);
  if (all.length < read.paths.length) return {};
  const through = all.flatMap((found) => found.through);
  return {
    reason,
    read: { ...read, paths: all.map((found) => found.path) },
    within: NOT_INCLUDED,
    type: UNKNOWN,
    through,
  };
}

export function sourceByConvention(member: MemberInfo, label: string, search: Search, report: Report): SourceOutcome {
  if (search.source.open) return fromOpenSource(member, search);
  const outcome = findByConvention(search, member);
  switch (outcome.kind) {
    case 'found': {
      const { chain, reason } = outcome;
      const { type } = chain.at(-1) as MemberInfo;
      return { reason, read: { kind: 'path', path: pathOf(chain) }, within: NOT_INCLUDED, type, through: chain };
    }
    case 'hidden':
      return { skip: 'hidden' };
    case 'ambiguous': {
      const paths = outcome.chains.map((way) => `'${pathOf(way).join('.')}'`);
      report.add('AMBIGUOUS_MATCH', label, `${paths.join(' and ')} match equally well. Choose one with mapFrom().`);
      return {};
    }
    default: {
      if (search.runTransforms && member.transforms.length > 0 && !outcome.excluded && !search.destination.entity) {
        const read = { kind: 'constant', value: undefined } as const;
        return { reason: 'decorator', read, within: NOT_INCLUDED, type: UNKNOWN, through: [] };
      }
      const excluded = outcome.excluded && pathOf(outcome.excluded).join('.');
      const hint = excluded
        ? ` '${excluded}' is never matched by convention: it is excluded, not selected, or named in ignoreSource().`
        : didYouMean(member.name, search.source.members.keys());
      return { skip: 'unmapped', hint };
    }
  }
}

function fromOpenSource({ name, alias }: MemberInfo, { scope }: Search): SourceOutcome {
  const spelled = scope.source === scope.destination ? name : scope.source.join(scope.destination.split(name));
  const otherKey = alias ?? (spelled === name ? undefined : spelled);
  return {
    reason: 'same name',
    read: { kind: 'path', path: [name], otherKey },
    within: NOT_INCLUDED,
    type: UNKNOWN,
    through: [],
  };
}
