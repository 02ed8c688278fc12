import {
  BadRequestException,
  mixin,
  type ArgumentMetadata,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type PipeTransform,
  type Type,
} from '@nestjs/common';
import { concatMap, type Observable } from 'rxjs';
import { PairTable } from '../../config/pair-table.js';
import { isAbsent, isObject } from '../../convert/objects.js';
import { kindOf } from '../../errors/kind-of.js';
import { configError } from '../../errors/mapper-config.error.js';
import type { ModelIdentifier } from '../api/common-types.js';
import type { MapOptions, Mapper } from '../api/types.js';
import { isIdentifier, isModel } from '../models/identifiers.js';
import { InjectMapper } from './mapper-token.js';

type Options<S, D> = { isArray?: boolean; mapperName?: string } & MapOptions<S, D>;
type MapValue = (mapper: Mapper, value: unknown) => Promise<unknown>;
/** A class. Version 8 of @automapper declares it as an instance, so programs keep it in variables of that type. */
type Enhancer<T> = Type<T> & T;

const made = new PairTable<Map<string, Type>>();

/**
 * Maps what a handler returns. The app does not start without the mapper, so no entity leaves unmapped.
 *
 * @example
 * \@UseInterceptors(MapInterceptor(User, UserDto, { isArray: true }))
 */
export function MapInterceptor<S, D>(
  from: ModelIdentifier<S>,
  to: ModelIdentifier<D>,
  options: Options<S, D> = {},
): Enhancer<NestInterceptor> {
  return enhancer('MapInterceptor', from, to, options, (mapValue) => {
    return class implements NestInterceptor {
      constructor(private readonly mapper: Mapper) {}

      intercept(_context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
        return next.handle().pipe(concatMap(async (value) => await mapValue(this.mapper, value)));
      }
    };
  });
}

/**
 * Maps a request's body or query.
 *
 * @example
 * create(\@Body(MapPipe(CreateUserDto, User)) user: User) {}
 */
export function MapPipe<S, D>(
  from: ModelIdentifier<S>,
  to: ModelIdentifier<D>,
  options: Options<S, D> = {},
): Enhancer<PipeTransform> {
  const fits = (value: unknown): boolean =>
    options.isArray ? Array.isArray(value) : !Array.isArray(value) && (isObject(value) || !isModel(from));
  return enhancer('MapPipe', from, to, options, (mapValue) => {
    return class implements PipeTransform {
      constructor(private readonly mapper: Mapper) {}

      async transform(value: unknown, { type }: ArgumentMetadata): Promise<unknown> {
        if ((type !== 'body' && type !== 'query') || isAbsent(value)) return value;
        if (fits(value)) return await mapValue(this.mapper, value);
        throw new BadRequestException(`The ${type} must be ${options.isArray ? 'a list' : 'an object'}.`);
      }
    };
  });
}

function enhancer<T, S, D>(
  kind: string,
  from: ModelIdentifier<S>,
  to: ModelIdentifier<D>,
  { isArray, mapperName, ...rest }: Options<S, D>,
  define: (mapValue: MapValue) => new (mapper: Mapper) => T,
): Enhancer<T> {
  for (const side of [from, to]) {
    if (isIdentifier(side)) continue;
    const message = `It takes two classes or names, not ${kindOf(side)}. A circular import can cause that.`;
    throw configError('INVALID_TYPE', `${kind}()`, message);
  }
  const options = Object.keys(rest).length > 0 ? rest : undefined;
  // The same arguments give the same class, which a test needs in order to override it.
  const known = options ? new Map<string, Type>() : made.obtain(from, to, () => new Map());
  const key = JSON.stringify([kind, isArray === true, mapperName]);
  if (!known.has(key)) {
    const type = define(async (mapper, value) => {
      if (!isArray) return await mapper.mapAsync(value as S, from, to, options);
      return isObject(value) ? await mapper.mapArrayAsync(value as never, from, to, options as never) : value;
    });
    InjectMapper(mapperName)(type, undefined, 0);
    known.set(key, mixin(type));
  }
  return known.get(key) as Enhancer<T>;
}
