import { Scope } from '@nestjs/common';
import type { MapperProblem } from '../../errors/mapper-config.error.js';
import { classOf, type InstanceWrapper } from '../container.js';

/** Why a provider cannot serve as a profile, if it cannot. */
export function profileProblem(provider: InstanceWrapper, name: string): MapperProblem | undefined {
  const message = scopeFault(provider) ?? injectionFault(classOf(provider));
  return message === undefined ? undefined : { code: 'INVALID_PROFILE', map: name, message };
}

function scopeFault(provider: InstanceWrapper): string | undefined {
  if (provider.scope === Scope.TRANSIENT) return 'It is transient, but its maps are registered once. Remove its scope.';
  const scoped = requestScopedIn(provider);
  if (!scoped) return undefined;
  const cause =
    scoped === provider ? 'It is request-scoped' : `It depends on the request-scoped ${String(scoped.name)}`;
  return (
    `${cause}, but its maps are registered once for all requests. Pass what belongs to a request as the ` +
    "call's context, as in map(value, Source, Dto, { context }); each rule gets it as its second argument."
  );
}

// Not isDependencyTreeStatic(), which would remember a wrong answer if it were asked before Nest has resolved the tree.
function requestScopedIn(root: InstanceWrapper): InstanceWrapper | undefined {
  const tree = new Set([root]);
  for (const provider of tree) {
    if (provider.scope === Scope.REQUEST) return provider;
    for (const dependency of dependenciesOf(provider)) tree.add(dependency);
  }
  return undefined;
}

// Nest does not object to a class without metadata: it calls the constructor with no arguments.
function injectionFault(type: (new () => object) | undefined): string | undefined {
  if (!type) return undefined;
  const reflected = (Reflect.getOwnMetadata('design:paramtypes', type) ?? []) as unknown[];
  const declared = (Reflect.getOwnMetadata('self:paramtypes', type) ?? []) as { index: number }[];
  for (let at = reflected.length; at < type.length; at++) {
    if (declared.some(({ index }) => index === at)) continue;
    return (
      'Nest cannot tell what its constructor takes. Add @Injectable() to the class; ' +
      'in a build without emitDecoratorMetadata, add @Inject(Token) to each parameter.'
    );
  }
  return undefined;
}

/** A class that two modules provide counts as one profile, unless they give it different dependencies. */
export function duplicateProblem(
  first: InstanceWrapper,
  second: InstanceWrapper,
  name: string,
): MapperProblem | undefined {
  const [these, those] = [dependenciesOf(first), dependenciesOf(second)];
  const isShared = (one: InstanceWrapper): boolean => those.some((other) => other.instance === one.instance);
  if (these.length === those.length && these.every(isShared)) return undefined;
  const message =
    `It is provided by both ${first.host?.name} and ${second.host?.name}, with different dependencies. ` +
    'List it in one module only; its maps work in all of them.';
  return { code: 'INVALID_PROFILE', map: name, message };
}

function dependenciesOf(provider: InstanceWrapper): InstanceWrapper[] {
  const properties = (provider.getPropertiesMetadata() ?? []).map((property) => property.wrapper);
  return [...(provider.getCtorMetadata() ?? []), ...properties].filter(Boolean) as InstanceWrapper[];
}
