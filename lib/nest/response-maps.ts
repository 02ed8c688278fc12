import type { ExecutionContext, Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { hostsIn, INTERCEPTORS, metadataList, methodsOf, useOf, type MapUse } from './map-use.js';

/** What a `@MapResponse` says. `groups` and `version` may be functions of the request. */
export interface ResponseUse extends MapUse {
  readonly path: readonly string[];
  readonly isArray: boolean | undefined;
  readonly groups: unknown;
  readonly version: unknown;
}

/** A `@MapResponse` that holds for one handler. */
export interface ResponseMap {
  readonly use: ResponseUse;
  /** It is a base class's, for a part that the subclass does not name, so the response need not have that part. */
  readonly isOptional: boolean;
  /** Nest runs its interceptor more than once. */
  readonly isRepeated: boolean;
}

export interface MappedHandler {
  readonly host: Type;
  readonly method: string;
  readonly handler: object;
  readonly maps: readonly ResponseMap[];
}

export function placeOf(execution: ExecutionContext): string {
  return `${execution.getClass().name}.${execution.getHandler().name}`;
}

/** The handlers whose response is mapped, in the whole app or in the modules that use one interceptor. */
export function mappedHandlersIn(modules: ModulesContainer, only?: unknown): MappedHandler[] {
  const wanted = useOf(only);
  return hostsIn(modules, only)
    .flatMap((host) =>
      [...methodsOf(host)]
        // A method with no decorator is no handler.
        .filter(([, handler]) => Reflect.getMetadataKeys(handler).length > 0)
        .map(([method, handler]) => ({ host, method, handler, maps: responseMapsOf(host, handler) })),
    )
    .filter(({ maps }) => maps.some(({ use }) => !wanted || use === wanted));
}

/**
 * The maps that hold for a handler, outermost first. A method's replace its controller's, and a subclass's replace
 * its base's. `running` is the map that asks, which is global if neither lists it.
 */
export function responseMapsOf(host: object, handler: object, running?: ResponseUse): ResponseMap[] {
  const [ofClass, ofMethod] = [usesOn(host), usesOn(handler)];
  const listed = [...ofClass, ...ofMethod];
  const global = running && !listed.includes(running) ? [running] : [];
  const nearest = ofMethod.length > 0 ? ofMethod : [...global, ...(levelsOf(host).at(-1) ?? [])];
  // Dropping a base's map of another part would send that part unmapped.
  const inherited = ofMethod.length > 0 ? [] : unreplaced(levelsOf(host));
  return [...new Set([...inherited, ...nearest])].map((use) => ({
    use,
    isOptional: !nearest.includes(use),
    isRepeated: listed.indexOf(use) !== listed.lastIndexOf(use),
  }));
}

function usesOn(target: object): ResponseUse[] {
  return metadataList(INTERCEPTORS, target).flatMap((enhancer) => (useOf(enhancer) as ResponseUse | undefined) ?? []);
}

/** The maps of each class that has any, base first. Nest puts a subclass's interceptors after those of its base. */
function levelsOf(host: object): ResponseUse[][] {
  if (typeof host !== 'function') return [];
  const base = Object.getPrototypeOf(host) as object;
  const own = usesOn(host).slice(usesOn(base).length);
  return own.length > 0 ? [...levelsOf(base), own] : levelsOf(base);
}

function unreplaced(levels: readonly ResponseUse[][]): ResponseUse[] {
  return levels.reduce((kept, own) => [...kept.filter((use) => !own.some((other) => overlap(use, other))), ...own], []);
}

function overlap({ path: one }: ResponseUse, { path: other }: ResponseUse): boolean {
  return one.every((key, index) => index >= other.length || key === other[index]);
}
