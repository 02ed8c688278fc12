import {
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type Type,
} from '@nestjs/common';
import { concatMap, of, type Observable } from 'rxjs';
import { isThenable } from '../convert/objects.js';
import { configError } from '../errors/mapper-config.error.js';
import { checkCallOptions } from '../mapper/option-checks.js';
import type { MapOptions } from '../mapper/options.js';
import type { DestinationRef, ModelRef } from '../model/type-ref.js';
import { toServerError } from './client-errors.js';
import { defineEnhancer, MapEnhancer } from './map-enhancer.js';
import { INTERCEPTORS, metadataList, useOf } from './map-use.js';
import { mappable } from './mappable.js';
import { changeAt, whenReady } from './wrapper.js';

type PerRequest<T> = T | ((execution: ExecutionContext) => T | PromiseLike<T>);

/** The options of `@MapResponse` and `MapInterceptor`: those of a call, and these. */
export interface MapResponseOptions<S = unknown, D = unknown, Context = unknown> extends Omit<
  MapOptions<S, D, Context>,
  'context' | 'groups' | 'version'
> {
  /** The part of a wrapper to map, as `'items'` or `'data.items'`. The rest is sent as it is. */
  readonly at?: string;
  /** The `name` of the mapper, if not the default one. */
  readonly mapperName?: string;
  readonly context?: ((execution: ExecutionContext) => Context | PromiseLike<Context>) | Context;
  readonly groups?: PerRequest<readonly string[] | undefined>;
  readonly version?: PerRequest<number | undefined>;
}

const PER_REQUEST = ['context', 'groups', 'version'] as const;

/**
 * Maps what a route returns: one object, a list, each item of an Observable, or the part of a wrapper named by `at`.
 *
 * @example
 * @Get(':id')
 * @MapResponse(User, UserDto)
 * findOne(@Param('id') id: number): Promise<User> {}
 */
export function MapResponse<S, D, Context = unknown>(
  from: ModelRef<S>,
  to: DestinationRef<D>,
  options?: MapResponseOptions<NoInfer<S>, NoInfer<D>, Context>,
): MethodDecorator & ClassDecorator {
  return UseInterceptors(MapInterceptor(from, to, options));
}

/**
 * The interceptor behind `@MapResponse`, for placing it among others.
 *
 * @example
 * @UseInterceptors(ClassSerializerInterceptor, MapInterceptor(User, UserDto))
 */
export function MapInterceptor<S, D, Context = unknown>(
  from: ModelRef<S>,
  to: DestinationRef<D>,
  options: MapResponseOptions<NoInfer<S>, NoInfer<D>, Context> = {},
): Type<NestInterceptor> {
  const { at, mapperName, ...given } = options as MapResponseOptions;
  const path = pathOf(at);
  const varying = PER_REQUEST.filter((key) => typeof given[key] === 'function');
  const fixed = { ...given, ...Object.fromEntries(varying.map((key) => [key, undefined])) } as MapOptions;
  checkCallOptions(fixed);

  function optionsFor(execution: ExecutionContext): unknown {
    if (varying.length === 0) return fixed;
    const values = varying.map((key) => (given[key] as (execution: ExecutionContext) => unknown)(execution));
    return whenReady(values.some(isThenable) ? Promise.all(values) : values, (ready) => ({
      ...fixed,
      ...Object.fromEntries(varying.map((key, index) => [key, (ready as unknown[])[index]])),
    }));
  }

  class Interceptor extends MapEnhancer implements NestInterceptor {
    intercept(execution: ExecutionContext, next: CallHandler): Observable<unknown> {
      if (givesWay(Interceptor, execution)) return next.handle();
      const fail = (error: unknown): never => {
        throw toServerError(error, `${execution.getClass().name}.${execution.getHandler().name}`);
      };
      try {
        // So that the handler does no work whose result cannot be sent.
        this.route();
      } catch (error) {
        fail(error);
      }
      return next.handle().pipe(
        concatMap((response: unknown) => {
          try {
            const mapped = changeAt(response, path, (part) =>
              whenReady(optionsFor(execution), (ready) => this.mapPart(part, ready as MapOptions)),
            );
            return isThenable(mapped) ? mapped.then(undefined, fail) : of(mapped);
          } catch (error) {
            return fail(error);
          }
        }),
      );
    }

    private mapPart(part: unknown, ready: MapOptions): unknown {
      const source = this.route()?.plan.source;
      return this.map(mappable(part, source), ready);
    }
  }
  return defineEnhancer('MapInterceptor', Interceptor, { source: from, destination: to, mapperName });
}

function pathOf(at: unknown): string[] {
  if (at === undefined) return [];
  if (typeof at === 'string' && !at.split('.').includes('')) return at.split('.');
  throw configError('INVALID_OPTION', 'MapInterceptor()', "The option 'at' must be a path such as 'items'.");
}

/** A method's own map replaces that of its controller. */
function givesWay(interceptor: unknown, execution: ExecutionContext): boolean {
  const own = metadataList(INTERCEPTORS, execution.getHandler());
  return !own.includes(interceptor) && own.some(useOf);
}
