import { readPlan, type QueriedList } from '../../../fetch/plan-reader.js';
import type { Engine } from '../../../mapper/engine.js';
import type { MapPlan } from '../../../plan/map-plan.js';
import type { RunOptions } from '../../../runtime/run.js';
import { named, type Relation } from '../metadata.js';
import type { Bindings } from '../sql/bindings.js';
import { EntityNode, type Answer } from './entity-node.js';
import { fetchForListeners, hasListeners } from './listeners.js';

/** What decides a fetch tree, besides the map. */
export interface TreeOptions extends RunOptions {
  readonly callsListeners: boolean;
  /** The paths of the relations that the caller's builder joins and selects. Its conditions decide what they hold. */
  readonly selectedPaths: readonly string[];
}

export interface FetchTree {
  readonly node: EntityNode;
  readonly hasListeners: boolean;
  /** User code receives some entity. */
  readonly isExposed: boolean;
}

/** Reads a plan, and decides for each list that it queries whether the database answers, or the list is loaded whole. */
export function planFetch(
  engine: Engine,
  plan: MapPlan,
  node: EntityNode,
  options: TreeOptions,
  bindings: Bindings,
): FetchTree {
  const { callsListeners, selectedPaths } = options;
  const queried: QueriedList<EntityNode>[] = [];
  readPlan(engine, plan, node, options, (list) => queried.push(list));
  // User code cannot reach the rows of an answer from their owner, so each is the root of a tree of its own.
  const roots = [node];
  let isAnyExposed = false;

  /** From the top down, because what a member goes on to read of a list depends on this choice. */
  function settle(owner: EntityNode, path: string, isReachable: boolean, isListenedTo: boolean): void {
    isListenedTo ||= callsListeners && owner.entity === owner && hasListeners(owner.metadata);
    isReachable ||= owner.isExposed || isListenedTo;
    isAnyExposed ||= isReachable;
    const own = queried.filter((list) => list.owner === owner);
    for (const key of new Set(own.map((list) => list.key))) {
      const lists = own.filter((list) => list.key === key);
      const relation = named(owner.properties.relations, key) as Relation;
      const isPossible = lists.map(({ query }) => {
        const list = { relation, query };
        if (bindings.conditionsOf(list) === undefined || !bindings.routes.canList(list)) return false;
        // A function may count on the list that a bare aggregate loads.
        return !query.isWhole || (!isReachable && bindings.routes.kindOfTotal(list) !== undefined);
      });
      const isLoaded = owner.related.has(key) || isListenedTo || selectedPaths.includes(path + key);
      if (isLoaded || isPossible.includes(false))
        for (const list of lists) list.readRows(owner.read(key) as EntityNode, true);
      else owner.answers.set(key, answersFor(lists, relation, bindings));
    }
    for (const [key, child] of [...owner.embedded, ...owner.related])
      settle(child, `${path}${key}.`, isReachable, isListenedTo);
    for (const holder of owner.redefined.values()) settle(holder, '?', isReachable, isListenedTo);
    for (const { rows } of [...owner.answers.values()].flat()) {
      if (rows) roots.push(rows);
      if (rows) settle(rows, '?', false, false);
    }
  }

  settle(node, '', false, false);
  const listened = roots.map((root) => callsListeners && fetchForListeners(root));
  for (const root of roots) root.complete();
  return { node, hasListeners: listened.includes(true), isExposed: isAnyExposed };
}

function answersFor(lists: readonly QueriedList<EntityNode>[], relation: Relation, { routes }: Bindings): Answer[] {
  const answers: Answer[] = [];
  for (const { query, readRows } of lists) {
    let answer = answers.find((known) => known.query === query);
    if (!answer) {
      const rows = routes.kindOfTotal({ relation, query })
        ? undefined
        : new EntityNode(relation.inverseEntityMetadata, relation);
      answers.push((answer = { relation, query, rows }));
    }
    if (answer.rows) readRows(answer.rows, false);
  }
  return answers;
}
