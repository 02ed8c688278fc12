import type { MapConfig } from '../../config/map-config.js';
import { PairTable } from '../../config/pair-table.js';
import { isPlainObject, readKey, writeKey } from '../../convert/objects.js';
import { failure } from '../../errors/failure.js';
import { UNKNOWN, type Discriminator, type TypeInfo } from '../../model/types/type-info.js';
import type { Class } from '../../model/types/type-ref.js';
import { converterOf } from '../catalogue.js';
import type { MapPlan, ShapeOf, Task } from '../map-plan.js';
import { implicitConfig } from '../maps/inheritance.js';
import type { Spec } from '../maps/spec.js';
import type { PlanContext, ShapeContext } from '../plan-context.js';
import { dynamicShape, isInstance } from './dynamic-shape.js';

/** The shape of an object whose class is named by one of its members, as `@Type`'s discriminator says. */
export function discriminatedShape(
  planning: PlanContext,
  context: ShapeContext,
  from: TypeInfo,
  to: TypeInfo,
  discriminator: Discriminator,
): ShapeOf<'dynamic'> {
  const picker = new SubtypePicker(planning, context, from, to, discriminator);
  return { kind: 'dynamic', name: picker.name, pick: (value) => picker.pick(value) };
}

class SubtypePicker {
  readonly name: string;
  /** The class for a value of no listed subtype. Absent if that is `Object` or has no members. */
  private readonly base?: object;
  /** The map into the base, where that does not depend on the value. */
  private readonly baseSpec?: Spec;
  private readonly shapes = new PairTable<ShapeOf<'dynamic'>>();
  private readonly inheritingSpecs = new PairTable<Spec>();
  private readonly copies = new PairTable<MapPlan>();

  constructor(
    private readonly planning: PlanContext,
    private readonly context: ShapeContext,
    private readonly from: TypeInfo,
    to: TypeInfo,
    private readonly discriminator: Discriminator,
  ) {
    const { catalogue } = planning;
    if (to.kind === 'object' && !catalogue.isValueObject(to.ref, UNKNOWN)) this.base = to.ref;
    const classes = [...(this.base ? [this.base] : []), ...discriminator.subtypes.values()];
    this.name = classes.map((ref) => catalogue.models.nameOf(ref)).join(' or ');
    if (!this.base || !context.spec.config.policy.usesMaps || (from.kind !== 'object' && from.kind !== 'json')) return;
    this.baseSpec = this.nested(from.kind === 'object' ? catalogue.models.identity(from.ref) : Object, this.base);
    // So that its problems are found at start-up.
    planning.planOf(this.baseSpec);
  }

  pick(value: object): MapPlan | undefined {
    const { property, subtypes } = this.discriminator;
    // class-transformer takes the property off the instances that it makes.
    const name = readKey(value, property) ?? [...subtypes].find(([, type]) => value.constructor === type)?.[0];
    const subtype = subtypes.get(name);
    if (!subtype && !this.base) {
      const names = [...subtypes.keys()].map((known) => `'${String(known)}'`).join(', ');
      throw failure('UNKNOWN_SUBTYPE', `its '${property}' is none of ${names}.`);
    }
    const plan = subtype ? this.subtypePlan(value, name, subtype) : this.basePlan(value);
    if (!plan || plan.destination.members.has(property)) return plan;
    // A name that is not listed is neither written nor used as a key of the cache.
    const known = subtype ? name : undefined;
    return this.copies.obtain(plan, known, () => this.withProperty(plan, known));
  }

  private basePlan(value: object): MapPlan | undefined {
    if (this.baseSpec) return this.planning.checkedPlanOf(this.baseSpec);
    return this.base && this.planInto(this.base, value, this.from);
  }

  private subtypePlan(value: object, name: unknown, subtype: Class<object>): MapPlan | undefined {
    const { planning, from } = this;
    const { catalogue, registry } = planning;
    if (!this.context.spec.config.policy.usesMaps || isInstance(value, subtype))
      return this.planInto(subtype, value, from);

    const declared = from.discriminator?.subtypes.get(name) ?? (from.kind === 'object' ? from.ref : undefined);
    const own = isPlainObject(value) || !catalogue.isModel(value.constructor) ? undefined : value.constructor;
    const hasMap = catalogue.into(subtype).some(({ source }) => source === declared || isInstance(value, source));
    if (!hasMap && this.base && catalogue.into(this.base).length > 0) {
      const base = this.basePlan(value);
      const config = base && base.origin !== 'copy' && registry.find(base.source.ref, this.base);
      // A map with subtypes or a converter chooses the result's class itself.
      if (config && (config.subtypes.length > 0 || converterOf(config))) return base;
      if (config) return planning.checkedPlanOf(this.inheriting(config, own ?? declared ?? config.source, subtype));
    }
    const source = own ?? declared;
    const isData = source ? this.isPartOf(source, subtype, value) : from.kind === 'json';
    if (!hasMap && isData) return planning.checkedPlanOf(this.nested(Object, subtype));
    return this.planInto(subtype, value, declared ? { kind: 'object', ref: declared } : from);
  }

  /** Whether the source's type names only the members that all subtypes share, and guards none of them. */
  private isPartOf(source: object, subtype: object, value: object): boolean {
    const { catalogue } = this.planning;
    if (!(isPlainObject(value) || source === this.base) || catalogue.hidesMembers(source)) return false;
    const { members } = catalogue.model(source, 'source');
    if ([...members.values()].some(({ visibility }) => visibility)) return false;
    return [...catalogue.model(subtype, 'built').members.keys()].some((key) => !members.has(key));
  }

  /** A subtype without a map of its own inherits the base's, whose rules may hold a value back. */
  private inheriting(base: MapConfig, source: object, destination: object): Spec {
    return this.inheritingSpecs.obtain(source, destination, () =>
      this.planning.specs.registered({ ...implicitConfig({ source, destination }, base), bases: [base] }),
    );
  }

  private planInto(destination: object, value: object, from: TypeInfo): MapPlan | undefined {
    const create = (): ShapeOf<'dynamic'> => dynamicShape(this.planning, this.context, [destination], from);
    return this.shapes.obtain(from.kind === 'object' ? from.ref : from, destination, create).pick(value);
  }

  private nested(source: object, destination: object): Spec {
    return this.planning.specs.nested({ source, destination }, this.context.spec, this.context.place);
  }

  /** For a class that does not declare the property: `parse` knows it as a key, and it is written if it is to be kept. */
  private withProperty(plan: MapPlan, name: unknown): MapPlan {
    const { property, keepsProperty } = this.discriminator;
    const tasks = plan.tasks.map((task): Task =>
      task.kind === 'refuseUnknown' ? { ...task, known: new Set([...task.known, property]) } : task,
    );
    const write = (_source: unknown, destination: unknown): void => writeKey(destination as object, property, name);
    if (keepsProperty && name !== undefined) tasks.push({ kind: 'hook', fn: write });
    return { ...plan, tasks };
  }
}
