import { isObject, type AnyObject } from '../../convert/objects.js';
import { isCollection, type Entity } from '../../mikro-orm/mikro-types.js';
import type { MappingStrategyInitializerOptions } from '../api/types.js';
import { classes } from './strategies.js';
import { defaultStrategyInitializerOptions as defaults } from './strategy-defaults.js';

/**
 * Like `classes()`, but a map gets each MikroORM entity as a plain object, with arrays for its collections and objects
 * for its references.
 *
 * @example
 * const mapper = createMapper({ strategyInitializer: mikro() });
 */
export function mikro(options: MappingStrategyInitializerOptions = {}): ReturnType<typeof classes> {
  if (options.preMap && options.preMap !== defaults.preMap) return classes(options);
  return classes({
    ...options,
    preMap: (source, mapping) => plainOf(source, mapping[1][0], new Map()) as typeof source,
  });
}

/** `blank` is the object in which @automapper shows the declared members. `seen` ends a cycle of relations. */
function plainOf(value: unknown, blank: unknown, seen: Map<unknown, object>): unknown {
  if (!isObject(value) || (value as Entity).__helper?.entity !== value || isEmbeddable(value)) return value;
  const known = seen.get(value);
  if (known) return known;
  const plain: AnyObject = {};
  seen.set(value, plain);
  for (const key of Object.getOwnPropertyNames(value)) {
    if (key !== '__helper' && key !== '__gettersDefined')
      plain[key] = memberOf(value[key], isObject(blank) ? blank[key] : undefined, seen);
  }
  // In MongoDB, `id` is a getter.
  if (value.id !== undefined && value.id !== null) plain.id ??= value.id;
  return plain;
}

function memberOf(value: unknown, blank: unknown, seen: Map<unknown, object>): unknown {
  // The original shows a collection as it was last loaded or flushed.
  if (isCollection(value)) return (value.getSnapshot() ?? []).map((item) => item.__helper?.toPOJO() ?? item);
  const helper = isObject(value) ? (value as Entity).__helper : undefined;
  const isRef = helper !== undefined && helper.entity !== value;
  if (!isRef) return plainOf(value, blank, seen);
  const isUndeclared = isObject(blank) && Object.keys(blank).length === 0;
  return !helper.__initialized || isUndeclared ? helper.toPOJO() : plainOf(helper.entity, blank, seen);
}

function isEmbeddable(value: Entity): boolean {
  return value.__helper?.__meta.embeddable === true;
}
