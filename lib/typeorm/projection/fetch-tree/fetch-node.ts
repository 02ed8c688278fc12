import type { EntityMetadata } from 'typeorm';
import { prototypesOf } from '../../../model/annotations.js';
import { named, propertiesOf, variantsOf, type Embedded, type Properties, type Relation } from '../metadata.js';

/** What to fetch of one entity or embedded type. The nodes form a tree that follows the relations from the root. */
export class FetchNode {
  readonly properties: Properties;
  /** The names of columns and relation ids. */
  readonly values = new Set<string>();
  readonly embedded = new Map<string, FetchNode>();
  readonly related = new Map<string, FetchNode>();
  /** The node itself or, for an embedded type, the node of the entity that contains it. */
  readonly entity: FetchNode;
  /** User code receives the object and may read anything, so all its columns are fetched. */
  isExposed = false;
  /** The object must be an instance of its class, not a plain object. It is read only on `entity`. */
  needsInstance: boolean;

  constructor(
    readonly metadata: EntityMetadata,
    /** The relation that leads to it. */
    readonly relation?: Relation,
    private readonly within?: { readonly entity: FetchNode; readonly embedded: Embedded },
  ) {
    this.properties = propertiesOf(metadata, this.path);
    this.entity = within?.entity ?? this;
    this.needsInstance = variantsOf(metadata).length > 1;
  }

  /** The property path of an embedded type, or empty for an entity. */
  get path(): string {
    return this.within?.embedded.propertyPath ?? '';
  }

  /** The classes that its objects may have; none for a schema without a target. */
  get classes(): { readonly prototype: object }[] {
    const types = this.within ? [this.within.embedded.type] : variantsOf(this.metadata).map(({ target }) => target);
    return types.filter((type) => typeof type === 'function');
  }

  get children(): FetchNode[] {
    return [...this.embedded.values(), ...this.related.values()];
  }

  get isEmpty(): boolean {
    return this.values.size + this.related.size === 0 && this.children.every((node) => node.isEmpty);
  }

  /** Records that a property is read. Returns its node, if it is a relation or an embedded type. */
  read(key: string): FetchNode | undefined {
    const { columns, relations, embeddeds, relationIds } = this.properties;
    const [relation, embedded] = [named(relations, key), named(embeddeds, key)];
    if (!relation?.isLazy && this.hasAccessor(key)) this.isExposed = true;

    if (relation) return obtain(this.related, key, () => new FetchNode(relation.inverseEntityMetadata, relation));
    if (embedded)
      return obtain(
        this.embedded,
        key,
        () => new FetchNode(this.metadata, undefined, { entity: this.entity, embedded }),
      );
    if (named(columns, key) || relationIds.includes(key)) this.values.add(key);
    // Anything else is a getter, or is filled by the constructor or a listener, and may depend on any column.
    else this.isExposed = true;
    return undefined;
  }

  /**
   * Adds to each exposed node all that `find` would load. User code can reach its children, so they are exposed too.
   */
  complete(isParentExposed = false): void {
    this.isExposed ||= isParentExposed;
    if (this.isExposed) {
      const { columns, embeddeds, relationIds } = this.properties;
      this.entity.needsInstance = true;
      for (const { propertyName, isSelect } of columns) if (isSelect) this.values.add(propertyName);
      for (const name of relationIds) this.values.add(name);
      for (const { propertyName } of embeddeds) this.read(propertyName);
    }
    for (const node of this.children) node.complete(this.isExposed);
  }

  private hasAccessor(key: string): boolean {
    return this.classes.flatMap(prototypesOf).some((prototype) => {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
      return descriptor !== undefined && !('value' in descriptor);
    });
  }
}

function obtain(nodes: Map<string, FetchNode>, key: string, create: () => FetchNode): FetchNode {
  const node = nodes.get(key) ?? create();
  nodes.set(key, node);
  return node;
}
