import type { EntityMetadata } from 'typeorm';
import type { SourcePath } from '../../../fetch/shown-members.js';
import { isPaged, LENGTH, type ListQuery } from '../../../steps/list/list-query.js';
import { EntityNode } from '../fetch-tree/entity-node.js';
import { hasListeners } from '../fetch-tree/listeners.js';
import { foreignKeyOf, named, type Column, type Relation } from '../metadata.js';
import { isNumber, kindOfColumn, kindOfUntyped, scaleOf, type ColumnKind } from './column-kind.js';
import { dialectOf, hasWindowFunctions } from './dialect.js';

/** A relation, with the list steps on it if there are any. */
export interface Hop {
  readonly relation: Relation;
  readonly query?: ListQuery;
}

export type List = Required<Hop>;

/** How SQL gets from an entity's table to one value: through relations, to a column or to the total of a list. */
export interface Route {
  readonly hops: readonly Hop[];
  readonly end: Column | List;
  readonly kind: ColumnKind;
  /** The column's transformer divides by this. That is near enough for a filter or a sort, but not for a member's value. */
  readonly scale?: number;
  /** Only the property says what the column holds. That too is enough only for a filter or a sort. */
  readonly isUntyped?: boolean;
}

/** Finds the routes to values of which it is sure that the database has them as the mapper would see them. */
export class Routes {
  private readonly known = new Map<EntityMetadata, Map<string, Route>>();

  constructor(private readonly callsListeners: boolean) {}

  /** The route of a dotted path that meets no list. */
  ofPath(metadata: EntityMetadata, path: string): Route | undefined {
    const known = this.known.get(metadata) ?? new Map<string, Route>();
    const route = known.get(path) ?? this.of(metadata, path.split('.'));
    if (!route || route.scale || route.isUntyped || 'relation' in route.end || route.hops.some(isList))
      return undefined;
    this.known.set(metadata, known.set(path, route));
    return route;
  }

  of(metadata: EntityMetadata, source: SourcePath): Route | undefined {
    const hops: Hop[] = [];
    const rest = [...source];
    for (let node = new EntityNode(metadata), key = rest.shift(); typeof key === 'string'; key = rest.shift()) {
      const next = node.read(key);
      // An accessor or a listener may give another value than the stored one.
      if (node.isExposed || this.isListenedTo(node.metadata)) return undefined;
      if (!next) {
        const column = named(node.properties.columns, key) ?? foreignKeyOf(named(node.metadata.relationIds, key));
        if (!column || rest.length > 0) return undefined;
        const assumed = kindOfUntyped(column);
        if (assumed) return { hops, end: column, kind: assumed, isUntyped: true };
        const scale = scaleOf(column);
        const kind = scale ? 'exact' : kindOfColumn(column.isVirtual ? (column.referencedColumn as Column) : column);
        return kind && { hops, end: column, kind, scale };
      }
      const { relation } = (node = next);
      const isLength = node.isList && rest[0] === 'length' && !node.stored.has('length');
      const query = isLength ? LENGTH : typeof rest[0] === 'object' ? rest[0] : undefined;
      if (query) rest.shift();
      if (query && !(relation && node.isList && this.canList({ relation, query }))) return undefined;
      if (relation && query?.aggregation) {
        const kind = this.kindOfTotal({ relation, query });
        return kind && rest.length === 0 ? { hops, end: { relation, query }, kind } : undefined;
      }
      if (relation) hops.push({ relation, query });
    }
    return undefined;
  }

  /** Whether SQL can sort and cut the list. Its conditions may differ with each call, so they are not looked at here. */
  canList({ relation, query }: List): boolean {
    const { entityMetadata: owner, inverseEntityMetadata: related } = relation;
    const { driver } = owner.connection;
    if (!dialectOf(driver) || owner.primaryColumns.length === 0 || this.isListenedTo(related)) return false;
    if (isPaged(query) && (related.primaryColumns.length === 0 || !hasWindowFunctions(driver))) return false;
    // Some databases sort an enum by its declaration, and others by its text.
    return query.order.every(({ path }) => (this.ofPath(related, path)?.kind ?? 'enum') !== 'enum');
  }

  /** The kind of the list's aggregate, if SQL gives the same one. */
  kindOfTotal({ relation, query }: List): ColumnKind | undefined {
    const { aggregation } = query;
    if (!aggregation || isPaged(query)) return undefined;
    if (aggregation.path === undefined) return 'exact';
    const kind = this.ofPath(relation.inverseEntityMetadata, aggregation.path)?.kind;
    if (!kind) return undefined;
    if (aggregation.name === 'min' || aggregation.name === 'max')
      return isNumber(kind) || kind === 'instant' || kind === 'day' ? kind : undefined;
    return aggregation.name === 'count' || isNumber(kind) ? 'exact' : undefined;
  }

  private isListenedTo(metadata: EntityMetadata): boolean {
    return this.callsListeners && hasListeners(metadata);
  }
}

/** Whether the hop leads to any number of rows. */
export function isList({ relation, query }: Hop): boolean {
  return (relation.isOneToMany || relation.isManyToMany) && !query?.isFirst;
}
