import type { EntityMetadata } from 'typeorm';
import { FetchNode, type StoredProperty } from '../../../fetch/fetch-node.js';
import type { ListQuery } from '../../../steps/list/list-query.js';
import {
  isToMany,
  named,
  propertiesOf,
  variantsOf,
  type Embedded,
  type Properties,
  type Relation,
} from '../metadata.js';

/** What the database works out of a list for one member: its `rows` or, without those, its total. */
export interface Answer {
  readonly relation: Relation;
  readonly query: ListQuery;
  readonly rows: EntityNode | undefined;
}

/** A fetch node whose properties come from TypeORM's metadata. */
export class EntityNode extends FetchNode {
  readonly properties: Properties;
  readonly classes: FetchNode['classes'];
  readonly isList: boolean;
  readonly stored = new Map<string, StoredProperty>();
  /** For the to-many relations that are not loaded whole, by name. */
  readonly answers = new Map<string, readonly Answer[]>();
  /** For each subclass, its relations and embedded objects that share a name with another subclass's, but not a type. */
  readonly redefined = new Map<EntityMetadata, EntityNode>();
  /** It is one of those nodes, so TypeORM cannot find its properties through the table's alias. */
  isRedefinition = false;
  private subclass: EntityMetadata | undefined;

  constructor(
    readonly metadata: EntityMetadata,
    /** The relation that leads to it. */
    readonly relation?: Relation,
    private readonly within?: { readonly entity: EntityNode; readonly embedded: Embedded },
  ) {
    super(within?.entity);
    const { columns, relationIds, embeddeds, relations } = (this.properties = propertiesOf(metadata, this.path));
    const types = within ? [within.embedded.type] : variantsOf(metadata).map(({ target }) => target);
    this.classes = types.filter((type) => typeof type === 'function');
    this.isList = relation !== undefined && isToMany(relation);
    this.needsInstance = variantsOf(metadata).length > 1;

    for (const { propertyName, isSelect } of columns)
      this.stored.set(propertyName, { kind: 'column', isDefault: isSelect });
    for (const name of relationIds) this.stored.set(name, { kind: 'column', isDefault: true });
    for (const { propertyName } of embeddeds) this.stored.set(propertyName, { kind: 'embedded', isDefault: true });
    for (const { propertyName, isLazy } of relations)
      this.stored.set(propertyName, { kind: 'relation', isDefault: false, hasOrmAccessor: isLazy });
  }

  /** The property path of an embedded type, or empty for an entity. */
  get path(): string {
    return this.within?.embedded.propertyPath ?? '';
  }

  override get isEmpty(): boolean {
    return super.isEmpty && this.answers.size === 0;
  }

  override get children(): this[] {
    return [...super.children, ...(this.redefined.values() as Iterable<this>)];
  }

  override asSubclass(type: unknown, work: () => void): void {
    const outer = this.subclass;
    this.subclass = variantsOf(this.metadata).find(({ target }) => target === type) ?? outer;
    work();
    this.subclass = outer;
  }

  override read(key: string): this | undefined {
    const holder = this.holderOf(this.subclass, key);
    return holder === this ? super.read(key) : (holder.read(key) as this | undefined);
  }

  override peek(key: string): FetchNode | undefined {
    return this.holderOf(this.subclass, key) === this ? super.peek(key) : undefined;
  }

  /** The node that records what the rows of a subclass need of a property. */
  holderOf(subclass: EntityMetadata | undefined, key: string): EntityNode {
    if (!subclass || subclass === this.metadata || this.within) return this;
    const typeIn = ({ relations, embeddeds }: Properties): unknown =>
      named(relations, key)?.inverseEntityMetadata ?? named(embeddeds, key)?.type;
    const type = typeIn(propertiesOf(subclass, ''));
    if (type === undefined || type === typeIn(this.properties)) return this;
    const holder = this.redefined.get(subclass) ?? new EntityNode(subclass);
    holder.isRedefinition = holder.needsInstance = true;
    this.redefined.set(subclass, holder);
    return holder;
  }

  protected child(key: string): EntityNode {
    const relation = named(this.properties.relations, key);
    if (relation) return new EntityNode(relation.inverseEntityMetadata, relation);
    const embedded = named(this.properties.embeddeds, key) as Embedded;
    return new EntityNode(this.metadata, undefined, { entity: this.entity, embedded });
  }
}
