import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { classOf } from './container.js';

// Nest's metadata keys. Its constants file is not an entry of the package in every version.
export const INTERCEPTORS = '__interceptors__';
export const PIPES = '__pipes__';
export const PARAMETERS = '__routeArguments__';

/** The key under which a class made by `MapInterceptor` or `MapPipe` holds its `MapMetadata`. */
export const MAP_METADATA = Symbol.for('nestjs-profile-mapper.use');

export interface MapMetadata {
  readonly source: unknown;
  readonly destination: unknown;
  readonly mapperName: string | undefined;
}

interface Parameter {
  readonly controller: Type;
  /** Its key among the method's `PARAMETERS`. */
  readonly key: string;
  readonly method: string;
  readonly index: number;
  readonly pipes: readonly unknown[];
}

/** One place where a `MapInterceptor` or `MapPipe` is bound: a class, a method or a parameter. */
export interface Binding {
  /** As `UsersController.findOne`. */
  readonly place: string;
  readonly enhancer: unknown;
  readonly metadata: MapMetadata;
  readonly parameter?: Parameter;
  /** All the enhancers of that place. */
  readonly siblings: readonly unknown[];
}

export function mapMetadataOf(enhancer: unknown): MapMetadata | undefined {
  return typeof enhancer === 'function' ? (enhancer as { [MAP_METADATA]?: MapMetadata })[MAP_METADATA] : undefined;
}

export function metadataList(key: string, target: object): unknown[] {
  return (Reflect.getMetadata(key, target) ?? []) as unknown[];
}

/** The controllers of each module that binds `only`, or any map. Providers count too, for resolvers and gateways. */
export function controllersIn(modules: ModulesContainer, only?: unknown): Type[] {
  return [...modules.values()]
    .filter(({ injectables }) => (only ? injectables.has(only as string) : [...injectables.keys()].some(mapMetadataOf)))
    .flatMap(({ controllers, providers }) => [...controllers.values(), ...providers.values()].map(classOf))
    .filter((controller) => controller !== undefined);
}

/** Every binding in the app, or those of one enhancer. */
export function bindingsIn(modules: ModulesContainer, only?: unknown): Binding[] {
  const bindings = controllersIn(modules, only).flatMap(bindingsOf);
  return only ? bindings.filter(({ enhancer }) => enhancer === only) : bindings;
}

function bindingsOf(controller: Type): Binding[] {
  const bindings: Binding[] = [];
  const add = (place: string, enhancers: readonly unknown[], parameter?: Parameter): void => {
    for (const enhancer of enhancers) {
      const metadata = mapMetadataOf(enhancer);
      if (metadata) bindings.push({ place, enhancer, metadata, parameter, siblings: enhancers });
    }
  };
  const addAllOn = (place: string, target: object): void =>
    add(place, [...metadataList(INTERCEPTORS, target), ...metadataList(PIPES, target)]);

  addAllOn(controller.name, controller);
  for (const [method, handler] of methodsOf(controller)) {
    const place = `${controller.name}.${method}`;
    addAllOn(place, handler);
    const parameters = (Reflect.getMetadata(PARAMETERS, controller, method) ?? {}) as Record<
      string,
      Partial<Parameter>
    >;
    for (const [key, { index = 0, pipes = [] }] of Object.entries(parameters))
      add(place, pipes, { controller, key, method, index, pipes });
  }
  return bindings;
}

export function methodsOf(controller: Type): Map<string, object> {
  const methods = new Map<string, object>();
  for (
    let level = controller.prototype as object | null;
    level;
    level = Object.getPrototypeOf(level) as object | null
  ) {
    for (const [name, { value }] of Object.entries<{ value?: unknown }>(Object.getOwnPropertyDescriptors(level))) {
      if (typeof value === 'function' && name !== 'constructor' && !methods.has(name)) methods.set(name, value);
    }
  }
  return methods;
}
