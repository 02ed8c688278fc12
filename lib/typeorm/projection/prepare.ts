import type { EntityMetadata } from 'typeorm';
import { readPlan } from '../../fetch/plan-reader.js';
import type { Engine } from '../../mapper/engine.js';
import type { MapPlan } from '../../plan/map-plan.js';
import type { RunOptions } from '../../runtime/run.js';
import { isEntitySchema } from '../entity-catalog.js';
import { EntityNode } from './fetch-tree/entity-node.js';
import { fetchForListeners, loadSubscribers } from './fetch-tree/listeners.js';
import { Statement } from './statement/statement.js';

/** Groups and versions may come from requests, so only this many of their combinations are kept for a map. */
const MAX_CACHED = 64;

/** All that can be worked out before a call, for one map under one choice of groups and version. */
interface PreparedProjection {
  readonly plan: MapPlan;
  readonly statement: Statement;
  readonly hasListeners: boolean;
  /** The load subscribers at that time. If they change, the projection is prepared again. */
  readonly subscribers: readonly object[];
}

const cache = new WeakMap<MapPlan, WeakMap<EntityMetadata, Map<string, PreparedProjection>>>();

export function prepareProjection(
  engine: Engine,
  metadata: EntityMetadata,
  destination: unknown,
  { groups, version }: RunOptions,
  callsListeners: boolean,
): PreparedProjection {
  const { plan } = engine.runner(sourceOf(engine, metadata, destination), destination);
  const byEntity = cache.get(plan) ?? new WeakMap<EntityMetadata, Map<string, PreparedProjection>>();
  const byOptions = byEntity.get(metadata) ?? new Map<string, PreparedProjection>();
  const key = JSON.stringify([groups, String(version), callsListeners]);
  const subscribers = loadSubscribers(metadata);
  const known = byOptions.get(key);
  if (known?.subscribers.length === subscribers.length && known.subscribers.every((one, at) => one === subscribers[at]))
    return known;

  const node = new EntityNode(metadata);
  readPlan(engine, plan, node, { groups, version });
  const hasListeners = callsListeners && fetchForListeners(node);
  node.complete();
  const statement = new Statement(node, engine.executor !== engine.walker);
  const projection = { plan, statement, hasListeners, subscribers };
  if (byOptions.size >= MAX_CACHED) byOptions.clear();
  cache.set(plan, byEntity.set(metadata, byOptions.set(key, projection)));
  return projection;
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
