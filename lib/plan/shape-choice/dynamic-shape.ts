import type { MapConfig } from '../../config/map-config.js';
import { isPlainObject } from '../../convert/objects.js';
import { failure } from '../../errors/failure.js';
import { prototypesOf } from '../../model/annotations.js';
import type { ModelInfo } from '../../model/model-info.js';
import type { TypeInfo } from '../../model/types/type-info.js';
import type { Class } from '../../model/types/type-ref.js';
import type { MapPlan, ShapeOf } from '../map-plan.js';
import type { Spec } from '../maps/spec.js';
import type { PlanContext, ShapeContext } from '../plan-context.js';
import { closestModel, countMissing, hasExactly, literalsAgree } from './closest-model.js';

/** The shape of an object whose map can be chosen only when the value is there. */
export function dynamicShape(
  planning: PlanContext,
  context: ShapeContext,
  destinations: readonly object[],
  from: TypeInfo,
): ShapeOf<'dynamic'> {
  const picker = new MapPicker(planning, context, destinations, from);
  return { kind: 'dynamic', name: picker.name, pick: (value) => picker.pick(value) };
}

class MapPicker {
  readonly name: string;
  private readonly byPrototype = new WeakMap<object, MapPlan>();

  constructor(
    private readonly planning: PlanContext,
    private readonly context: ShapeContext,
    private readonly destinations: readonly object[],
    /** The declared type of the value. */
    private readonly from: TypeInfo,
  ) {
    this.name = destinations.map((ref) => planning.catalogue.models.nameOf(ref)).join(' or ');
  }

  pick(value: object): MapPlan | undefined {
    const { planning, destinations, context } = this;
    if (context.accepts?.(value)) return undefined;
    if (!context.spec.config.policy.usesMaps)
      return planning.checkedPlanOf(this.structural(this.closestDestination(value)));
    if (isPlainObject(value)) return planning.checkedPlanOf(this.forPlain(value));
    if (context.trustsInstances && destinations.some((ref) => isInstance(value, ref))) return undefined;

    const prototype = Object.getPrototypeOf(value) as object;
    const known = this.byPrototype.get(prototype);
    if (known) return known;
    const byClass = this.forClass(value);
    const plan = planning.checkedPlanOf(byClass ?? this.derived(value));
    if (byClass || (destinations.length === 1 && this.from.kind !== 'union')) this.byPrototype.set(prototype, plan);
    return plan;
  }

  private structural(destination: object): Spec {
    const { spec, place, computed } = this.context;
    const { specs } = this.planning;
    if (!spec.config.policy.usesMaps) return specs.standalone(destination, spec.config.policy);
    if (computed || spec.origin === 'copy' || spec.origin === 'instanceCopy')
      return specs.copy('copy', destination, spec, place);
    return specs.nested({ source: Object, destination }, spec, place);
  }

  private registered(sources: readonly unknown[]): Spec | undefined {
    const { registry, specs } = this.planning;
    for (const source of sources) {
      for (const destination of this.destinations) {
        const config = registry.find(source, destination);
        if (config && !this.isOwnResult(config)) return specs.registered(config);
      }
    }
    return undefined;
  }

  private forClass(value: object): Spec | undefined {
    const { specs, catalogue } = this.planning;
    const classes = prototypesOf({ prototype: Object.getPrototypeOf(value) as object }).map(
      (level) => level.constructor,
    );
    const sources = [...classes, catalogue.models.declarerOf(classes[0] ?? Object)];
    const registered = this.registered(this.from.kind === 'object' ? [...sources, this.from.ref] : sources);
    if (registered || !this.destinations.some((ref) => isInstance(value, ref))) return registered;
    const own = classes.find(
      (type) => this.destinations.includes(type) || catalogue.isSubtypeDestination(type),
    ) as object;
    // An instance of the destination is only copied, unless its class hides members: then it is mapped like any source.
    const finished = !catalogue.hidesMembers(classes[0] as object);
    return finished
      ? specs.copy('instanceCopy', own, this.context.spec, this.context.place)
      : this.nested(classes[0] as object, own);
  }

