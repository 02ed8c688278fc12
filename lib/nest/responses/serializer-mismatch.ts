import { MapNotFoundError } from '../../errors/map-not-found.error.js';
import { MapperConfigError, type MapperProblem } from '../../errors/mapper-config.error.js';
import type { Engine } from '../../mapper/engine.js';
import type { MapOptions } from '../../mapper/options.js';
import type { MappedHandler, ResponseMetadata } from './response-maps.js';

const SERIALIZE_OPTIONS = 'class_serializer:options';

/** The hazard of a `@SerializeOptions` that names groups or a version which the mapping lacks. */
export function serializerMismatches(
  { controller, method, handler, maps }: MappedHandler,
  engines: ReadonlyMap<string | undefined, Engine>,
): MapperProblem[] {
  const options: unknown =
    Reflect.getMetadata(SERIALIZE_OPTIONS, handler) ?? Reflect.getMetadata(SERIALIZE_OPTIONS, controller);
  return maps.flatMap(({ metadata }) => {
    const lacking = lackedBy(metadata, options ?? {});
    if (lacking === '') return [];
    const message = (): string =>
      `@SerializeOptions on ${controller.name}.${method} has ${lacking}, which its @MapResponse lacks. The mapping comes ` +
      'first and chooses the members without that. Give @MapResponse the same groups and version.';
    try {
      const runner = engines.get(metadata.mapperName)?.runner(metadata.source, metadata.destination);
      return runner?.plan.hazards.check({ code: 'SERIALIZER_MISMATCH', message }) ?? [];
    } catch (error) {
      // A map that is missing or wrong is reported already.
      if (error instanceof MapperConfigError || error instanceof MapNotFoundError) return [];
      throw error;
    }
  });
}

/** The groups and version that the mapping lacks, in words. Those given as functions are unknown before a request. */
function lackedBy({ groups = [], version }: ResponseMetadata, options: MapOptions): string {
  const lackedGroups = Array.isArray(groups) ? (options.groups ?? []).filter((group) => !groups.includes(group)) : [];
  const lacksVersion = options.version !== undefined && typeof version !== 'function' && version !== options.version;
  const lacked = lackedGroups.map((group) => `the group '${group}'`);
  return [...lacked, ...(lacksVersion ? [`version ${options.version}`] : [])].join(' and ');
}
