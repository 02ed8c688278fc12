import type { MemberRule } from '../../config/member-rule.js';
import { isHidden, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import type { Report } from '../checks/report.js';
import type { Spec } from '../maps/spec.js';
import { findByConvention, type Search } from './convention.js';
import { sourceByConvention, sourceByRule, type SourceOutcome } from './member-source.js';
import { chooseRule } from './rule-choice.js';

/** An included member whose own map has a rule for a member. */
interface IncludedRule {
  readonly included: MemberInfo;
  readonly model: ModelInfo;
  readonly rule: MemberRule;
}

/**
 * Finds a source under `includeMembers()`. The map from an included member to this destination contributes its rules
 * and its ignores.
 */
export function sourceWithIncluded(
  member: MemberInfo,
  label: string,
  search: Search,
  report: Report,
  mapFrom: (model: ModelInfo) => Spec | undefined,
): SourceOutcome {
  const includedRules = search.included.flatMap((included) => {
    const model = search.catalogue.membersOf(included.type);
    const spec = model && mapFrom(model);
    if (!spec) return [];
    const own = chooseRule(member, spec.lineage, model)?.rule;
    const rule = own ?? spec.config.otherMembers;
    // That map's forOtherMembers() applies only to the members that the included model could fill.
    const applies = own ?? (rule && findByConvention(within(search, model), member).kind !== 'none');
    return rule && applies ? [{ included, model, rule }] : [];
  });
  const giving = includedRules.filter(({ rule }) => !rule.ignore);
  const byRule = sourceByIncludedRule(giving, member, label, search, report);
  if (byRule) return byRule;
  const included = search.included.filter(
    (other) => !includedRules.some(({ included, rule }) => included === other && rule.ignore),
  );
  const sourced = sourceByConvention(member, label, { ...search, included }, report);
  const withheld = 'skip' in sourced && sourced.skip === 'unmapped' && findByConvention(search, member).kind !== 'none';
  return withheld ? { skip: 'ignored' } : sourced;
}

/** The included map's rule applies unless the source itself has the member. */
function sourceByIncludedRule(
  [first, rival]: readonly IncludedRule[],
  member: MemberInfo,
  label: string,
  search: Search,
  report: Report,
): SourceOutcome | undefined {
  if (!first) return undefined;
  const direct = findByConvention({ ...search, included: [] }, member);
  if (direct.kind !== 'none' && !(direct.kind === 'found' && direct.reason === 'flattened')) return undefined;
  if (rival) {
    const message = `'${first.included.name}' and '${rival.included.name}' both have a rule for it. Choose one with mapFrom().`;
    report.add('AMBIGUOUS_MATCH', label, message);
    return {};
  }
  const { included, model, rule } = first;
  if (isHidden(included, search.destination)) return { skip: 'hidden' };
  const inner = within(search, model);
  const sourced = rule.read
    ? sourceByRule(rule.read, 'included member', label, inner, report)
    : sourceByConvention(member, label, inner, report);
  if (!('read' in sourced)) return sourced;
  return {
    ...sourced,
    reason: 'included member',
    within: [included.name],
    through: [included, ...sourced.through],
    rule,
  };
}

function within(search: Search, source: ModelInfo): Search {
  return { ...search, source, included: [], ignoredSources: [] };
}
