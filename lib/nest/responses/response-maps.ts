import type { ExecutionContext, Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { controllersIn, INTERCEPTORS, mapMetadataOf, metadataList, methodsOf, type MapMetadata } from '../bindings.js';

/** What a `@MapResponse` says. `groups` and `version` may be functions of the request. */
export interface ResponseMetadata extends MapMetadata {
  readonly path: readonly string[];
  readonly isArray: boolean | undefined;
  readonly groups: unknown;
  readonly version: unknown;
}

/** A `@MapResponse` that applies to one handler. */
export interface ResponseMap {
  readonly metadata: ResponseMetadata;
  /** It is inherited, and maps a part that the subclass does not name, so the response may lack that part. */
  readonly isOptional: boolean;
  /** Nest runs its interceptor more than once. */
  readonly isRepeated: boolean;
}

export interface MappedHandler {
  readonly controller: Type;
  readonly method: string;
  readonly handler: object;
  readonly maps: readonly ResponseMap[];
}

export function placeOf(execution: ExecutionContext): string {
  return `${execution.getClass().name}.${execution.getHandler().name}`;
}

/** The handlers whose response is mapped, in the whole app or in the modules that use one interceptor. */
export function mappedHandlersIn(modules: ModulesContainer, only?: unknown): MappedHandler[] {
  const wanted = mapMetadataOf(only);
  return controllersIn(modules, only)
    .flatMap((controller) =>
      [...methodsOf(controller)]
        // A method with no decorator is no handler.
        .filter(([, handler]) => Reflect.getMetadataKeys(handler).length > 0)
        .map(([method, handler]) => ({ controller, method, handler, maps: responseMapsOf(controller, handler) })),
    )
    .filter(({ maps }) => maps.some(({ metadata }) => !wanted || metadata === wanted));
}

/**
 * The maps that hold for a handler, outermost first. A method's replace its controller's, and a subclass's replace
 * its base's. `running` is the interceptor that is running now; if neither lists it, it was bound globally.
 */
export function responseMapsOf(controller: object, handler: object, running?: ResponseMetadata): ResponseMap[] {
  const [ofClass, ofMethod] = [usesOn(controller), usesOn(handler)];
  const listed = [...ofClass, ...ofMethod];
  const global = running && !listed.includes(running) ? [running] : [];
  const nearest = ofMethod.length > 0 ? ofMethod : [...global, ...(levelsOf(controller).at(-1) ?? [])];
  // Dropping a base's map of another part would send that part unmapped.
  const inherited = ofMethod.length > 0 ? [] : unreplaced(levelsOf(controller));
  return [...new Set([...inherited, ...nearest])].map((metadata) => ({
    metadata,
    isOptional: !nearest.includes(metadata),
    isRepeated: listed.indexOf(metadata) !== listed.lastIndexOf(metadata),
  }));
}

function usesOn(target: object): ResponseMetadata[] {
  return metadataList(INTERCEPTORS, target).flatMap(
    (enhancer) => (mapMetadataOf(enhancer) as ResponseMetadata | undefined) ?? [],
  );
}

/** The maps of each class that has any, base first. Nest puts a subclass's interceptors after those of its base. */
function levelsOf(controller: object): ResponseMetadata[][] {
  if (typeof controller !== 'function') return [];
  const base = Object.getPrototypeOf(controller) as object;
  const own = usesOn(controller).slice(usesOn(base).length);
  return own.length > 0 ? [...levelsOf(base), own] : levelsOf(base);
}

function unreplaced(levels: readonly ResponseMetadata[][]): ResponseMetadata[] {
  return levels.reduce(
    (kept, own) => [...kept.filter((metadata) => !own.some((other) => overlap(metadata, other))), ...own],
    [],
  );
}

function overlap({ path: one }: ResponseMetadata, { path: other }: ResponseMetadata): boolean {
  return one.every((key, index) => index >= other.length || key === other[index]);
}
