import type { ExecutionContext } from '@nestjs/common';
import { isMap, isObject, isPlainObject, isSet } from '../../convert/objects.js';
import { kindOf } from '../../errors/kind-of.js';
import type { Engine } from '../../mapper/engine.js';
import { placeOf, type ResponseMap, type ResponseMetadata } from './response-maps.js';

type Path = readonly string[];

/** A wrapper's keys may come from the request, so without a limit a client could fill the log and the memory. */
const MOST_WARNINGS = 20;

/** Raises the hazard of an entity in a wrapper, outside the parts that the route maps. */
export class UnmappedEntityCheck {
  private readonly warned = new Set<string>();

  check(
    wrapper: object,
    metadata: ResponseMetadata,
    maps: readonly ResponseMap[],
    engine: Engine,
    execution: ExecutionContext,
  ): void {
    // A route may have several maps. Only the innermost searches, so that the search runs once.
    if (metadata !== maps.findLast((map) => !map.isOptional)?.metadata) return;
    const { hazards } = engine.runner(metadata.source, metadata.destination).plan;
    for (const [entity, member] of entitiesBeside(wrapper, maps, engine)) {
      const place = `${placeOf(execution)} ${member}`;
      if (this.warned.has(place) || this.warned.size >= MOST_WARNINGS) continue;
      const message = (): string =>
        `The response of ${placeOf(execution)} has ${kindOf(entity)} ${member ? `in '${member}'` : 'as its wrapper'}, ` +
        "outside at, so it is sent whole. Add a @MapResponse whose 'at' names it, or take it out.";
      const alarm = hazards.alarm({ code: 'ENTITY_BESIDE_DTO', member: member || undefined, message });
      alarm?.();
      if (alarm) this.warned.add(place);
    }
  }
}

/** Each entity, with the keys that lead to it. */
function* entitiesBeside(wrapper: object, maps: readonly ResponseMap[], engine: Engine): Generator<[object, string]> {
  const seen = new Set<object>();
  // `mapped` holds what is left of each `at` that leads through the value.
  const queue = [{ value: wrapper, member: '', mapped: maps.map(({ metadata }): Path => metadata.path) }];
  for (const { value, member, mapped } of queue) {
    if (mapped.some((path) => path.length === 0) || seen.has(value) || ArrayBuffer.isView(value)) continue;
    if (mapped.length === 0) seen.add(value);
    const isList = Array.isArray(value) || isSet(value) || isMap(value);
    if (!isList && !isPlainObject(value) && isEntity(value, maps, engine)) {
      yield [value, member];
      continue;
    }
    for (const [key, part] of Object.entries(isSet(value) || isMap(value) ? [...value.values()] : value)) {
      if (!isObject(part)) continue;
      queue.push({
        value: part,
        member: isList ? member : [member, key].filter(Boolean).join('.'),
        mapped: mapped.filter(([first]) => first === key).map((path) => path.slice(1)),
      });
    }
  }
}

/** A model need not be an entity: a wrapper, or a page's totals, may be a class with declared members too. */
function isEntity(instance: object, maps: readonly ResponseMap[], engine: Engine): boolean {
  const { catalogue } = engine.planner;
  if (catalogue.guard(instance) !== 'model') return false;
  const isOf = ({ source }: { source: unknown }): boolean => typeof source === 'function' && instance instanceof source;
  if (maps.some(({ metadata }) => isOf(metadata))) return true;
  const { entity, extendsEntity } = catalogue.model(instance.constructor, 'declared');
  const isDestination = catalogue.into(instance.constructor).length > 0;
  if (entity) return !(extendsEntity && isDestination);
  // With no ORM strategy to ask, a class that is only ever a map's source is taken for an entity.
  return !isDestination && engine.registry.maps.some((map) => map.source !== Object && isOf(map));
}
