import { BY_CONVENTION } from '../config/member-rule.js';
import type { Callback } from '../convert/converter.js';
import { resolveType, UNKNOWN } from '../model/types/type-info.js';
import { buildMemberPlan } from './build-member-plan.js';
import { converterOf, isScalarRef } from './catalogue.js';
import { checkCoverage, unusedMembers } from './checks/coverage.js';
import { checkMap } from './checks/map-checks.js';
import { transformTasks } from './transforms/transforms.js';
import { classFieldTasks } from './entities/class-fields.js';
import { findMapHazards, type MapWatch } from './hazards/find-hazards.js';
import type { MapContext } from './hazards/finder.js';
import { HazardReporter } from './hazards/hazard-reporter.js';
import { AS_IT_IS, type MapPlan, type MemberPlan, type Shape, type Task } from './map-plan.js';
import { planPassThrough } from './maps/pass-through.js';
import type { Spec } from './maps/spec.js';
import { planSubtypes } from './maps/subtypes.js';
import { sourceKeys, type Match, type Matching } from './matching/match.js';
import type { PlanContext } from './plan-context.js';
import { ShapeChooser } from './shape-choice/shape-chooser.js';

/** What is left to do for a plan after it has been checked. */
export type Completion = () => Pick<MapPlan, 'tasks' | 'members' | 'unusedSource'>;

/** Checks one map and fills in its plan, but for what cannot be wrong: that waits until the map is first used. */
export function buildMapPlan(plan: MapPlan, spec: Spec, matching: Matching, planning: PlanContext): Completion {
  const { config, origin } = spec;
  const { source, destination, report } = matching;
  const hazards = new HazardReporter(spec, report, planning.options);
  const isSound = checkMap(spec, matching, planning.registry, planning.catalogue);
  const skipped = isSound ? checkCoverage(spec, matching, planning.catalogue) : [];
  const map: MapContext = {
    source,
    destination,
    matches: matching.matches,
    skipped: matching.skipped,
    report,
    spec,
    planning,
    hazards,
  };
  const watch = findMapHazards(map);
  const matches = isSound ? matching.matches : [];
  const checked = matches.map((match) => (isPlainCopy(match, map) ? undefined : buildMemberPlan(match, map)));
  const subtypes = planSubtypes(spec, report, planning);
  const built = (converterOf(config) ?? config.transformResult[0]) ? builtShape(map) : AS_IT_IS;
  Object.assign(plan, {
    name: report.map,
    profile: config.profile?.name,
    origin,
    source,
    destination,
    scalarSource: isScalarRef(config.source),
    accepts: config.policy.accepts,
    subtypes,
    skipped: skipped.map(({ member, reason }) => ({ member, reason })),
    maxDepth: config.maxDepth,
    preserveReferences: config.preserveReferences === true,
    problems: report.problems,
    warnings: report.warnings,
    hazards,
    resultChecks: watch.onResult,
  } satisfies Omit<MapPlan, 'id' | keyof ReturnType<Completion>>);
  return () => {
    const members = matches.map((match, index) => checked[index] ?? buildMemberPlan(match, map));
    return {
      members,
      tasks: tasksOf(map, members, watch, built),
      unusedSource: isSound ? unusedMembers(spec, matching) : [],
    };
  };
}

/** Most members of a DTO copy a scalar as it is, in which start-up can find neither a problem nor a hazard. */
function isPlainCopy({ rule, type, member, through }: Match, { destination }: MapContext): boolean {
  const isSameScalar = type.kind === 'scalar' && member.type.kind === 'scalar' && type.scalar === member.type.scalar;
  if (!isSameScalar || rule !== BY_CONVENTION || destination.entity || destination.trace?.untraced.length) return false;
  return through.length === 1 && through[0]?.transforms.length === 0 && member.transforms.length === 0;
}

/** The shape of what `convertUsing` or `transformResult` gives for the whole object. */
function builtShape({ spec, report, destination, planning }: MapContext): Shape {
  if (!spec.config.policy.checked) return AS_IT_IS;
  const context = { spec, report, place: destination.name, computed: true, trustsInstances: true };
  return new ShapeChooser(planning, context).direct(UNKNOWN, resolveType(spec.config.destination));
}

/** The tasks in which a user's function can put anything into the destination. */
const USER_TASKS = new Set<Task['kind']>(['factory', 'convert', 'hook', 'result']);

function tasksOf(map: MapContext, members: readonly MemberPlan[], watch: MapWatch, built: Shape): Task[] {
  const { spec, planning, destination, matches } = map;
  const { config } = spec;
  const hook = (fn: Callback): Task => ({ kind: 'hook', fn });

  const tasks: Task[] = [];
  const converter = converterOf(config);
  if (converter) tasks.push({ kind: 'convert', fn: converter.convert.bind(converter), shape: built });
  else if (config.factory) tasks.push({ kind: 'factory', fn: config.factory });
  else tasks.push({ kind: 'new', class: destination.class, create: destination.create });
  tasks.push(
    ...config.beforeMap.map(hook),
    ...watch.onObject,
    ...members.filter((member) => member.parents.length === 0),
  );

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
    ...config.transformResult.map((fn): Task => ({ kind: 'result', fn, shape: built })),
  );
  return tasks.some(({ kind }) => USER_TASKS.has(kind)) ? [...tasks, ...watch.onResult] : tasks;
}
