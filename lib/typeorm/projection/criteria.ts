import type { EntityMetadata } from 'typeorm';
import type { ShownMember } from '../../fetch/shown-members.js';
import type { Condition, SortKey } from '../../steps/list/conditions.js';
import { RuleError } from '../../steps/rule.error.js';
import type { Bindings, BoundCondition } from './sql/bindings.js';
import { isNumber } from './sql/column-kind.js';
import { isSingle } from './sql/relation-facts.js';
import { isList, type Hop, type Route, type Routes } from './sql/routes.js';

/** A call's `filter` and `sort`, turned from the DTO's names into ways through the tables. */
export interface Criteria {
  readonly filter: readonly BoundCondition[];
  readonly sort: readonly { readonly route: Route; readonly direction: SortKey['direction'] }[];
}

/** Says whether a name may be used at all, where a route allows fewer than the DTO does. */
type Allows = (name: string) => boolean;

/** The names by which a call may filter, sort and select. Each method throws a `RuleError` that lists them. */
export class DtoNames {
  private readonly routes = new Map<string, Route>();

  constructor(
    private readonly shown: ReadonlyMap<string, ShownMember>,
    metadata: EntityMetadata,
    routes: Routes,
    selectedPaths: readonly string[],
  ) {
    for (const [name, member] of shown) {
      const route = member.source && routes.of(metadata, member.source);
      const usable = route && !isCutByCaller(route, selectedPaths) && asShown(route, member);
      if (usable) this.routes.set(name, usable);
    }
  }

  filter(conditions: readonly Condition[], bindings: Bindings, allows?: Allows): Criteria['filter'] {
    return conditions.map(({ path, tests }) => {
      const route = this.routeOf('filter', path, bindings, (name) => allows?.(name) ?? true);
      try {
        return bindings.bind(path, route, tests);
      } catch (error) {
        throw error instanceof RuleError ? new RuleError(`Cannot filter by '${path}': it ${error.message}.`) : error;
      }
    });
  }

  sort(keys: readonly SortKey[], bindings: Bindings, allows?: Allows): Criteria['sort'] {
    return keys.map(({ path, direction }) => {
      const route = this.routeOf(
        'sort',
        path,
        bindings,
        (name, { hops }) => !hops.some(isList) && (allows?.(name) ?? true),
      );
      bindings.signature += `${path} ${direction};`;
      return { route, direction };
    });
  }

  checkFields(fields: readonly string[], allows: Allows = () => true): void {
    const wrong = fields.find((name) => !this.shown.has(name) || !allows(name));
    if (wrong !== undefined) throw refusal('select', wrong, [...this.shown.keys()].filter(allows));
  }

  private routeOf(
    verb: string,
    name: string,
    bindings: Bindings,
    allows: (name: string, route: Route) => boolean,
  ): Route {
    const isUsable = (candidate: string, route: Route): boolean =>
      allows(candidate, route) &&
      hopsOf(route).every(({ relation, query }) => !query || bindings.conditionsOf({ relation, query }) !== undefined);
    const route = this.routes.get(name);
    if (route && isUsable(name, route)) {
      for (const { relation, query } of hopsOf(route)) if (query) bindings.assertConditions({ relation, query }, name);
      return route;
    }
    const usable = [...this.routes].filter((entry) => isUsable(...entry)).map(([candidate]) => candidate);
    throw refusal(`${verb} by`, name, usable);
  }
}

/** It is the same for a hidden member as for an unknown one, so that it gives nothing away. */
function refusal(action: string, name: string, allowed: readonly string[]): RuleError {
  return new RuleError(`Cannot ${action} '${name.slice(0, 100)}'. Allowed: ${allowed.join(', ') || 'none'}.`);
}

function hopsOf({ hops, end }: Route): readonly Hop[] {
  return 'relation' in end ? [...hops, end] : hops;
}

/** Whether the caller's builder decides which rows of a list on the route are shown. A subquery would see them all. */
function isCutByCaller(route: Route, selectedPaths: readonly string[]): boolean {
  let path = '';
  return hopsOf(route).some(({ relation }) => {
    path += `${path && '.'}${relation.propertyPath}`;
    return !isSingle(relation) && selectedPaths.includes(path);
  });
}

/** The route, if the database compares its values as the client sees them. It does not for numbers that are kept as text. */
function asShown(route: Route, { shape }: ShownMember): Route | undefined {
  if (shape.kind !== 'scalar' || shape.scalar === 'string') return route;
  const { kind } = route;
  if (shape.scalar === 'boolean')
    return kind === 'boolean' || kind === 'exact' ? { ...route, kind: 'boolean' } : undefined;
  if (shape.scalar === 'date') return kind === 'instant' || kind === 'day' ? route : undefined;
  return isNumber(kind) || kind === 'enum' ? route : undefined;
}
