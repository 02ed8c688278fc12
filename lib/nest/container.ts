import type { ModulesContainer } from '@nestjs/core';
import { didYouMean } from '../errors/did-you-mean.js';
import type { MapperProblem } from '../errors/mapper-config.error.js';
import { Mapper } from '../mapper/mapper.js';
import { forRootCall, nameInToken } from './mapper-token.js';

// Taken from the container, because the files that declare these types are not Nest's public API.
type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;
export type InstanceWrapper = NonNullable<ReturnType<NestModule['providers']['get']>>;

export function providersOf(modules: ModulesContainer): InstanceWrapper[] {
  return [...modules.values()].flatMap(({ providers }) => [...providers.values()]);
}

/** The class that Nest constructs for a provider; none for a factory, a value or an alias. */
export function classOf({ metatype, inject }: InstanceWrapper): (new () => object) | undefined {
  return metatype && !inject ? (metatype as new () => object) : undefined;
}

/** Whether Nest has constructed it. Before that, `instance` is a bare object with the class's prototype. */
export function isBuilt(provider: InstanceWrapper): boolean {
  return !provider.metatype || provider.initTime !== undefined;
}

/** The names of the mappers that the app provides, stubs included. `undefined` is the default one. */
export function mapperNames(modules: ModulesContainer): (string | undefined)[] {
  const names = providersOf(modules).flatMap(({ token }) => (token === Mapper ? [undefined] : nameInToken(token)));
  return [...new Set(names)];
}

/** The problem to report when the profile or route named `user` needs a mapper that the app lacks. */
export function missingMapper(user: string, name: string | undefined, modules: ModulesContainer): MapperProblem {
  const others = mapperNames(modules).filter((other) => other !== undefined);
  const wanted = name === undefined ? 'no default mapper' : `no mapper named '${name}'`;
  const listed = others.map((other) => `'${other}'`).join(', ');
  const choice = others.length > 0 ? `, or set mapperName to one of ${listed}` : '';
  const guess = name === undefined ? '' : didYouMean(name, others);
  const message = `The app has ${wanted}. Add ${forRootCall(name)} to the imports of the root module${choice}.${guess}`;
  return { code: 'MAPPER_NOT_FOUND', map: user, message };
}
