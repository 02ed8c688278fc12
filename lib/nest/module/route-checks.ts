import type { ModulesContainer } from '@nestjs/core';
import type { MapperProblem } from '../../errors/mapper-config.error.js';
import type { Engine } from '../../mapper/engine.js';
import { notFound } from '../../mapper/not-found.js';
import { bindingsIn } from '../bindings.js';
import { mapperNames, missingMapper } from '../container.js';
import { mappedHandlersIn } from '../responses/response-maps.js';
import { serializerMismatches } from '../responses/serializer-mismatch.js';

/** Each `@MapResponse`, `MapInterceptor` and `MapPipe` whose mapper or map is missing, and the hazards of the routes. */
export function routeProblems(
  modules: ModulesContainer,
  engines: ReadonlyMap<string | undefined, Engine>,
): MapperProblem[] {
  const names = mapperNames(modules);
  const missing = bindingsIn(modules).flatMap(
    ({ place, metadata: { source, destination, mapperName } }): MapperProblem[] => {
      if (!names.includes(mapperName)) return [missingMapper(place, mapperName, modules)];
      // A stub has no engine to ask.
      const engine = engines.get(mapperName);
      if (!engine || engine.registry.find(source, destination)) return [];
      const { message } = notFound(source, destination, engine.registry.maps, engine.models);
      return [{ code: 'MAP_NOT_FOUND', map: place, message }];
    },
  );
  return [...missing, ...mappedHandlersIn(modules).flatMap((handler) => serializerMismatches(handler, engines))];
}