  private derived(value: object): Spec {
    const type: unknown = (Object.getPrototypeOf(value) as object).constructor;
    if (typeof type === 'function' && this.planning.catalogue.isModel(type))
      return this.nested(type, this.closestDestination(value));
    return this.forDeclared(value) ?? this.structural(this.closestDestination(value));
  }

  /** The map from the declared type, or from the model of a declared union that the value fits best. */
  private forDeclared(value: object): Spec | undefined {
    const { from, planning } = this;
    if (from.kind === 'object')
      return this.registered([from.ref]) ?? this.nested(from.ref, this.closestDestination(value));
    const models = from.kind === 'union' ? from.parts.flatMap((part) => planning.catalogue.membersOf(part) ?? []) : [];
    const source = closestModel(value, models);
    if (!source) return undefined;
    const registered = this.registered([source.ref]);
    if (registered) return registered;
    // A plain model that hides nothing is copied by name, since the destination may have members of the other models too.
    const byName = !source.class && !planning.catalogue.hidesMembers(source.ref);
    return byName
      ? this.structural(this.closestDestination(value))
      : this.nested(source.ref, this.closestDestination(value));
  }

  private forPlain(value: object): Spec {
    const declared = this.forDeclared(value);
    if (declared) return declared;
    const { catalogue, specs } = this.planning;
    const { computed, trustsInstances, spec } = this.context;
    const asRead = !computed && spec.origin !== 'copy' && spec.origin !== 'instanceCopy';
    const all = (trustsInstances ? [] : this.destinations.flatMap((ref) => catalogue.into(ref))).filter(({ source }) =>
      literalsAgree(value, catalogue.model(source, 'declared')),
    );
    const finished = !asRead && this.destinations.some((ref) => hasExactly(value, catalogue.model(ref, 'built')));
    if (all.length === 0 || finished) return this.structural(this.closestDestination(value));

    // A plain object has no class, so its registered source is the one whose required members it has.
    const fitting = all.filter(
      ({ source }) => typeof source !== 'function' && countMissing(value, catalogue.model(source, 'source')) === 0,
    );
    const [only, rival] = fitting.length > 0 || !asRead || this.fitsUnmapped(value, all) ? fitting : all;
    if (rival) {
      const fix = 'Declare the type of the source member, so that one of them is chosen';
      throw failure('UNKNOWN_SUBTYPE', `a plain object fits several maps into ${this.name}. ${fix}.`);
    }
    return only ? specs.registered(only) : this.structural(this.closestDestination(value));
  }

  /** Whether the value resembles a destination that has no map more than it resembles any registered source. */
  private fitsUnmapped(value: object, maps: readonly MapConfig[]): boolean {
    const { catalogue } = this.planning;
    const unmapped = this.destinations
      .filter((ref) => !maps.some(({ destination }) => destination === ref))
      .map((ref) => catalogue.model(ref, 'built'));
    if (unmapped.length === 0) return false;
    const sources = maps.map(({ source }) => catalogue.model(source, 'source'));
    return unmapped.includes(closestModel(value, [...sources, ...unmapped]) as ModelInfo);
  }

  private nested(source: object, destination: object): Spec {
    const { registry, specs } = this.planning;
    const how = this.isOwnResult(registry.find(source, destination)) ? 'derived' : 'nested';
    return specs[how]({ source, destination }, this.context.spec, this.context.place);
  }

  /** Whether this is the map whose converter gave the value. Mapping the value with it again would never end. */
  private isOwnResult(config: MapConfig | undefined): boolean {
    return this.context.trustsInstances === true && config === this.context.spec.lineage[0];
  }

  private closestDestination(value: object): object {
    if (this.destinations.length === 1) return this.destinations[0] as object;
    const models = this.destinations.map((ref) => this.planning.catalogue.model(ref, 'built'));
    const best = closestModel(value, models);
    if (best) return best.ref;
    throw failure('UNKNOWN_SUBTYPE', `the object is none of ${this.name}.`);
  }
}

export function isInstance(value: object, ref: object): boolean {
  return typeof ref === 'function' && value instanceof (ref as Class);
}
