import { BY_CONVENTION, computes, type MemberRule } from '../config/member-rule.js';
import type { Registry } from '../config/registry.js';
import { isHidden, type MemberInfo } from '../model/model-info.js';
import { findByConvention, type Search } from './convention.js';
import { followDestination } from './destination.js';
import type { Path } from './map-plan.js';
import { destinationPath, labelOf, type Match, type Matching } from './match.js';
import { bestInverses, pathKey, type Inverse } from './reverse.js';
import { chooseRule, type Choice } from './rule-choice.js';
import { sourceByConvention, sourceByRule, type Sourced } from './sourcing.js';
import type { Spec } from './specs.js';

type Target = Pick<Match, 'parents' | 'member'>;

/** Finds the source of each member of one map. */
export class Matcher {
  constructor(
    private readonly spec: Spec,
    private readonly matching: Matching,
    private readonly search: Search,
    private readonly registry: Registry,
    /** Only in a reverse map, where they take the place of convention. */
    private readonly inverses?: ReadonlyMap<string, readonly Inverse[]>,
  ) {}

  matchAll(): void {
    const { source, destination } = this.matching;
    const spokenFor = new Set<string>();
    for (const member of destination.members.values()) {
      const choice = this.choose(member);
      if (choice) spokenFor.add(member.name);
      this.match({ parents: [], member }, choice);
    }

    const written = new Set<string>();
    for (const [depth, config] of this.spec.line.entries()) {
      // A later rule for a path replaces an earlier one.
      for (const { path, rule } of new Map(config.pathRules.map((each) => [pathKey(each.path), each])).values()) {
        if (written.has(pathKey(path)) || (depth > 0 && !destination.members.has(path[0] as string))) continue;
        written.add(pathKey(path));
        this.matchPath(path, { rule, reason: depth === 0 ? 'rule' : 'inherited rule' });
      }
    }
    for (const [key, [inverse]] of this.inverses ?? []) {
      const path = inverse?.path ?? [];
      if (path.length < 2 || written.has(key) || spokenFor.has(path[0] as string)) continue;
      const target = followDestination(path, destination, this.search.catalogue);
      if ('code' in target) continue;
      if (!chooseRule(target.member, [], source)?.rule.ignore) this.match(target, undefined);
    }
  }

  private choose(member: MemberInfo): Choice | undefined {
    const { origin, line, config } = this.spec;
    if (origin === 'instanceCopy') return { rule: BY_CONVENTION };
    const choice = chooseRule(member, line, this.matching.source);
    // What is copied or parsed has the destination's shape already, so @MapFrom does not apply.
    if ((origin === 'copy' || origin === 'parse') && choice?.reason === 'decorator') return undefined;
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
      this.matching.matches.push({
        reason,
        read,
        within,
        type,
        through,
        rule,
        parents: target.parents,
        member: target.member,
      });
    } else if (sourced.skip) this.matching.skipped.push({ member: label, reason: sourced.skip, hint: sourced.hint });
  }

  private source(target: Target, choice: Choice | undefined, label: string): Sourced {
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
    return (
      (choice ? undefined : this.sourceByIncludedRule(member, label)) ??
      sourceByConvention(member, label, this.search, report)
    );
  }

  private sourceInReverse(target: Target, choice: Choice | undefined, label: string): Sourced {
    const rivals = this.inverses?.get(pathKey(destinationPath(target))) ?? [];
    const best = bestInverses(rivals);
    if (best.length > 1) {
      const names = best.map(({ from }) => `'${from.through.map(({ name }) => name).join('.')}'`);
      this.matching.report.add(
        'AMBIGUOUS_MATCH',
        label,
        `${names.join(' and ')} both write back to it. Choose one with mapFrom().`,
      );
      return {};
    }
    // A rule that was written for this member asks for it, whatever the forward map did.
    const own = choice?.reason ? choice.rule : undefined;
    const inverse = best[0] ?? (own && rivals[0]);
    if (!inverse)
      return own ? sourceByConvention(target.member, label, this.search, this.matching.report) : { skip: 'unmapped' };
    if (inverse.from.through.some((member) => isHidden(member, this.matching.destination))) return { skip: 'hidden' };
    return { ...inverse.from, rule: combine(inverse.rule ?? BY_CONVENTION, choice?.rule) };
  }

  /** The map from an included member to the destination lends its rules, unless the source itself has the member. */
  private sourceByIncludedRule(member: MemberInfo, label: string): Sourced | undefined {
    const { search, matching } = this;
    const lenders = search.included.flatMap((holder) => {
      const model = search.catalogue.membersOf(holder.type);
      const rule = model && this.registry.find(model.ref, matching.destination.ref)?.rules.get(member.name);
      return rule && !rule.ignore ? [{ holder, model, rule }] : [];
    });
    const [lender, rival] = lenders;
    if (!lender) return undefined;
    const direct = findByConvention({ ...search, included: [] }, member);
    if (direct.kind !== 'none' && !(direct.kind === 'found' && direct.reason === 'flattened')) return undefined;
    if (rival) {
      const message = `'${lender.holder.name}' and '${rival.holder.name}' both have a rule for it. Choose one with mapFrom().`;
      matching.report.add('AMBIGUOUS_MATCH', label, message);
      return {};
    }
    const { holder, model, rule } = lender;
    if (isHidden(holder, matching.destination)) return { skip: 'hidden' };
    const inner: Search = { ...search, source: model, included: [], ignoredSources: [] };
    const sourced = rule.read
      ? sourceByRule(rule.read, 'included member', label, inner, matching.report)
      : sourceByConvention(member, label, inner, matching.report);
    if (!('read' in sourced)) return sourced;
    return {
      ...sourced,
      reason: 'included member',
      within: [holder.name],
      through: [holder, ...sourced.through],
      rule,
    };
  }
}

/** A reverse map's own chain follows the inverted converters, or replaces them if it changes the value itself. */
function combine(inverted: MemberRule, own: MemberRule | undefined): MemberRule {
  if (!own) return inverted;
  const steps = own.steps.some(computes) ? own.steps : [...inverted.steps, ...own.steps];
  return { ...own, steps, mapWith: own.mapWith ?? inverted.mapWith, mapWithSource: inverted.mapWithSource };
}
