import type { MapConfig } from '../../config/map-config.js';
import { BY_CONVENTION, type MemberRule } from '../../config/member-rule.js';
import type { Callback } from '../../convert/converter.js';
import type { MapFromAnnotation } from '../../model/annotations.js';
import { concerns, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import { preCondition } from '../../steps/condition.js';
import { defaultValue } from '../../steps/substitute.js';
import { transform } from '../../steps/transform.js';
import type { Reason } from '../reads.js';

export interface Choice {
  readonly rule: MemberRule;
  /** Absent where nothing was said about the member. */
  readonly reason?: Reason;
}

const IGNORED: MemberRule = { ...BY_CONVENTION, ignore: true };

/** A member's own rule, else an inherited one, else a decorator's. */
export function chooseRule(member: MemberInfo, lineage: readonly MapConfig[], source: ModelInfo): Choice | undefined {
  for (const config of lineage) {
    const rule = config.rules.get(member.name);
    if (rule) return { rule, reason: config === lineage[0] ? 'rule' : 'inherited rule' };
  }
  if (member.rules.length + member.ignoredFor.length === 0) return undefined;
  const fitting = member.rules.filter((annotation) => concerns(annotation.source, source));
  const annotation = fitting.find((candidate) => candidate.source) ?? fitting[0];
  if (annotation) return { rule: ruleOf(annotation), reason: 'decorator' };
  return member.ignoredFor.some((counterpart) => concerns(counterpart, source)) ? { rule: IGNORED } : undefined;
}

function ruleOf({ from, when, transform: change, default: fallback }: MapFromAnnotation): MemberRule {
  return {
    read: typeof from === 'string' ? { kind: 'path', path: from } : { kind: 'function', fn: from as Callback },
    preConditions: when ? [preCondition(when)] : [],
    steps: [...(change ? [transform(change)] : []), ...(fallback === undefined ? [] : [defaultValue(fallback)])],
  };
}
