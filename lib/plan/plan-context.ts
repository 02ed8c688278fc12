import type { Registry } from '../config/registry.js';
import type { Catalogue } from './catalogue.js';
import type { Report } from './checks/report.js';
import type { Alarm } from './hazards/hazard-reporter.js';
import type { MapPlan } from './map-plan.js';
import type { SpecCache } from './maps/spec-cache.js';
import type { Spec } from './maps/spec.js';
import type { PlannerOptions } from './planner-options.js';

/** What the parts of the planner need of it. */
export interface PlanContext {
  readonly options: PlannerOptions;
  readonly registry: Registry;
  readonly catalogue: Catalogue;
  readonly specs: SpecCache;
  /** The plan, which may not be filled in yet: plans refer to each other in loops. */
  planOf(spec: Spec): MapPlan;
  /** The finished plan, for a value met while mapping. It throws the problems of that map. */
  checkedPlanOf(spec: Spec): MapPlan;
}

/** What is known of the member whose shape is being chosen. */
export interface ShapeContext {
  readonly spec: Spec;
  readonly report: Report;
  readonly member?: string;
  /** `OrderDto.lines` */
  readonly place: string;
  /** A user's function gave the value. */
  readonly computed: boolean;
  /** The value comes from the user's converter, so an instance of the destination is accepted without being copied. */
  readonly trustsInstances?: boolean;
  /** The objects that the destination takes as they are, such as the stored records of a relation. */
  readonly accepts?: (value: object) => boolean;
  /** The destination is an entity, whose JSON columns may take a request's nested DTO. */
  readonly storesJson?: boolean;
  /** Called when an object passes through a type that is not known. */
  readonly onUncut?: Alarm;
}
