import { isObject, isPlainObject, isSet, isThenable } from '../../convert/objects.js';
import { kindOf } from '../../errors/kind-of.js';
import { MappingError } from '../../errors/mapping.error.js';
import type { ModelInfo } from '../../model/model-info.js';

/** Refuses a response that the map cannot take, since the compiler does not check a decorator against a return type. */
export function mappable(response: unknown, source: ModelInfo | undefined): unknown {
  if (isObject(response) && Symbol.asyncIterator in response)
    throw new MappingError('INVALID_ARGUMENT', 'The response is a stream. Return an Observable, or use mapStream().');
  const given = isSet(response) ? [...response] : response;
  if (source) {
    refuseWrapper(given, source);
    refuseOtherClass(Array.isArray(given) ? given[0] : given, source);
  }
  return given;
}

/** A wrapper that is mapped as if it were what it holds would be sent as an empty object. */
function refuseWrapper(response: unknown, { ref, name, members }: ModelInfo): void {
  if (typeof ref !== 'function' || !isObject(response) || Array.isArray(response) || response instanceof ref) return;
  const keys = Object.keys(response);
  if (members.size === 0 || keys.some((key) => members.has(key))) return;
  const holder = keys.find((key) => [response[key]].flat()[0] instanceof ref);
  if (holder === undefined) return;
  throw new MappingError(
    'INVALID_ARGUMENT',
    `The response wraps its ${name} in '${holder}'. Name that in the option at.`,
  );
}

/** Only for entities: another ORM's documents need not be instances of the class that describes them. */
function refuseOtherClass(item: unknown, { entity, class: type, name, modelOf }: ModelInfo): void {
  if (!entity || !type || !isObject(item) || item instanceof type || isThenable(item) || isPlainObject(item)) return;
  if (modelOf?.(item)) return;
  throw new MappingError('INVALID_ARGUMENT', `The map is from ${name}, but the response has ${kindOf(item)}.`);
}
