import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { classOf } from './container.js';

// Nest's metadata keys. Its constants file is not an entry of the package in every version.
export const INTERCEPTORS = '__interceptors__';
export const PIPES = '__pipes__';
export const PARAMETERS = '__routeArguments__';

/** The static member by which the classes that `MapInterceptor` and `MapPipe` make say what they map. */
export const USE = Symbol.for('nestjs-profile-mapper.use');

export interface MapUse {
  readonly source: unknown;
  readonly destination: unknown;
  readonly mapperName: string | undefined;
}

export interface Parameter {
  readonly host: Type;
  /** Its key among the method's `PARAMETERS`. */
  readonly key: string;
  readonly method: string;
  readonly index: number;
  readonly pipes: readonly unknown[];
}

/** Where a controller, resolver or gateway names one of those classes. */
export interface Site {
  /** As `UsersController.findOne`. */
  readonly place: string;
  readonly enhancer: unknown;
  readonly use: MapUse;
  readonly parameter?: Parameter;
  /** All the enhancers of that place. */
  readonly listed: readonly unknown[];
}

export function useOf(enhancer: unknown): MapUse | undefined {
  return typeof enhancer === 'function' ? (enhancer as { [USE]?: MapUse })[USE] : undefined;
}

export function metadataList(key: string, target: object): unknown[] {
  return (Reflect.getMetadata(key, target) ?? []) as unknown[];
}

/** The classes of the modules that use any of the enhancers, or the one given. */
export function hostsIn(modules: ModulesContainer, only?: unknown): Type[] {
  return [...modules.values()]
    .filter(({ injectables }) => (only ? injectables.has(only as string) : [...injectables.keys()].some(useOf)))
    .flatMap(({ controllers, providers }) => [...controllers.values(), ...providers.values()].map(classOf))
    .filter((host) => host !== undefined);
}

/** Every site in the app, or those of one enhancer. */
export function sitesIn(modules: ModulesContainer, only?: unknown): Site[] {
  const sites = hostsIn(modules, only).flatMap(sitesOf);
  return only ? sites.filter(({ enhancer }) => enhancer === only) : sites;
}

function sitesOf(host: Type): Site[] {
  const sites: Site[] = [];
  const add = (place: string, enhancers: readonly unknown[], parameter?: Parameter): void => {
    for (const enhancer of enhancers) {
      const use = useOf(enhancer);
      if (use) sites.push({ place, enhancer, use, parameter, listed: enhancers });
    }
  };
  const addAllOn = (place: string, target: object): void =>
    add(place, [...metadataList(INTERCEPTORS, target), ...metadataList(PIPES, target)]);

  addAllOn(host.name, host);
  for (const [method, handler] of methodsOf(host)) {
    const place = `${host.name}.${method}`;
    addAllOn(place, handler);
    const parameters = (Reflect.getMetadata(PARAMETERS, host, method) ?? {}) as Record<string, Partial<Parameter>>;
    for (const [key, { index = 0, pipes = [] }] of Object.entries(parameters))
      add(place, pipes, { host, key, method, index, pipes });
  }
  return sites;
}

export function methodsOf(host: Type): Map<string, object> {
  const methods = new Map<string, object>();
  for (let level = host.prototype as object | null; level; level = Object.getPrototypeOf(level) as object | null) {
    for (const [name, { value }] of Object.entries<{ value?: unknown }>(Object.getOwnPropertyDescriptors(level))) {
      if (typeof value === 'function' && name !== 'constructor' && !methods.has(name)) methods.set(name, value);
    }
  }
  return methods;
}
