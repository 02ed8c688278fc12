import { prototypesOf } from '../model/annotations.js';

/** What an ORM says of one property of an entity or of an embedded type. */
export interface StoredProperty {
  readonly kind: 'column' | 'relation' | 'embedded';
  /** An ordinary query loads it. */
  readonly isDefault: boolean;
  /** The class has a getter of the ORM's own for it, which reads nothing else. */
  readonly hasOrmAccessor?: boolean;
}

/**
 * What to fetch of one entity or embedded type, for any ORM. The nodes form a tree that follows the relations from the
 * root. A subclass says which properties there are.
 */
export abstract class FetchNode {
  /** The names of the columns to read. */
  readonly values = new Set<string>();
  readonly embedded = new Map<string, this>();
  readonly related = new Map<string, this>();
  /** The node itself or, for an embedded type, the node of the entity that contains it. */
  readonly entity: this;
  /** User code receives the object and may read anything, so all its columns are fetched. */
  isExposed = false;
  /** The object must be an instance of its class, not a plain object. It is read only on `entity`. */
  needsInstance = false;

  /** The classes that its objects may have; none where they are plain. */
  abstract readonly classes: readonly { readonly prototype: object }[];
  /** Its parent holds a list of such objects. */
  abstract readonly isList: boolean;
  abstract readonly stored: ReadonlyMap<string, StoredProperty>;

  constructor(entity?: FetchNode) {
    this.entity = (entity ?? this) as this;
  }

  get children(): this[] {
    return [...this.embedded.values(), ...this.related.values()];
  }

  get isEmpty(): boolean {
    return this.values.size + this.related.size === 0 && this.children.every((node) => node.isEmpty);
  }

  /** Records that a property is read. Returns its node, if it is a relation or an embedded type. */
  read(key: string): this | undefined {
    const property = this.stored.get(key);
    // What is not stored is a getter, or is filled by the constructor or a listener, and may depend on any column.
    if (!property || (!property.hasOrmAccessor && this.hasAccessor(key))) this.isExposed = true;
    if (property?.kind === 'column') this.values.add(key);
    if (!property || property.kind === 'column') return undefined;
    const nodes = property.kind === 'relation' ? this.related : this.embedded;
    if (!nodes.has(key)) nodes.set(key, this.child(key) as this);
    return nodes.get(key);
  }

  /** Does `work`, whose reads concern only the objects of this class. */
  asSubclass(_type: unknown, work: () => void): void {
    work();
  }

  /** A node for a relation that is read as it is stored, with no accessor of the user's. Nothing is recorded. */
  peek(key: string): FetchNode | undefined {
    const property = this.stored.get(key);
    return property?.kind === 'relation' && (property.hasOrmAccessor || !this.hasAccessor(key))
      ? this.child(key)
      : undefined;
  }

  /** Adds to each exposed node all that an ordinary query loads. User code can reach its children, so they are exposed too. */
  complete(isParentExposed = false): void {
    this.isExposed ||= isParentExposed;
    if (this.isExposed) {
      this.entity.needsInstance = true;
      for (const [key, { isDefault }] of this.stored) if (isDefault) this.read(key);
    }
    for (const node of this.children) node.complete(this.isExposed);
  }

  /** A new node for a relation or an embedded type. */
  protected abstract child(key: string): FetchNode;

  private hasAccessor(key: string): boolean {
    return this.classes.flatMap(prototypesOf).some((prototype) => {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
      return descriptor !== undefined && !('value' in descriptor);
    });
  }
}
