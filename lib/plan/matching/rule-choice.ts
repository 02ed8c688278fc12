import type { MapConfig } from '../../config/map-config.js';
import { BY_CONVENTION, type Callback, type MemberRule, type StepRule } from '../../config/member-rule.js';
import type { MapFromAnnotation } from '../../model/annotations.js';
import { concerns, type MemberInfo, type ModelInfo } from '../../model/model-info.js';
import type { Reason } from '../map-plan.js';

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

function ruleOf({ from, when, transform, default: fallback }: MapFromAnnotation): MemberRule {
  const steps: StepRule[] = [];
  if (transform) steps.push({ kind: 'transform', fn: transform as Callback });
  if (fallback !== undefined) steps.push({ kind: 'substitute', value: fallback, forNull: false });
  return {
    read: typeof from === 'string' ? { kind: 'path', path: from } : { kind: 'function', fn: from as Callback },
    preConditions: when ? [when as Callback] : [],
    steps,
  };
}
