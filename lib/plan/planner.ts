import type { MapConfig } from '../config/map-config.js';
import type { Policy } from '../config/policy.js';
import type { Registry } from '../config/registry.js';
import { reportOf, type MapperProblem } from '../errors/mapper-config.error.js';
import type { Models } from '../model/models.js';
import { resolveType, UNKNOWN } from '../model/types/type-info.js';
import { buildMapPlan, type Completion } from './build-map-plan.js';
import { Catalogue } from './catalogue.js';
import { Report } from './checks/report.js';
import type { MapPlan, Shape } from './map-plan.js';
import { SpecCache } from './maps/spec-cache.js';
import type { Spec } from './maps/spec.js';
import { MatchingCache } from './matching/matching-cache.js';
import type { PlanContext } from './plan-context.js';
import type { PlannerOptions } from './planner-options.js';
import { reachOf, type Reach } from './reach.js';
import { ShapeChooser } from './shape-choice/shape-chooser.js';
import { typeName } from './shape-choice/type-name.js';

/** A shape that has been checked, with all the maps beneath it. */
export interface Root extends Reach {
  readonly name: string;
  readonly shape: Shape;
}

/** Plans the maps of one state of a registry, each once, when it is first needed. */
export class Planner implements PlanContext {
  readonly catalogue: Catalogue;
  readonly specs: SpecCache;
  private readonly matchings: MatchingCache;
  private readonly plans = new Map<Spec, MapPlan>();
  private readonly checked = new Set<MapPlan>();
  private readonly unchecked: Spec[] = [];
  private readonly completions = new Map<MapPlan, Completion>();

  constructor(
    readonly registry: Registry,
    models: Models,
    readonly options: PlannerOptions,
  ) {
    this.catalogue = new Catalogue(models, registry);
    this.specs = new SpecCache(registry);
    this.matchings = new MatchingCache(this.catalogue, registry, this.specs, options.runTransforms);
  }

  /** Throws one error with the problems of every map. */
  validate(): void {
    for (const config of this.registry.maps) this.planOf(this.specs.registered(config));
    this.buildAll();
    this.check([...this.plans.values()], this.registry.problems);
  }

  /** The plan of a registered map, problems and all. */
  inspect(config: MapConfig): MapPlan {
    const plan = this.planOf(this.specs.registered(config));
    this.reachOf({ kind: 'object', plan });
    return plan;
  }

  /** Completes the plans that a value of this shape can pass through. */
  reachOf(shape: Shape): Reach {
    this.buildAll();
    return reachOf(shape, this.options.depthLimit, (plan) => {
      Object.assign(plan, this.completions.get(plan)?.());
      this.completions.delete(plan);
    });
  }

  rootOf(config: MapConfig): Root & { readonly plan: MapPlan } {
    const plan = this.planOf(this.specs.registered(config));
    return { ...this.root({ kind: 'object', plan }), name: plan.name, plan };
  }

  /** The shape that makes a value of any type from data, with no registered map. */
  standaloneRoot(type: unknown, policy: Policy): Root {
    const to = resolveType(type);
    const name = typeName(to, this.catalogue.models);
    const spec = this.specs.standalone(Object, policy);
    const report = new Report(name, spec);
    const of = new ShapeChooser(this, { spec, report, place: name, computed: false }).shape(UNKNOWN, to);
    const shape: Shape = { kind: 'present', of, nullable: to.nullable === true, optional: to.optional === true };
    return { ...this.root(shape, report.problems), name };
  }

  planOf(spec: Spec): MapPlan {
    let plan = this.plans.get(spec);
    if (plan) return plan;
    this.plans.set(spec, (plan = { id: this.plans.size } as MapPlan));
    this.unchecked.push(spec);
    return plan;
  }

  checkedPlanOf(spec: Spec): MapPlan {
    const plan = this.planOf(spec);
    if (this.checked.has(plan)) return plan;
    this.root({ kind: 'object', plan });
    this.checked.add(plan);
    return plan;
  }

  // A list rather than recursion, so that a long chain of models cannot overflow the stack.
  private buildAll(): void {
    for (let spec; (spec = this.unchecked.at(-1));) {
      const at = this.unchecked.length - 1;
      const plan = this.planOf(spec);
      this.completions.set(plan, buildMapPlan(plan, spec, this.matchings.of(spec), this));
      this.unchecked.splice(at, 1);
    }
  }

  private root(shape: Shape, problems: readonly MapperProblem[] = []): Omit<Root, 'name'> {
    const reach = this.reachOf(shape);
    this.check(reach.plans, problems);
    return { shape, ...reach };
  }

  private check(plans: readonly MapPlan[], more: readonly MapperProblem[]): void {
    const problems = [...more, ...plans.flatMap((plan) => plan.problems)];
    for (const { warnings } of plans) warnings.forEach(this.options.warn);
    if (problems.length > 0) throw reportOf(problems);
  }
}
