import { computes, type MemberRule } from '../config/member-rule.js';
import { didYouMean } from '../errors/did-you-mean.js';
import type { MemberInfo } from '../model/model-info.js';
import type { Visibility } from '../model/strategy.js';
import { resolveType, UNKNOWN, type TypeInfo } from '../model/type-info.js';
import type { MemberPlan, Read, Step } from './map-plan.js';
import { labelOf, type Match, type Matching } from './match.js';
import type { Planning, Site } from './planning.js';
import { holdsObjects, type Shape } from './shape.js';
import { Shaper } from './shaper.js';
import type { Spec } from './specs.js';
import { deliveredShape } from './verbatim.js';

// Start-up plans thousands of members, and most need nothing but a read.
const NONE: readonly never[] = [];

/** Turns a match into the steps that work its value out, and the shape that the value must take. */
export function planMember(
  match: Match,
  spec: Spec,
  { destination, report }: Matching,
  planning: Planning,
): MemberPlan {
  const { member, parents, rule, read, within, reason, listed } = match;
  const label = labelOf(match);
  const computed = read.kind !== 'path' || rule.steps.some(computes);
  const storesJson = destination.entity || spec.forward !== undefined;
  const site: Site = { spec, report, member: label, place: `${destination.name}.${label}`, computed, storesJson };

  const shape = listed ? deliveredShape(listed.delivery, planning) : shapeOf(match, site, planning);
  const steps = stepsOf(read, rule);
  if (rule.mergeBy !== undefined) checkMergeBy(rule.mergeBy, member, shape, site, planning);
  return Object.freeze({
    kind: 'member',
    key: member.name,
    parents: parents.length === 0 ? NONE : parents.map(({ member: _, ...parent }) => parent),
    label,
    reason,
    gates: gatesOf(match),
    within,
    read,
    steps,
    shape: spec.parse ? present(shape, member, destination.complete) : shape,
    mergeBy: rule.mergeBy,
    primary: member.primary && !listed,
    nests: holdsObjects(shape),
    seesDestination: steps.some(seesDestination),
    verbatim: listed !== undefined,
    replaces: listed?.replaces === true,
  });
}

function shapeOf({ rule, member, type }: Match, site: Site, planning: Planning): Shape {
  const shaper = new Shaper(planning, site);
  const read = site.computed ? UNKNOWN : type;
  if (rule.mapWith === undefined && rule.mapWithSource === undefined) return shaper.shape(read, member.type);

  const [source, model] = [rule.mapWithSource, rule.mapWith].map((ref) => (ref === undefined ? ref : resolveType(ref)));
  const within = (containers: TypeInfo): Shape => {
    const from = source ? withElement(isOpen(read) ? containers : read, source) : read;
    return shaper.shape(from, model ? withElement(containers, model) : member.type);
  };
  if (!isOpen(member.type) || !model) return within(isOpen(member.type) ? read : member.type);
  if (!isOpen(read)) return within(read);
  // Neither side says whether it is a list, so the value decides.
  return { kind: 'union', parts: [within({ kind: 'array', element: UNKNOWN }), within(UNKNOWN)] };
}

function isOpen({ kind }: TypeInfo): boolean {
  return kind === 'unknown' || kind === 'json';
}

/** `type` with `element` in place of what its containers hold. */
function withElement(type: TypeInfo, element: TypeInfo): TypeInfo {
  return 'element' in type ? { ...type, element: withElement(type.element, element) } : element;
}

function gatesOf({ parents, member, through }: Match): readonly Visibility[] {
  if (parents.length === 0 && !member.visibility && !through.some(isGated)) return NONE;
  return [...through, member, ...parents.map((parent) => parent.member)].flatMap(({ visibility }) => visibility ?? []);
}

function isGated({ visibility }: MemberInfo): boolean {
  return visibility !== undefined;
}

function stepsOf(read: Read, { preConditions, steps }: MemberRule): Step[] {
  const reads =
    read.kind === 'path' ? read.path.map((key): Step => ({ kind: 'get', key, otherKey: read.otherKey })) : [read];
  if (preConditions.length + steps.length === 0) return reads;
  return [...preConditions.map((fn): Step => ({ kind: 'preCondition', fn })), ...reads, ...steps];
}

function seesDestination(step: Step): boolean {
  return (
    'fn' in step && step.fn.length >= 3 && ['preCondition', 'function', 'transform', 'condition'].includes(step.kind)
  );
}

function checkMergeBy(key: string, { type }: MemberInfo, shape: Shape, site: Site, { catalogue }: Planning): void {
  const child = 'element' in type ? catalogue.membersOf(type.element, 'built') : undefined;
  if (!((shape.kind === 'array' || shape.kind === 'set') && holdsObjects(shape.element))) {
    const message = 'mergeBy() needs a list of mapped objects. Declare the type, as in @AutoMap(() => [Line]).';
    site.report.add('INVALID_RULE', site.member, message);
  } else if (child && !child.members.has(key)) {
    const fix = didYouMean(key, child.members.keys()) || ' Name one of its members, or put @AutoMap() on this one.';
    site.report.add(
      'UNKNOWN_MEMBER',
      site.member,
      `mergeBy() names '${key}', which ${child.name} does not have.${fix}`,
    );
  }
}

/** A class cannot say at run time that a member is not nullable, unless the member is required. */
function present(shape: Shape, { type, required }: MemberInfo, complete: boolean): Shape {
  const nullable = type.nullable === true || type.kind === 'json' || !(complete || required);
  return { kind: 'present', of: shape, nullable, optional: !required };
}
