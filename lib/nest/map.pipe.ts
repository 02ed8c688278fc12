import { ValidationPipe, type ArgumentMetadata, type PipeTransform, type Type } from '@nestjs/common';
import { refuse } from '../convert/refuse.js';
import { isThenable } from '../convert/objects.js';
import { checkCallOptions } from '../mapper/option-checks.js';
import type { MapOptions } from '../mapper/options.js';
import type { DestinationRef, ModelRef } from '../model/type-ref.js';
import { toBadRequest, toServerError } from './client-errors.js';
import { defineEnhancer, MapEnhancer } from './map-enhancer.js';
import { sitesIn, type Site } from './map-use.js';
import { requestPath } from './request-path.js';

const PARAMETER_TYPES = 'design:paramtypes';

/** The options of `MapPipe`: those of a call, and the mapper's name. */
export interface MapPipeOptions<S = unknown, D = unknown, Context = unknown> extends MapOptions<S, D, Context> {
  /** The `name` of the mapper, if not the default one. */
  readonly mapperName?: string;
}

/**
 * Maps a parameter, after `ValidationPipe` has checked it as `from`. A value that does not convert is a 400.
 *
 * @example
 * create(@Body(MapPipe(CreateUserDto, User)) user: User) {}
 */
export function MapPipe<S, D, Context = unknown>(
  from: ModelRef<S>,
  to: DestinationRef<D>,
  options: MapPipeOptions<NoInfer<S>, NoInfer<D>, Context> = {},
): Type<PipeTransform> {
  const { mapperName, ...callOptions } = options as MapPipeOptions;
  checkCallOptions(callOptions);

  class Pipe extends MapEnhancer implements PipeTransform {
    constructor(...dependencies: ConstructorParameters<typeof MapEnhancer>) {
      super(...dependencies);
      sitesIn(this.modules, Pipe).forEach(declareAsSource);
    }

    transform(value: unknown, metadata?: ArgumentMetadata): unknown {
      const fail = (error: unknown): never => {
        throw toBadRequest(error, (path) => requestPath(path, this.route()?.plan)) ?? toServerError(error, this.place);
      };
      try {
        // The declared type decides, or a client could hand a list to a handler that expects one object.
        const wantsList = metadata?.metatype === Array;
        if (value !== undefined && value !== null && Array.isArray(value) !== wantsList) {
          throw refuse(value, wantsList ? 'a list' : 'an object');
        }
        const mapped = this.map(value, callOptions);
        return isThenable(mapped) ? mapped.then(undefined, fail) : mapped;
      } catch (error) {
        return fail(error);
      }
    }
  }
  return defineEnhancer('MapPipe', Pipe, { source: from, destination: to, mapperName });
}

/**
 * The parameter is declared as what the handler gets, but `ValidationPipe` and Swagger take its type for what the
 * client sends. Left so, the request would be checked by the entity's rules, which is to say not at all.
 */
function declareAsSource({ parameter, use: { source, destination }, enhancer }: Site): void {
  if (!parameter || typeof source !== 'function') return;
  const { prototype, method, index, pipes } = parameter;
  const types = [...((Reflect.getMetadata(PARAMETER_TYPES, prototype, method) ?? []) as unknown[])];
  const earlier = pipes.slice(0, pipes.indexOf(enhancer));
  const getsTheRequest = earlier.every((pipe) => pipe === ValidationPipe || pipe instanceof ValidationPipe);
  if (types[index] !== destination && !(getsTheRequest && (types[index] ?? Object) === Object)) return;
  types[index] = source;
  Reflect.defineMetadata(PARAMETER_TYPES, types, prototype, method);
}
