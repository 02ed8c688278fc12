import { writeKey } from '../../convert/objects.js';
import type { MetadataIdentifier } from '../api/common-types.js';
import { MetadataObjectMapClassId as Side } from '../api/positions.js';
import type { Mapper, MappingStrategy, MetadataList } from '../api/types.js';
import { isModel, scalarOf } from './identifiers.js';

/** A member as the strategy declares it. For a list, `type` is that of its elements. */
export interface DeclaredMember {
  readonly type: unknown;
  readonly isArray: boolean;
  readonly isGetterOnly: boolean;
}

export type Members = ReadonlyMap<string, DeclaredMember>;

const NONE: Members = new Map();

/** A member that only a custom `applyMetadata` names. */
export const UNDECLARED: DeclaredMember = { type: undefined, isArray: false, isGetterOnly: false };

/** Marks the default `applyMetadata`, which need not be called since it only repeats the declarations. */
export const IS_DEFAULT = Symbol('default applyMetadata');

const DECLARATIONS = Symbol.for('nestjs-profile-mapper.automapper.declarations');

export function declarationsOf(mapper: Mapper): Declarations {
  return (mapper as Mapper & { [DECLARATIONS]: Declarations })[DECLARATIONS];
}

/** Caches the members that a strategy reports, since a custom one may report each model only once. */
export class Declarations {
  private readonly known = new Map<unknown, Members>();
  private readonly applied = [new Map<unknown, object>(), new Map<unknown, object>()] as const;

  constructor(
    private readonly strategy: MappingStrategy<MetadataIdentifier>,
    mapper: Mapper,
  ) {
    Object.defineProperty(mapper, DECLARATIONS, { value: this });
  }

  /** Asks for several models at once, since a strategy may tell the members of one from the other. */
  retrieve(...models: unknown[]): void {
    if (models.every((model) => this.known.has(model))) return;
    for (const [id, list] of this.strategy.retrieveMetadata(...(models as MetadataIdentifier[]))) {
      if (list.length > 0 && !this.known.has(id)) this.known.set(id, toMembers(list));
    }
  }

  /** The members that convention may read from a source, or write to a destination. */
  of(model: unknown, side: Side): Members {
    const declared = this.declaredBy(model);
    const { applyMetadata } = this.strategy;
    if (applyMetadata && !(IS_DEFAULT in applyMetadata))
      return new Map(Object.keys(this.appliedTo(model, side)).map((name) => [name, declared.get(name) ?? UNDECLARED]));
    return side === Side.asSource ? declared : new Map([...declared].filter(([, member]) => !member.isGetterOnly));
  }

  declaredBy(model: unknown): Members {
    this.retrieve(model);
    return this.known.get(model) ?? NONE;
  }

  /** What the strategy's `applyMetadata` gives for a model. It is asked once. */
  appliedTo(model: unknown, side: Side): object {
    const known = this.applied[side];
    if (!known.has(model))
      known.set(
        model,
        this.strategy.applyMetadata?.<object>(model as MetadataIdentifier<object>, side) ?? this.blankOf(model, side),
      );
    return known.get(model) as object;
  }

  /**
   * An object with an empty value for each member, and such an object for each nested model. A model that is met again
   * within itself is `{}`. Elsewhere its object is shared, so a web of entities costs no more than its size.
   */
  blankOf(model: unknown, side: Side, made = new Map<unknown, object>()): object {
    const known = made.get(model);
    if (known) return known;
    made.set(model, {});
    const blank = {};
    for (const [name, { type, isArray, isGetterOnly }] of this.declaredBy(model)) {
      if (side === Side.asDestination && isGetterOnly) continue;
      if (isArray) writeKey(blank, name, []);
      else if (isModel(type)) writeKey(blank, name, this.blankOf(type, side, made));
      else writeKey(blank, name, scalarOf(type) === 'date' ? new Date() : undefined);
    }
    made.set(model, blank);
    return blank;
  }
}

/** As in @automapper, the first declaration of a name wins, even over a subclass's. */
function toMembers(list: MetadataList): Members {
  const members = new Map<string, DeclaredMember>();
  for (const [name, { type, isArray, isGetterOnly }] of list) {
    if (!members.has(name)) members.set(name, { type: type(), isArray, isGetterOnly: isGetterOnly === true });
  }
  return members;
}
