import {
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type Type,
} from '@nestjs/common';
import { concatMap, of, type Observable } from 'rxjs';
import { PairTable } from '../../config/pair-table.js';
import { attempt, isObject, isThenable } from '../../convert/objects.js';
import { assertOptions, BOOLEAN, type OptionTable } from '../../errors/option-checks.js';
import { checkCallOptions } from '../../mapper/option-checks.js';
import type { MapOptions } from '../../mapper/options.js';
import type { DestinationRef, ModelRef } from '../../model/types/type-ref.js';
import { toServerError } from '../http-exceptions.js';
import { defineEnhancer, MapEnhancer } from '../map-enhancer.js';
import { documentResponse } from '../swagger/document-response.js';
import { undocumentedResponse } from '../swagger/undocumented-response.js';
import { extendSerializer, noteVisibility } from './extend-serializer.js';
import { mappable } from './mappable.js';
import { mappedHandlersIn, placeOf, responseMapsOf, type ResponseMap, type ResponseMetadata } from './response-maps.js';
import { UnmappedEntityCheck } from './unmapped-entities.js';
import { changeAt, partAt, whenReady } from './wrapper.js';

type PerRequest<T> = T | ((execution: ExecutionContext) => T | PromiseLike<T>);

/** The options of `@MapResponse` and `MapInterceptor`: those of a call, and these. */
export interface MapResponseOptions<S = unknown, D = unknown, Context = unknown> extends Omit<
  MapOptions<S, D, Context>,
  'context' | 'groups' | 'version'
> {
  /** The part of a wrapper to map, as `'items'` or `'data.items'`. The rest is sent as it is. */
  readonly at?: string;
  /** Tells Swagger that what is mapped is a list, where the return type cannot, as `Promise<User[]>`. */
  readonly isArray?: boolean;
  /** The `name` of the mapper, if not the default one. */
  readonly mapperName?: string;
  readonly context?: ((execution: ExecutionContext) => Context | PromiseLike<Context>) | Context;
  readonly groups?: PerRequest<readonly string[] | undefined>;
  readonly version?: PerRequest<number | undefined>;
}

const OPTIONS: OptionTable = {
  at: ["a path such as 'items'", (value) => typeof value === 'string' && !value.split('.').includes('')],
  isArray: BOOLEAN,
};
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
  const { at, isArray, mapperName, ...given } = options as MapResponseOptions;
  assertOptions('MapInterceptor()', { at, isArray }, OPTIONS);
  const path = at?.split('.') ?? [];
  const varying = PER_REQUEST.filter((key) => typeof given[key] === 'function');
  const fixed = { ...given, ...Object.fromEntries(varying.map((key) => [key, undefined])) } as MapOptions;
  checkCallOptions(fixed);
  const { groups, version } = given;
  const metadata: ResponseMetadata = { source: from, destination: to, mapperName, path, isArray, groups, version };
  if (groups !== undefined || version !== undefined) extendSerializer();

  function optionsFor(execution: ExecutionContext): unknown {
    if (varying.length === 0) return fixed;
    const values = varying.map((key) => (given[key] as (execution: ExecutionContext) => unknown)(execution));
    return whenReady(values.some(isThenable) ? Promise.all(values) : values, (ready) => ({
      ...fixed,
      ...Object.fromEntries(varying.map((key, index) => [key, (ready as unknown[])[index]])),
    }));
  }

  class Interceptor extends MapEnhancer implements NestInterceptor {
    private readonly mapsByHandler = new PairTable<readonly ResponseMap[]>();
    private readonly unmappedEntities = new UnmappedEntityCheck();
    /** What it has mapped on routes that bind it twice, so that the second run does not map it again. */
    private readonly results = new WeakSet<object>();

    // Not in a hook, because Swagger's document is usually made before the app is initialised.
    constructor(...dependencies: ConstructorParameters<typeof MapEnhancer>) {
      super(...dependencies);
      mappedHandlersIn(this.modules, Interceptor).forEach(documentResponse);
    }

    intercept(execution: ExecutionContext, next: CallHandler): Observable<unknown> {
      const [controller, handler] = [execution.getClass(), execution.getHandler()];
      const maps = this.mapsByHandler.obtain(controller, handler, () => responseMapsOf(controller, handler, metadata));
      const own = maps.find((map) => map.metadata === metadata);
      if (!own) return next.handle();
      const fail = (error: unknown): never => {
        throw toServerError(error, placeOf(execution));
      };
      // A missing map fails before the handler runs, so that it does no work whose result cannot be sent.
      attempt(() => this.runner(), fail);
      return next.handle().pipe(
        concatMap((response: unknown) => {
          const mapped = attempt(() => this.mapResponse(response, own, maps, execution), fail);
          return isThenable(mapped) ? mapped : of(mapped);
        }),
      );
    }

    private mapResponse(
      response: unknown,
      own: ResponseMap,
      maps: readonly ResponseMap[],
      execution: ExecutionContext,
    ): unknown {
      if (own.isOptional && partAt(response, path) === undefined) return response;
      if (own.isRepeated && this.results.has(response as object)) return response;
      const mapped = changeAt(response, path, (part) =>
        whenReady(optionsFor(execution), (ready) => this.mapPart(part, ready as MapOptions, execution)),
      );
      return whenReady(mapped, (result) => {
        const { engine } = this;
        if (!engine || !isObject(result)) return result;
        if (own.isRepeated) this.results.add(result);
        const hazard = undocumentedResponse(result, metadata, execution);
        if (hazard) this.runner()?.plan.hazards.alarm(hazard)?.();
        if (path.length > 0) this.unmappedEntities.check(result, metadata, maps, engine, execution);
        return result;
      });
    }

    private mapPart(part: unknown, ready: MapOptions, execution: ExecutionContext): unknown {
      const mapped = this.map(mappable(part, this.runner()?.plan.source), ready);
      return whenReady(mapped, (result) => {
        noteVisibility(execution, result, ready);
        return result;
      });
    }
  }
  return defineEnhancer('MapInterceptor', Interceptor, metadata);
}
