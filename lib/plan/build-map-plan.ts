import type { Callback } from '../convert/converter.js';
import { resolveType, UNKNOWN } from '../model/types/type-info.js';
import { buildMemberPlan } from './build-member-plan.js';
import { converterOf, isScalarRef } from './catalogue.js';
import { checkCoverage } from './checks/coverage.js';
import { checkMap } from './checks/map-checks.js';
import { transformTasks } from './class-transformer/transforms.js';
import { classFieldTasks } from './entities/class-fields.js';
import { findMapHazards } from './hazards/find-hazards.js';
import type { MapContext } from './hazards/finder.js';
import { HazardReporter } from './hazards/hazard-reporter.js';
import { AS_IT_IS, type MapPlan, type MemberPlan, type Shape, type Task } from './map-plan.js';
import { planPassThrough } from './maps/pass-through.js';
import type { Spec } from './maps/spec.js';
import { planSubtypes } from './maps/subtypes.js';
import { sourceKeys, type Matching } from './matching/match.js';
import type { PlanContext } from './plan-context.js';
import { ShapeChooser } from './shapes/shape-chooser.js';

/** Puts the plan of one map together. */
export function buildMapPlan(spec: Spec, matching: Matching, planning: PlanContext): Omit<MapPlan, 'id'> {
  const { config, origin } = spec;
  const { source, destination, matches, report } = matching;
  const hazards = new HazardReporter(spec, report, planning.options);
  const sound = checkMap(spec, matching, planning.registry, planning.catalogue);
  const { skipped, unusedSource } = sound
    ? checkCoverage(spec, matching, planning.catalogue)
    : { skipped: [], unusedSource: [] };
  const map: MapContext = { ...matching, spec, planning, hazards };
  const watching = findMapHazards(map);
  const members = sound ? matches.map((match) => buildMemberPlan(match, map)) : [];
  return {
    name: report.map,
    profile: config.profile?.name,
    origin,
    source,
    destination,
    scalarSource: isScalarRef(config.source),
    accepts: config.policy.accepts,
    subtypes: planSubtypes(spec, report, planning),
    tasks: Object.freeze(tasksOf(map, members, watching)),
    members: Object.freeze(members),
    skipped: skipped.map(({ member, reason }) => ({ member, reason })),
    unusedSource,
    maxDepth: config.maxDepth,
    preserveReferences: config.preserveReferences === true,
    problems: report.problems,
    warnings: report.warnings,
    hazards,
  };
}

function tasksOf(map: MapContext, members: readonly MemberPlan[], watching: readonly Task[]): Task[] {
  const { spec, planning, destination, report, matches } = map;
  const { config } = spec;
  const hook = (fn: Callback): Task => ({ kind: 'hook', fn });
  const built = (): Shape => {
    if (!config.policy.checked) return AS_IT_IS;
    const context = { spec, report, place: destination.name, computed: true, trustsInstances: true };
    return new ShapeChooser(planning, context).direct(UNKNOWN, resolveType(config.destination));
  };

  const tasks: Task[] = [];
  const converter = converterOf(config);
  if (converter) tasks.push({ kind: 'convert', fn: converter.convert.bind(converter), shape: built() });
  else tasks.push(config.factory ? { kind: 'factory', fn: config.factory } : { kind: 'new', class: destination.class });
  tasks.push(...config.beforeMap.map(hook), ...watching, ...members.filter((member) => member.parents.length === 0));

  const nested = members.filter((member) => member.parents.length > 0);
  if (nested.length > 0) tasks.push({ kind: 'nestedMembers', members: nested });
  if (config.passThrough) {
    tasks.push(planPassThrough([...config.passThrough.except, ...config.ignoredSources], map, planning.catalogue));
  }
  if (config.policy.refusesUnknownKeys)
    tasks.push({ kind: 'refuseUnknown', known: new Set(matches.flatMap(sourceKeys)) });
  tasks.push(
    ...classFieldTasks(map),
    ...config.afterMap.map(hook),
    ...(planning.options.runTransforms ? matches.flatMap((match) => transformTasks(match, map)) : []),
    ...config.transformResult.map((fn): Task => ({ kind: 'result', fn, shape: built() })),
  );
  return tasks;
}
