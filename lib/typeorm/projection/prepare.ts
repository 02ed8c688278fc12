import type { EntityMetadata } from 'typeorm';
import { fieldTreeOf, narrowPlan, type FieldTree } from '../../fetch/fields.js';
import { shownMembers } from '../../fetch/shown-members.js';
import type { Engine } from '../../mapper/engine.js';
import type { MapPlan } from '../../plan/map-plan.js';
import { Run } from '../../runtime/run.js';
import { isEntitySchema } from '../entity-catalog.js';
import { BoundedCache, remember } from './cache/remember.js';
import { DtoNames } from './criteria.js';
import { planFetch, type TreeOptions } from './fetch-tree/answered-lists.js';
import { EntityNode } from './fetch-tree/entity-node.js';
import { loadSubscribers } from './fetch-tree/listeners.js';
import type { RootQuery } from './query/root-query.js';
import type { Template } from './query/template.js';
import type { Bindings } from './sql/bindings.js';
import { Routes, type List } from './sql/routes.js';
import { Statement } from './statement/statement.js';

// Groups, fields, filters and sorts may come from requests, so only this many of their forms are kept for a map.
const MAX_PREPARED = 64;
const MAX_QUERIES = 256;

/** All that can be worked out before the values of a call are known, but for the choice of its root entities. */
export interface Prepared {
  /** Tells it from the others of its map. */
  readonly id: number;
  /** It lacks the members that `fields` leaves out, where nothing depends on them. */
  readonly plan: MapPlan;
  readonly fields: FieldTree | undefined;
  readonly statement: Statement;
  readonly hasListeners: boolean;
  /** The lists whose conditions it was prepared for, and the form that those had. */
  readonly lists: readonly List[];
  readonly signature: string;
}

/** A root query, with the names that TypeORM gave to the values of its `where`. */
export interface KeptQuery {
  readonly root: RootQuery;
  /** Absent if TypeORM has bound other values than were found there. Such a query serves one call only. */
  readonly names: readonly string[] | undefined;
}

const projections = new WeakMap<MapPlan, WeakMap<EntityMetadata, Projection>>();

/** What is known of one map from one entity. */
export class Projection {
  readonly queries = new BoundedCache<KeptQuery>(MAX_QUERIES);
  /** The statements that hold nothing of the caller's query, and so serve builders too. */
  readonly followUps = new BoundedCache<Map<unknown, Template>>(MAX_PREPARED);
  private readonly prepared = new BoundedCache<Prepared>(MAX_PREPARED);
  private readonly dtoNames = new BoundedCache<DtoNames>(MAX_PREPARED);
  private readonly routes = [new Routes(false), new Routes(true)] as const;
  private made = 0;

  private constructor(
    private readonly engine: Engine,
    readonly plan: MapPlan,
    private readonly metadata: EntityMetadata,
    /** The load subscribers at that time. If they change, all is worked out again. */
    private readonly subscribers: readonly object[],
  ) {}

  static of(engine: Engine, metadata: EntityMetadata, destination: unknown): Projection {
    const { plan } = engine.runner(sourceOf(engine, metadata, destination), destination);
    const byEntity = projections.get(plan) ?? new WeakMap<EntityMetadata, Projection>();
    const subscribers = loadSubscribers(metadata);
    const known = byEntity.get(metadata);
    if (
      known?.subscribers.length === subscribers.length &&
      known.subscribers.every((one, at) => one === subscribers[at])
    )
      return known;
    const projection = new Projection(engine, plan, metadata, subscribers);
    projections.set(plan, byEntity.set(metadata, projection));
    return projection;
  }

  routesFor({ callsListeners }: TreeOptions): Routes {
    return this.routes[callsListeners ? 1 : 0];
  }

  names(options: TreeOptions): DtoNames {
    return remember(this.dtoNames, keyOf(options), () => {
      const shown = shownMembers(this.plan, this.engine.models, new Run(this.engine.walker, options));
      return new DtoNames(shown, this.metadata, this.routesFor(options), options.selectedPaths);
    });
  }

  /** It binds the conditions of the map's lists. `fields` must have been checked. */
  prepare(options: TreeOptions, fields: readonly string[] | undefined, bindings: Bindings): Prepared {
    const key = keyOf(options, fields && [...new Set(fields)].sort());
    const first = remember(this.prepared, key, () => this.build(options, fields, bindings));
    for (const list of first.lists) bindings.conditionsOf(list);
    if (bindings.signature === first.signature) return first;
    const other = remember(this.prepared, key + bindings.signature, () => this.build(options, fields, bindings));
    for (const list of other.lists) bindings.conditionsOf(list);
    return other;
  }

  private build(options: TreeOptions, names: readonly string[] | undefined, bindings: Bindings): Prepared {
    const { engine, metadata } = this;
    const fields = names && fieldTreeOf(names);
    let plan = fields ? narrowPlan(this.plan, fields) : this.plan;
    let tree = planFetch(engine, plan, new EntityNode(metadata), options, bindings);
    // A function that is handed an entity may read what another member loads.
    if (fields && tree.isExposed)
      tree = planFetch(engine, (plan = this.plan), new EntityNode(metadata), options, bindings);
    const statement = new Statement(tree.node, engine.executor !== engine.walker, bindings.routes);
    const { lists, signature } = bindings;
    return { id: this.made++, plan, fields, statement, hasListeners: tree.hasListeners, lists: [...lists], signature };
  }
}

function keyOf({ groups, version, callsListeners, selectedPaths }: TreeOptions, fields?: readonly string[]): string {
  return JSON.stringify([groups, String(version), callsListeners, selectedPaths, fields]);
}

/** The source type to look the map up by: the entity's class, its nearest base that has a map, or its schema. */
function sourceOf(engine: Engine, { target, connection }: EntityMetadata, destination: unknown): unknown {
  if (typeof target === 'function') return engine.sourceTypeOf(Object.create(target.prototype as object), destination);
  // TypeORM keeps only the name of a schema that has no class.
  const { registry } = engine;
  registry.settle();
  const schemas = [...Object.values(connection.options.entities ?? []), ...registry.maps.map(({ source }) => source)]
    .filter(isEntitySchema)
    .filter(({ options }) => options.name === target);
  return schemas.find((schema) => registry.find(schema, destination)) ?? schemas[0] ?? Object;
}
