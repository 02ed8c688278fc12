import type { MapConfig, TypeConverterRule } from '../config/map-config.js';
import type { Registry } from '../config/registry.js';
import { invertConverter } from '../convert/converter.js';
import type { InstanceKind, LeakGuard } from '../convert/free-form-search.js';
import type { ModelInfo } from '../model/model-info.js';
import { OPEN_MODEL, type Models, type Role } from '../model/models.js';
import { isOrmRecord, isStoredClass } from '../model/recorded/orm-records.js';
import { resolveType, type TypeInfo } from '../model/types/type-info.js';
import type { Class } from '../model/types/type-ref.js';

/** Tells models from value objects, by what the strategies declare and by the maps that are registered. */
export class Catalogue {
  /** Registered maps that replace one value by another wherever it occurs. */
  readonly typeConverters: TypeConverterRule[] = [];
  private readonly mapsInto = new Map<object, MapConfig[]>();
  private readonly forwardSources = new Set<object>();
  private readonly subtypeDestinations = new Set<object>();

  constructor(
    readonly models: Models,
    registry: Registry,
  ) {
    for (const config of registry.maps) {
      const { source, destination, reverseOf } = config;
      const converter = converterOf(config);
      if (converter) this.typeConverters.push({ source, destination, converter });
      if (isScalarRef(source) || isScalarRef(destination)) continue;
      this.mapsInto.set(destination, [...this.into(destination), config]);
      if (!reverseOf && !converter) this.forwardSources.add(source);
      for (const subtype of config.subtypes) this.subtypeDestinations.add(subtype.destination);
    }
  }

  model(ref: object, role: Role): ModelInfo {
    return ref === Object ? OPEN_MODEL : this.models.get(ref, isScalarRef(ref) ? 'declared' : role);
  }

  /** The registered maps whose destination is `ref`. */
  into(ref: object): readonly MapConfig[] {
    return this.mapsInto.get(ref) ?? [];
  }

  isSubtypeDestination(ref: object): boolean {
    return this.subtypeDestinations.has(ref);
  }

  /** The members behind a type, if it has any that can be known. */
  membersOf(type: TypeInfo, role: Role = 'source'): ModelInfo | undefined {
    if (type.kind !== 'object' || this.models.printsItself(type.ref)) return undefined;
    const model = this.model(type.ref, role);
    return model.members.size > 0 ? model : undefined;
  }

  /** Whether a member of type `ref` takes its value by reference, where `from` is the type of its source. */
  isValueObject(ref: object, from: TypeInfo): boolean {
    if (this.isModel(ref) || this.into(ref).length > 0) return false;
    if (this.models.printsItself(ref) || (from.kind === 'object' && from.ref === ref)) return true;
    if (from.kind === 'object') return false;
    return (ref as Class).length > 0 || this.model(ref, 'destination').members.size === 0;
  }

  /** Whether its objects must be cut to a destination's members, as opposed to passed by reference. */
  isModel(ref: object): boolean {
    if (this.models.isDeclared(ref) || this.forwardSources.has(ref)) return true;
    return this.hidesMembers(ref);
  }

  /** Refuses every model in free-form data, except the DTOs that maps produce. */
  readonly guard: LeakGuard = byClass((type) =>
    isOrmRecord(Object(type) as object) ? 'model' : this.instanceKindOf(type),
  );

  private readonly linkingGuard: LeakGuard = byClass((type) => this.instanceKindOf(type));

  /** The guard for a destination's members. An ORM's record may be assigned to another record, to link the two. */
  guardInto(destination: object): LeakGuard {
    return isStoredClass(destination) ? this.linkingGuard : this.guard;
  }

  private instanceKindOf(type: unknown): InstanceKind {
    if (typeof type !== 'function') return 'container';
    for (let level = type; level.prototype; level = Object.getPrototypeOf(level) as typeof type) {
      if (this.forwardSources.has(level)) return 'model';
    }
    if (this.hidesMembers(type)) return 'model';
    if (this.models.printsItself(type)) return 'value';
    const mapped = this.into(type).length > 0 || this.isSubtypeDestination(type);
    return this.models.isDeclared(type) && !mapped ? 'model' : 'container';
  }

  /** Whether it has members that convention must not take, or is an entity whose members a strategy can list. */
  hidesMembers(ref: object): boolean {
    const { entity, record, members } = this.model(ref, 'declared');
    return (
      (entity && !record) || [...members.values()].some((member) => member.hiddenFrom.length > 0 || member.explicitOnly)
    );
  }
}

/** A guard that asks once for each class. */
function byClass(instanceKindOf: (type: unknown) => InstanceKind): LeakGuard {
  const kinds = new WeakMap<object, InstanceKind>();
  return (instance) => {
    const prototype = Object.getPrototypeOf(instance) as { constructor?: unknown };
    let kind = kinds.get(prototype);
    if (!kind) kinds.set(prototype, (kind = instanceKindOf(prototype.constructor)));
    return kind;
  };
}

export function isScalarRef(ref: object): boolean {
  return resolveType(ref).kind === 'scalar';
}

/** The converter that replaces the whole map: its own or, in a reverse map, the inverse of the forward one. */
export function converterOf({ converter, reverseOf }: MapConfig): MapConfig['converter'] {
  const forward = reverseOf && converterOf(reverseOf);
  return converter ?? (forward && invertConverter(forward));
}
