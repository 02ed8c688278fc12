import { ClassSerializerInterceptor, type ExecutionContext } from '@nestjs/common';
import { isObject } from '../../convert/objects.js';
import type { MapOptions } from '../../mapper/options.js';
import { fillPlaceholders, placeholderFor, replaceWithin } from './placeholders.js';

const EXECUTION = Symbol.for('nestjs-profile-mapper.execution');
const VISIBILITIES = Symbol.for('nestjs-profile-mapper.visibilities');

type Visibility = Pick<MapOptions, 'groups' | 'version'>;
type Execution = ExecutionContext & { [VISIBILITIES]?: WeakMap<object, Visibility> };
type Options = Visibility & { readonly type?: unknown; readonly [EXECUTION]?: Execution };
type ToPlain = (value: unknown, options: Options) => unknown;

interface Serializer {
  [EXECUTION]?: true;
  getContextOptions: (execution: Execution) => Options | undefined;
  transformToPlain: ToPlain;
}

/** Keeps the groups and version that these DTOs were mapped with, for the serializer of this request alone. */
export function noteVisibility(execution: Execution, mapped: unknown, { groups, version }: Visibility): void {
  if (!groups?.length && version === undefined) return;
  const visibility = { groups, version };
  const visibilities = (execution[VISIBILITIES] ??= new WeakMap());
  for (const dto of [mapped].flat()) if (isObject(dto)) visibilities.set(dto, visibility);
}

/**
 * Makes `ClassSerializerInterceptor` heed what `noteVisibility` kept. Nest fixes a serializer's options before the
 * handler runs and has no hook to change them, so two of its methods are wrapped. Other responses pass as they did.
 */
export function extendSerializer(): void {
  const prototype = ClassSerializerInterceptor.prototype as unknown as Serializer;
  if (prototype[EXECUTION]) return;
  prototype[EXECUTION] = true;
  const { getContextOptions, transformToPlain } = prototype;
  prototype.getContextOptions = function (execution) {
    return { ...getContextOptions.call(this, execution), [EXECUTION]: execution };
  };
  prototype.transformToPlain = function (value, options) {
    return serialize(value, options, transformToPlain.bind(this));
  };
}

function serialize(value: unknown, options: Options, toPlain: ToPlain): unknown {
  const visibilities = options[EXECUTION]?.[VISIBILITIES];
  if (!visibilities || !isObject(value)) return toPlain(value, options);
  const own = visibilities.get(value);
  if (own) return toPlain(value, widen(options, own));

  // The value is a wrapper, and class-transformer takes one set of options for a whole pass. So the first pass has
  // placeholders for the DTOs. Each further pass serializes DTOs inside the wrapper, so that its `@Type` applies.
  const found = new Set<Visibility>();
  const showing = (shown?: Visibility): unknown => {
    const replace = (item: object): unknown => {
      const visibility = visibilities.get(item);
      if (!visibility) return undefined;
      found.add(visibility);
      return visibility === shown ? item : placeholderFor(item, visibility);
    };
    // A class's getters may read any of its parts. A plain wrapper is cut down to the DTOs, to save serializing it again.
    return replaceWithin(value, replace, shown !== undefined && !options.type) ?? value;
  };
  let plain = toPlain(showing(), options);
  for (const shown of found) plain = fillPlaceholders(plain, toPlain(showing(shown), widen(options, shown)), shown);
  return plain;
}

/** Adds the mapping's groups. A serializer with no version is given none, or it would skip some `@Transform`s. */
function widen(options: Options, { groups = [], version = options.version }: Visibility): Options {
  return {
    ...options,
    groups: [...(options.groups ?? []), ...groups],
    version: options.version === undefined ? undefined : version,
  };
}
