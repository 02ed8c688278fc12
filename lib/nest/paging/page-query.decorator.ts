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
        checkNames(`${prototype.constructor.name}.${String(method)}`, dto, settings, this.modules);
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
