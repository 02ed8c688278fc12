import type { EntityMetadata } from 'typeorm';
import { prototypesOf } from '../../../model/annotations.js';
import { named, propertiesOf, variantsOf, type Embedded, type Properties, type Relation } from '../metadata.js';

/** What must be read of one entity, or of one embedded type, at one place beneath the root. */
export class FetchNode {
  readonly properties: Properties;
  /** The names of columns and relation ids. */
  readonly values = new Set<string>();
  readonly embedded = new Map<string, FetchNode>();
  readonly related = new Map<string, FetchNode>();
  /** The entity that it is, or is embedded in. */
  readonly entity: FetchNode;
  /** A user's code is handed the object, so there is no telling what it reads. */
  isExposed = false;
  /** Its class matters, so a plain object cannot stand in for it. Only that of `entity` counts. */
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

  /** From its entity; empty for the entity itself. */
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

  /** Notes that a property is read, and gives the need of its value if that is an entity or an embedded type. */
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
    // A getter, or a field that the constructor or a listener fills.
    else this.isExposed = true;
    return undefined;
  }

  /** Gives each open object all that `find` would. What is loaded beneath one is within its reach, so it is open too. */
  complete(isReached = false): void {
    this.isExposed ||= isReached;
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
