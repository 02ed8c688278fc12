import {
  createParamDecorator,
  Inject,
  Injectable,
  type ExecutionContext,
  type OnApplicationBootstrap,
  type PipeTransform,
} from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { isSide, whyNoSide } from '../../config/side.js';
import { configError } from '../../errors/mapper-config.error.js';
import type { DestinationRef } from '../../model/types/type-ref.js';
import { INTERCEPTORS, mapMetadataOf, metadataList } from '../bindings.js';
import { responseMapsOf } from '../responses/response-maps.js';
import { documentPage } from '../swagger/page.js';
import { checkNames } from './page-names.js';
import { settingsOf, type PageQueryOptions } from './page-options.js';
import { readPageRequest } from './read-request.js';

/**
 * Reads `page`, `limit`, `sortBy`, `filter.<member>` and `select` from the query string, for `projectPage`.
 *
 * @example
 * list(@PageQuery(BookDto, { defaultSort: { title: 'ASC' } }) page: PageRequest<BookDto>) {}
 */
export function PageQuery<Dto>(
  dto: DestinationRef<Dto>,
  options: PageQueryOptions<NoInfer<Dto>> = {},
): ParameterDecorator {
  if (!isSide(dto)) throw configError('INVALID_TYPE', 'PageQuery()', `The DTO ${whyNoSide(dto)}`);
  const settings = settingsOf(options);
  const Parameter = createParamDecorator((_data: unknown, execution: ExecutionContext) =>
    readPageRequest(execution, settings),
  );

  return (prototype, method, index) => {
    /** It changes no value. Nest constructs it with the app, which gives the route a way to the app's mappers. */
    class PageRoutePipe implements PipeTransform, OnApplicationBootstrap {
      // Not in a hook, because Swagger's document is usually made before the app is initialised.
      constructor(private readonly modules: ModulesContainer) {
        documentPage(Reflect.get(prototype, method as string) as object, dto, settings, modules);
      }

      onApplicationBootstrap(): void {
        const place = `${prototype.constructor.name}.${String(method)}`;
        checkNames(place, dto, settings, this.modules);
        refuseControllersMap(place, prototype.constructor, Reflect.get(prototype, method as string) as object);
      }

      transform(request: unknown): unknown {
        return request;
      }
    }
    Inject(ModulesContainer)(PageRoutePipe, undefined, 0);
    Injectable()(PageRoutePipe);
    Parameter(PageRoutePipe)(prototype, method, index);
  };
}

/** It would take the page for an entity. To skip it is not safe, since the route may load entities by itself. */
function refuseControllersMap(place: string, controller: object, handler: object): void {
  if (metadataList(INTERCEPTORS, handler).some(mapMetadataOf)) return;
  if (!responseMapsOf(controller, handler).some(({ metadata }) => metadata.path.length === 0)) return;
  const cause = "The controller's @MapResponse would map the page, which holds DTOs already.";
  throw configError('INVALID_OPTION', place, `${cause} Move @MapResponse to the methods that return entities.`);
}
