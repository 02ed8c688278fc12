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

  protected child(key: string): EntityNode {
    const relation = named(this.properties.relations, key);
    if (relation) return new EntityNode(relation.inverseEntityMetadata, relation);
    const embedded = named(this.properties.embeddeds, key) as Embedded;
    return new EntityNode(this.metadata, undefined, { entity: this.entity, embedded });
  }
}
