import { MapNotFoundError } from '../errors/map-not-found.error.js';
import { MapperConfigError, type MapperProblem } from '../errors/mapper-config.error.js';
import type { Engine } from '../mapper/engine.js';
import type { MapOptions } from '../mapper/options.js';
import type { MappedHandler, ResponseUse } from './response-maps.js';

const SERIALIZE_OPTIONS = 'class_serializer:options';

/** The hazard of a `@SerializeOptions` that names groups or a version which the mapping lacks. */
export function serializerMismatches(
  { host, method, handler, maps }: MappedHandler,
  engines: ReadonlyMap<string | undefined, Engine>,
): MapperProblem[] {
  const options: unknown =
    Reflect.getMetadata(SERIALIZE_OPTIONS, handler) ?? Reflect.getMetadata(SERIALIZE_OPTIONS, host);
  return maps.flatMap(({ use }) => {
    const lacking = lackedBy(use, options ?? {});
    if (lacking === '') return [];
    const message = (): string =>
      `@SerializeOptions on ${host.name}.${method} has ${lacking}, which its @MapResponse lacks. The mapping comes ` +
      'first and chooses the members without that. Give @MapResponse the same groups and version.';
    try {
      const route = engines.get(use.mapperName)?.runner(use.source, use.destination);
      return route?.plan.hazards.check({ code: 'SERIALIZER_MISMATCH', message }) ?? [];
    } catch (error) {
      // A map that is missing or wrong is reported already.
      if (error instanceof MapperConfigError || error instanceof MapNotFoundError) return [];
      throw error;
    }
  });
}

/** What a function gives is not known before a request, so it lacks nothing. */
function lackedBy({ groups = [], version }: ResponseUse, options: MapOptions): string {
  const lackedGroups = Array.isArray(groups) ? (options.groups ?? []).filter((group) => !groups.includes(group)) : [];
  const lacksVersion = options.version !== undefined && typeof version !== 'function' && version !== options.version;
  const lacked = lackedGroups.map((group) => `the group '${group}'`);
  return [...lacked, ...(lacksVersion ? [`version ${options.version}`] : [])].join(' and ');
}
