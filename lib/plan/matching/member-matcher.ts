import { BY_CONVENTION, type MemberRule } from '../../config/member-rule.js';
import { isHidden, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import type { Spec } from '../maps/spec.js';
import type { Path } from '../reads.js';
import type { Search } from './convention.js';
import { followDestination } from './destination.js';
import { sourceWithIncluded } from './included-members.js';
import { withListQueries } from './list-queries.js';
import { destinationPath, labelOf, membersOn, type Match, type Matching } from './match.js';
import { sourceByConvention, sourceByRule, type SourceOutcome } from './member-source.js';
import { bestInverses, pathKey, type Inverse } from './reverse.js';
import { chooseRule, type Choice } from './rule-choice.js';

type Target = Pick<Match, 'parents' | 'member'>;

const NO_PARENTS: Target['parents'] = [];

/** Finds the source of each member of one map. */
export class MemberMatcher {
  constructor(
    private readonly spec: Spec,
    private readonly matching: Matching,
    private readonly search: Search,
    /** The registered map from a model into this map's destination. */
    private readonly mapFrom: (model: ModelInfo) => Spec | undefined,
    /** A reverse map matches by these instead of by convention. */
    private readonly inverses?: ReadonlyMap<string, readonly Inverse[]>,
  ) {}

  matchAll(): void {
    const { destination } = this.matching;
    const ruled = new Set<string>();
    destination.members.forEach((member) => {
      const choice = this.choose(member);
      if (choice && (choice.reason || choice.rule.ignore)) ruled.add(member.name);
      this.match({ parents: NO_PARENTS, member }, choice);
    });
    if (!this.inverses && this.spec.lineage.every(({ pathRules }) => pathRules.length === 0)) return;

    const written = new Set<string>();
    const chosen: { path: Path; choice: Choice }[] = [];
    // Paths that a map ignores or fills whole. The forPath() rules of its bases must not write beneath them.
    const settled = new Set<string>();
    for (const [depth, config] of this.spec.lineage.entries()) {
      for (const { path, rule } of [...config.pathRules].reverse()) {
        if (written.has(pathKey(path)) || (depth > 0 && !destination.members.has(path[0] as string))) continue;
        if (!rule.ignore && isWithin(path, settled)) continue;
        written.add(pathKey(path));
        chosen.unshift({ path, choice: { rule, reason: depth === 0 ? 'rule' : 'inherited rule' } });
      }
      for (const [key, rule] of config.rules) if (rule.ignore || rule.read) settled.add(key);
      for (const { path, rule } of config.pathRules) if (rule.ignore || rule.read) settled.add(pathKey(path));
    }
    // Parents first, since writing a parent would overwrite its members.
    for (const { path, choice } of chosen.sort((a, b) => a.path.length - b.path.length)) this.matchPath(path, choice);
    if (this.inverses) this.unflatten(this.inverses, new Set([...ruled, ...written]));
  }

  /** Writes flattened members back to their nested paths, unless a rule covers that path or a parent of it. */
  private unflatten(inverses: ReadonlyMap<string, readonly Inverse[]>, ruled: ReadonlySet<string>): void {
    const { source, destination } = this.matching;
    for (const rivals of inverses.values()) {
      const { path } = rivals[0] as Inverse;
      if (path.length < 2 || isWithin(path, ruled)) continue;
      const target = followDestination(path, destination, this.search.catalogue);
      if ('code' in target || membersOn(target).some((member) => chooseRule(member, [], source)?.rule.ignore)) continue;
      // Members with rules were skipped above, so this can only be the rule of forOtherMembers().
      this.match(target, this.choose(membersOn(target)[0] as MemberInfo));
    }
  }

  private choose(member: MemberInfo): Choice | undefined {
    const { origin, lineage, config } = this.spec;
    if (origin === 'instanceCopy') return { rule: BY_CONVENTION };
    const choice = chooseRule(member, lineage, this.matching.source);
    // What is copied has the destination's shape already, so @MapFrom does not apply.
    if (origin === 'copy' && choice?.reason === 'decorator') return undefined;
    if (choice || !config.otherMembers || !member.writable || member.explicitOnly) return choice;
    return { rule: config.otherMembers, reason: config.otherMembers.read && 'rule' };
  }

  private matchPath(path: Path, choice: Choice): void {
    const { destination, report, matches } = this.matching;
    const target = followDestination(path, destination, this.search.catalogue);
    const parentIsMapped = matches.some((match) => match.parents.length === 0 && match.member.name === path[0]);
    if ('code' in target) report.add(target.code, path.join('.'), target.message);
    else if (choice.rule.ignore && parentIsMapped) {
      const message = `'${path[0]}' is mapped whole, so one of its members cannot be ignored from here. Ignore it in the nested map.`;
      report.add('INVALID_RULE', path.join('.'), message);
    } else this.match(target, choice);
  }

  private match(target: Target, choice: Choice | undefined): void {
    const label = labelOf(target);
    const sourced = this.source(target, choice, label);
    if ('read' in sourced) {
      const { reason, read, within, type, through, rule = choice?.rule ?? BY_CONVENTION } = sourced;
      const { parents, member } = target;
      const match = { reason, read, within, type, through, rule, parents, member };
      this.matching.matches.push(withListQueries(match, this.search.catalogue, this.matching.report));
    } else if (sourced.skip) this.matching.skipped.push({ member: label, reason: sourced.skip, hint: sourced.hint });
  }

  private source(target: Target, choice: Choice | undefined, label: string): SourceOutcome {
    const { member } = target;
    const { report } = this.matching;
    if (choice?.rule.ignore) return { skip: 'ignored' };
    if (!member.writable) {
      if (choice?.rule.read && choice.reason === 'rule') {
        report.add('INVALID_RULE', label, 'The member has a getter and no setter. Remove the rule, or add a setter.');
      }
      return { skip: 'read-only' };
    }
    if (choice?.rule.read) return sourceByRule(choice.rule.read, choice.reason ?? 'rule', label, this.search, report);
    if (this.inverses) return this.sourceInReverse(target, choice, label);
    if (!choice && member.explicitOnly) return { skip: 'ignored' };
    if (choice || this.search.included.length === 0) return sourceByConvention(member, label, this.search, report);
    return sourceWithIncluded(member, label, this.search, report, this.mapFrom);
  }

  private sourceInReverse(target: Target, choice: Choice | undefined, label: string): SourceOutcome {
    const rivals = this.inverses?.get(pathKey(destinationPath(target))) ?? [];
    const best = bestInverses(rivals);
    if (best.length > 1) {
      const names = best.map(({ from }) => `'${from.through.map(({ name }) => name).join('.')}'`);
      const message = `${names.join(' and ')} both write back to it. Choose one with mapFrom().`;
      this.matching.report.add('AMBIGUOUS_MATCH', label, message);
      return {};
    }
    // The reverse map's own rule writes the member even where the forward rule cannot be inverted.
    const own = choice?.reason ? choice.rule : undefined;
    const inverse = best[0] ?? (own && rivals[0]);
    if (!inverse)
      return own ? sourceByConvention(target.member, label, this.search, this.matching.report) : { skip: 'unmapped' };
    if (!own && this.search.ignoredSources.includes(inverse.from.through[0]?.name ?? '')) return { skip: 'ignored' };
    if (!own && !inverse.named && membersOn(target).some((member) => member.explicitOnly)) return { skip: 'ignored' };
    if (inverse.from.through.some((member) => isHidden(member, this.matching.destination))) return { skip: 'hidden' };
    return { ...inverse.from, rule: combine(inverse.rule ?? BY_CONVENTION, choice?.rule) };
  }
}

/** Whether the path, or one of its parents, is among the keys. */
function isWithin(path: Path, keys: ReadonlySet<string>): boolean {
  return path.some((_key, depth) => keys.has(pathKey(path.slice(0, depth + 1))));
}

/** A reverse map's own chain follows the inverted converters, or replaces them if it changes the value itself. */
function combine(inverted: MemberRule, own: MemberRule | undefined): MemberRule {
  if (!own) return inverted;
  const steps = own.steps.some((step) => step.computes) ? own.steps : [...inverted.steps, ...own.steps];
  return { ...own, steps, mapWith: own.mapWith ?? inverted.mapWith, mapWithSource: inverted.mapWithSource };
}
