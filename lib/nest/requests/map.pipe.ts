import { Inject, ValidationPipe, type ArgumentMetadata, type PipeTransform, type Type } from '@nestjs/common';
import { ApplicationConfig, ModuleRef } from '@nestjs/core';
import { attempt, isAbsent } from '../../convert/objects.js';
import { refuse } from '../../convert/refuse.js';
import { MappingError } from '../../errors/mapping.error.js';
import { assertOptions, BOOLEAN } from '../../errors/option-checks.js';
import { checkCallOptions } from '../../mapper/option-checks.js';
import type { MapOptions } from '../../mapper/options.js';
import type { DestinationRef, ModelRef } from '../../model/types/type-ref.js';
import { bindingsIn, type Binding } from '../bindings.js';
import { toBadRequest, toServerError } from '../http-exceptions.js';
import { defineEnhancer, MapEnhancer } from '../map-enhancer.js';
import { markLists, pipesBefore, UncheckedList } from './list-validation.js';

const PARAMETER_TYPES = 'design:paramtypes';

/** The options of `MapPipe`: those of a call, and these. */
export interface MapPipeOptions<S = unknown, D = unknown, Context = unknown> extends MapOptions<S, D, Context> {
  /** Says that the parameter is a list, where its type cannot, as `User[] | undefined`. */
  readonly isArray?: boolean;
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
  const { isArray, mapperName, ...callOptions } = options as MapPipeOptions;
  checkCallOptions(callOptions);
  assertOptions('MapPipe()', { isArray }, { isArray: BOOLEAN });

  class Pipe extends MapEnhancer implements PipeTransform {
    declare private readonly config: ApplicationConfig;
    declare private readonly moduleRef: ModuleRef;
    /** If it is bound by `@UsePipes`, all the pipes listed there. A `ListMarker` can only be put on a parameter. */
    private readonly routePipes: readonly unknown[] | undefined;

    constructor(...dependencies: ConstructorParameters<typeof MapEnhancer>) {
      super(...dependencies);
      for (const binding of bindingsIn(this.modules, Pipe)) {
        if (!isArray) declareAsSource(binding);
        markLists(binding);
        if (!binding.parameter) this.routePipes = binding.siblings;
      }
    }

    transform(given: unknown, argument?: ArgumentMetadata): unknown {
      const value = this.routePipes && Array.isArray(given) ? new UncheckedList(given, this.routePipes) : given;
      // The declared type decides, or a client could hand a list to a handler that expects one object.
      const wantsList = isArray ?? argument?.metatype === Array;
      if (!(value instanceof UncheckedList)) return this.mapArgument(value, wantsList);
      if (!wantsList) return this.mapArgument(value.elements, false);
      const asSource = { ...(argument as ArgumentMetadata), metatype: from as Type };
      return value.validate(asSource, this.config, this.moduleRef).then((list) => this.mapArgument(list, true));
    }

    private mapArgument(value: unknown, wantsList: boolean): unknown {
      const fail = (error: unknown): never => {
        const plan = error instanceof MappingError ? this.runner()?.plan : undefined;
        throw toBadRequest(error, plan) ?? toServerError(error, this.place);
      };
      return attempt(() => {
        if (isAbsent(value) || Array.isArray(value) === wantsList) return this.map(value, callOptions);
        throw refuse(value, wantsList ? 'a list' : 'an object');
      }, fail);
    }
  }
  Inject(ApplicationConfig)(Pipe.prototype, 'config');
  Inject(ModuleRef)(Pipe.prototype, 'moduleRef');
  return defineEnhancer('MapPipe', Pipe, { source: from, destination: to, mapperName });
}

/**
 * The parameter is declared as what the handler gets, but `ValidationPipe` and Swagger take its type for what the
 * client sends. Left so, the request would be checked by the entity's rules, which is to say not at all.
 */
function declareAsSource({ parameter, metadata: { source, destination }, enhancer }: Binding): void {
  if (!parameter || typeof source !== 'function') return;
  const { controller, method, index, pipes } = parameter;
  const prototype = controller.prototype as object;
  const types = [...((Reflect.getMetadata(PARAMETER_TYPES, prototype, method) ?? []) as unknown[])];
  const earlier = pipesBefore(enhancer, pipes);
  const getsTheRequest = earlier.every((pipe) => pipe === ValidationPipe || pipe instanceof ValidationPipe);
  if (types[index] !== destination && !(getsTheRequest && (types[index] ?? Object) === Object)) return;
  types[index] = source;
  Reflect.defineMetadata(PARAMETER_TYPES, types, prototype, method);
}
