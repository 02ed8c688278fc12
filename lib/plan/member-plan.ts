import { computes } from '../config/member-rule.js';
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
  const steps = rule.preConditions.map((fn): Step => ({ kind: 'preCondition', fn })).concat(stepsOf(read), rule.steps);
  if (rule.mergeBy !== undefined && !isListOfObjects(shape)) {
    report.add(
      'INVALID_RULE',
      label,
      'mergeBy() needs a list of mapped objects. Declare the type, as in @AutoMap(() => [Line]).',
    );
  }
  return Object.freeze({
    kind: 'member',
    key: member.name,
    parents: parents.map(({ id, key, class: type, shared }) => ({ id, key, class: type, shared })),
    label,
    reason,
    gates: gatesOf(match),
    within,
    read,
    steps,
    shape: spec.parse ? present(shape, member, destination.complete) : shape,
    mergeBy: rule.mergeBy,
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

function gatesOf({ parents, member, through }: Match): Visibility[] {
  const gates: Visibility[] = [];
  for (const { visibility } of through.concat(
    member,
    parents.map((parent) => parent.member),
  ))
    if (visibility) gates.push(visibility);
  return gates;
}

function stepsOf(read: Read): Step[] {
  if (read.kind !== 'path') return [read];
  return read.path.map((key) => ({ kind: 'get', key, otherKey: read.otherKey }));
}

function seesDestination(step: Step): boolean {
  const isOffered = ['preCondition', 'function', 'transform', 'condition'].includes(step.kind);
  return isOffered && 'fn' in step && step.fn.length >= 3;
}

function isListOfObjects(shape: Shape): boolean {
  return (shape.kind === 'array' || shape.kind === 'set') && holdsObjects(shape.element);
}

/** A class cannot say at run time that a member is not nullable, unless the member is required. */
function present(shape: Shape, { type, required }: MemberInfo, complete: boolean): Shape {
  const nullable = type.nullable === true || type.kind === 'json' || !(complete || required);
  return { kind: 'present', of: shape, nullable, optional: !required };
}
