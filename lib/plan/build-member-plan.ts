import { didYouMean } from '../errors/did-you-mean.js';
import type { MemberInfo } from '../model/model-info.js';
import type { Visibility } from '../model/strategy.js';
import { modelsWithin, resolveType, UNKNOWN, type TypeInfo } from '../model/types/type-info.js';
import type { Step } from '../steps/step.js';
import { transformSteps } from './transforms/transforms.js';
import { stepsWithReaders } from './entities/aggregate-columns.js';
import { calendarDaySteps, storedShape } from './entities/column-values.js';
import { gettersOn } from './entities/getters.js';
import { generatedKeyChecks } from './entities/own-key.js';
import { planLink, relatedOf, withRelated } from './entities/relation-writing.js';
import { loadedPath } from './entities/relation.js';
import { findMemberHazards } from './hazards/find-hazards.js';
import type { MapContext } from './hazards/finder.js';
import type { MemberPlan, Shape } from './map-plan.js';
import { scopeBeneath } from './maps/scope.js';
import { shapeForHandling } from './matching/listed-members.js';
import { isComputed, labelOf, membersOn, type Match } from './matching/match.js';
import type { PlanContext, ShapeContext } from './plan-context.js';
import { hasAccess, needOf, readSteps } from './read-steps.js';
import type { ReadStep } from './reads.js';
import { holdsObjects } from './shape-choice/nested-shapes.js';
import { ShapeChooser } from './shape-choice/shape-chooser.js';

/** Turns a match into the steps that work its value out, and the shape that the value must take. */
export function buildMemberPlan(match: Match, map: MapContext): MemberPlan {
  const { member, parents, rule, read, within, reason, listed, borrowedFrom = map.spec } = match;
  const { destination, report, planning } = map;
  const label = labelOf(match);
  const watch = findMemberHazards(match, map);
  const transforms = transformSteps(match, map);
  const scope = scopeBeneath(borrowedFrom.scope, label);
  const spec = scope === borrowedFrom.scope ? borrowedFrom : { ...borrowedFrom, scope };
  const context: ShapeContext = {
    spec,
    report,
    member: label,
    place: `${destination.name}.${label}`,
    computed: isComputed(match) || transforms.length > 0,
    storesJson: destination.entity || spec.forward !== undefined,
    onUncut: watch.uncut,
    accepts: member.access?.accepts,
  };

  const linking = rule.link ? planLink(match, context, map) : undefined;
  const link = linking?.link;
  const plain =
    linking?.shape ?? (listed ? shapeForHandling(listed.handling, planning) : shapeOf(match, context, planning));
  if (rule.mergeBy !== undefined && !rule.link) checkMergeBy(rule.mergeBy, member, plain, context, planning);
  const related = relatedOf(member, match, map, watch.partial);
  const shape = storedShape(related ? withRelated(plain, related) : plain, match, map, watch.null);
  const steps = [
    ...rule.preConditions,
    ...readSteps(match, map, watch.absent),
    ...stepsWithReaders(match, planning.catalogue, watch.absentColumn),
    ...transforms,
    ...calendarDaySteps(match, map),
  ];
  const checks = member.storage ? [...generatedKeyChecks(match, map), ...(watch.checks ?? [])] : [];
  return {
    kind: 'member',
    key: member.name,
    access: member.access,
    parents: parents.map(({ member: own, ...parent }) => ({
      ...parent,
      access: own.access,
      related: relatedOf(own, match, map, watch.partial),
    })),
    label,
    reason,
    visibility: visibilityOf(match),
    within,
    withinGetters: hasAccess(match) ? gettersOn(within, map.source, planning.catalogue, 'plain', watch.absent) : within,
    read,
    steps,
    shape: spec.config.policy.enforcesTypes ? present(shape, member, destination.complete) : shape,
    mergeBy: rule.mergeBy,
    link,
    checks,
    storedAt: link || checks.length > 0 ? loadedPath(membersOn(match)) : [],
    primary: member.primary && !listed,
    holdsObjects: holdsObjects(shape),
    seesDestination: steps.some(seesDestination),
    writesUndefined: listed !== undefined,
    invalidates: listed ? undefined : member.invalidates,
    replaces: listed?.replaces === true,
  };
}

function shapeOf(match: Match, context: ShapeContext, planning: PlanContext): Shape {
  const { rule, member, type } = match;
  const chooser = new ShapeChooser(planning, context);
  const read = context.computed || keepsOrmObject(match, planning) ? UNKNOWN : type;
  if (rule.mapWith === undefined && rule.mapWithSource === undefined) return chooser.shape(read, member.type);

  const [source, model] = [rule.mapWithSource, rule.mapWith].map((ref) => (ref === undefined ? ref : resolveType(ref)));
  const within = (containers: TypeInfo): Shape => {
    const from = source ? withElement(isOpen(read) ? containers : read, source) : read;
    return chooser.shape(from, model ? withElement(containers, model) : member.type);
  };
  if (!isOpen(member.type) || !model) return within(isOpen(member.type) ? read : member.type);
  if (!isOpen(read)) return within(read);
  // Neither side says whether it is a list, so the value decides.
  return { kind: 'union', parts: [within({ kind: 'array', element: UNKNOWN }), within(UNKNOWN)] };
}

/** Whether an object of the ORM's own passes as it is: a value such as an ObjectId, or a record into a relation. */
function keepsOrmObject(match: Match, { catalogue }: PlanContext): boolean {
  const { member, type, through } = match;
  if (member.access?.accepts && modelsWithin(type).some((ref) => catalogue.model(ref, 'declared').entity)) return true;
  const read = through.at(-1);
  return read?.access?.readRaw !== undefined && read.storage?.kind === 'column' && needOf(match, catalogue) === 'raw';
}

function isOpen({ kind }: TypeInfo): boolean {
  return kind === 'unknown' || kind === 'json';
}

/** `type` with `element` in place of what its containers hold. */
function withElement(type: TypeInfo, element: TypeInfo): TypeInfo {
  return 'element' in type ? { ...type, element: withElement(type.element, element) } : element;
}

function visibilityOf({ parents, member, through }: Match): readonly Visibility[] {
  return [...through, member, ...parents.map((parent) => parent.member)].flatMap(({ visibility }) => visibility ?? []);
}

function seesDestination(step: ReadStep | Step): boolean {
  return (step.kind === 'step' || step.kind === 'function') && (step.fn?.length ?? 0) >= 3;
}

function checkMergeBy(
  key: string,
  { type }: MemberInfo,
  shape: Shape,
  context: ShapeContext,
  { catalogue }: PlanContext,
): void {
  const child = 'element' in type ? catalogue.membersOf(type.element, 'built') : undefined;
  if (!((shape.kind === 'array' || shape.kind === 'set') && holdsObjects(shape.element))) {
    const message = 'mergeBy() needs a list of mapped objects. Declare the type, as in @AutoMap(() => [Line]).';
    context.report.add('INVALID_RULE', context.member, message);
  } else if (child && !child.members.has(key)) {
    const fix = didYouMean(key, child.members.keys()) || ' Name one of its members, or put @AutoMap() on this one.';
    context.report.add(
      'UNKNOWN_MEMBER',
      context.member,
      `mergeBy() names '${key}', which ${child.name} does not have.${fix}`,
    );
  }
}

/**
 * Adds the check for `null` and absence. A class's member may be `null` unless it is required, since its type was
 * erased.
 */
function present(shape: Shape, { type, required }: MemberInfo, complete: boolean): Shape {
  const nullable = type.nullable === true || type.kind === 'json' || !(complete || required);
  return { kind: 'present', of: shape, nullable, optional: !required };
}
