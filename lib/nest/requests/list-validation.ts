import { ParseArrayPipe, ValidationPipe, type ArgumentMetadata, type PipeTransform, type Type } from '@nestjs/common';
import type { ApplicationConfig, ModuleRef } from '@nestjs/core';
import { mapMetadataOf, metadataList, PARAMETERS, PIPES, type Binding } from '../bindings.js';

interface ValidationError {
  readonly property?: string;
  readonly constraints?: Readonly<Record<string, string>>;
}

/** A list on its way to `MapPipe`. `ValidationPipe` skips lists, so nothing has checked its elements yet. */
export class UncheckedList {
  constructor(
    readonly elements: readonly unknown[],
    private readonly routePipes: readonly unknown[],
  ) {}

  /** Hands each element to each `ValidationPipe` that the list has passed, and stops at the first that is refused. */
  async validate(argument: ArgumentMetadata, config: ApplicationConfig, moduleRef: ModuleRef): Promise<unknown[]> {
    const resolve = (token: unknown): Promise<unknown> =>
      moduleRef.resolve(token as Type, undefined, { strict: false });
    const pipes: unknown[] = [...config.getGlobalPipes()];
    // What a factory makes is not known until it has run.
    for (const { token, metatype, inject } of config.getGlobalRequestPipes())
      if (inject ?? isValidationPipe(metatype)) pipes.push(await resolve(token));
    for (const pipe of this.routePipes.filter(isValidationPipe))
      pipes.push(typeof pipe === 'function' ? await resolve(pipe) : pipe);

    const list = [...this.elements];
    for (const pipe of pipes.filter((pipe) => pipe instanceof ValidationPipe)) {
      for (const [index, element] of list.entries())
        list[index] = await validateElement(pipe, element, index, argument);
    }
    return list;
  }
}

/** Put right before a `MapPipe` to tell it the route's pipes. Nest does not, and several routes may share one pipe. */
class ListMarker implements PipeTransform {
  constructor(private readonly routePipes: readonly unknown[]) {}

  transform(value: unknown): unknown {
    return Array.isArray(value) ? new UncheckedList(value, this.routePipes) : value;
  }
}

/** Makes a list reach the `MapPipe` of this parameter as an `UncheckedList`, unless an earlier pipe checks it. */
export function markLists({ parameter, enhancer, metadata }: Binding): void {
  if (!parameter || typeof metadata.source !== 'function') return;
  const { controller, method, key, pipes } = parameter;
  const earlier = pipesBefore(enhancer, pipes);
  if (earlier.some((pipe) => checksElements(pipe) || mapMetadataOf(pipe))) return;
  const handler = (controller.prototype as Record<string, object>)[method] as object;
  const marker = new ListMarker([...metadataList(PIPES, controller), ...metadataList(PIPES, handler), ...earlier]);
  const parameters = Reflect.getMetadata(PARAMETERS, controller, method) as Record<string, object>;
  const marked = { ...parameters[key], pipes: [...earlier, marker, ...pipes.slice(pipes.indexOf(enhancer))] };
  Reflect.defineMetadata(PARAMETERS, { ...parameters, [key]: marked }, controller, method);
}

/** The user's pipes before `enhancer`. A `ListMarker` left by a base class or another app is skipped. */
export function pipesBefore(enhancer: unknown, pipes: readonly unknown[]): unknown[] {
  return pipes.slice(0, pipes.indexOf(enhancer)).filter((pipe) => !(pipe instanceof ListMarker));
}

function checksElements(pipe: unknown): boolean {
  return pipe instanceof ParseArrayPipe && pipe['options']?.items !== undefined;
}

function isValidationPipe(pipe: unknown): boolean {
  return pipe === ValidationPipe || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof ValidationPipe;
}

async function validateElement(
  pipe: ValidationPipe,
  element: unknown,
  index: number,
  argument: ArgumentMetadata,
): Promise<unknown> {
  // The pipe serves other requests meanwhile, so the index goes on an object that inherits from it.
  const indexed = Object.create(pipe) as ValidationPipe;
  indexed['exceptionFactory'] = (errors): unknown =>
    pipe['exceptionFactory'](errors.map((error) => atIndex(error, index)));
  try {
    return await indexed.transform(element, argument);
  } catch (error) {
    // A subclass's #private members are not inherited.
    if (error instanceof TypeError) return pipe.transform(element, argument);
    throw error;
  }
}

/** Nest puts `property` before the messages of an error's children, but not before its own. */
function atIndex<Fault extends ValidationError>(error: Fault, index: number): Fault {
  const messages = Object.entries(error.constraints ?? {}).map(([name, text]) => [name, `[${index}] ${text}`] as const);
  return {
    ...error,
    property: error.property === undefined ? `[${index}]` : `[${index}].${error.property}`,
    constraints: error.constraints && Object.fromEntries(messages),
  };
}
