import type { Callback } from '../config/member-rule.js';
import { resolveType, UNKNOWN } from '../model/type-info.js';
import { converterOf, isScalarRef } from './catalogue.js';
import { classFieldTasks } from './class-fields.js';
import { checkCoverage } from './coverage.js';
import { findMapHazards } from './hazards/find-hazards.js';
import type { MapContext } from './hazards/finder.js';
import { HazardReporter } from './hazards/hazard-reporter.js';
import { checkMap } from './map-checks.js';
import type { MapPlan, MemberPlan, Task } from './map-plan.js';
import { sourceKeys, type Matching } from './match.js';
import { planMember } from './member-plan.js';
import { planPassThrough } from './pass-through.js';
import type { Planning } from './planning.js';
import type { Shape } from './shape.js';
import { Shaper } from './shaper.js';
import type { Spec } from './specs.js';
import { planSubtypes } from './subtypes.js';
import { transformTasks } from './transforms.js';
import { deliveredShape } from './verbatim.js';

/** Puts the plan of one map together. */
export function assemble(spec: Spec, matching: Matching, planning: Planning): Omit<MapPlan, 'id'> {
  const { config, origin } = spec;
  const { source, destination, matches, report } = matching;
  const hazards = new HazardReporter(spec, report, planning.options);
  const sound = checkMap(spec, matching, planning.registry, planning.catalogue);
  const { skipped, unusedSource } = sound
    ? checkCoverage(spec, matching, planning.catalogue)
    : { skipped: [], unusedSource: [] };
  const map: MapContext = { ...matching, spec, planning, hazards };
  const watching = findMapHazards(map);
  const members = sound ? matches.map((match) => planMember(match, map)) : [];
  return {
    name: report.map,
    profile: config.profile?.name,
    origin,
    source,
    destination,
    scalarSource: isScalarRef(config.source),
    verbatim: config.verbatim !== undefined,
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
    if (config.verbatim) return deliveredShape({ kind: 'asIs' }, planning);
    const site = { spec, report, place: destination.name, computed: true, keepsInstances: true };
    return new Shaper(planning, site).direct(UNKNOWN, resolveType(config.destination));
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
  if (spec.parse?.refusesUnknown) tasks.push({ kind: 'refuseUnknown', known: new Set(matches.flatMap(sourceKeys)) });
  tasks.push(
    ...classFieldTasks(map),
    ...config.afterMap.map(hook),
    ...(planning.options.runTransforms ? matches.flatMap((match) => transformTasks(match, map)) : []),
    ...config.transformResult.map((fn): Task => ({ kind: 'result', fn, shape: built() })),
  );
  return tasks;
}
