import { HttpStatus, RequestMethod, type Type } from '@nestjs/common';
import { INTERCEPTORS, mapMetadataOf, metadataList } from '../bindings.js';
import type { MappedHandler, ResponseMetadata } from '../responses/response-maps.js';
import { bodyOf } from './body.js';
import { classFor, declaredAt, declaredBy, pluginRecords, propertiesOf, type ApiOptions } from './classes.js';
import { DOCUMENTED, type Documented } from './undocumented-response.js';

const RESPONSES = 'swagger/apiResponse';
const EXTRA_MODELS = 'swagger/apiExtraModels';
/** The handler's Swagger metadata as its decorators left it. Another app, or a subclass, starts from that again. */
const ORIGINAL = 'nestjs-profile-mapper:swagger-original';

interface Original {
  readonly responses: Readonly<Record<string, ApiOptions>>;
  readonly extraModels: readonly unknown[];
}

/** Tells Swagger what a route sends, in place of the return type that its plugin has seen. */
export function documentResponse(mapped: MappedHandler): void {
  if (!Reflect.hasMetadata('method', mapped.handler)) return;
  const handler = ownHandler(mapped);
  const uses = mapped.maps.filter(({ isOptional }) => !isOptional).map(({ metadata }) => metadata);
  const original = originalOf(handler);
  const status = String(statusOf(handler));
  // The plugin's status is wrong where it has not seen the `@HttpCode`.
  const others = Object.entries(original.responses).filter(
    ([code, entry]) => code !== status && !(isPluginStatus(code) && isGenerated(entry, uses)),
  );
  const responses = Object.fromEntries(others);
  const stated = original.responses[status];
  if (stated || !others.some(([code, entry]) => code.startsWith('2') && hasBody(entry))) {
    // A getter, because the plugin's metadata may be loaded later. Its call also shows that the app uses Swagger.
    const get = (): ApiOptions => responseOf(mapped, handler, uses, stated);
    Object.defineProperty(responses, status, { get, enumerable: true, configurable: true });
  }
  // A wrapper's schema only refers to its DTOs.
  const referred = uses.filter(({ path }) => path.length > 0).map(({ destination }) => classFor(destination));
  Reflect.defineMetadata(RESPONSES, responses, handler);
  Reflect.defineMetadata(EXTRA_MODELS, [...original.extraModels, ...referred], handler);
  Reflect.deleteMetadata(DOCUMENTED, handler);
}

function responseOf(
  { controller, method }: MappedHandler,
  handler: object,
  uses: readonly ResponseMetadata[],
  stated: ApiOptions = {},
): ApiOptions {
  if (hasBody(stated) && !isGenerated(stated, uses)) return stated;
  const late = pluginRecords(controller)[method] ?? {};
  // A record with a status comes from a `@throws` comment, so its description is of an error.
  const description = stated.description || (late.status === undefined && late.description) || '';
  const { type: _, isArray, ...rest }: ApiOptions = { ...stated, description };
  if (statusOf(handler) === Number(HttpStatus.NO_CONTENT) || Reflect.hasMetadata('__redirect__', handler)) return rest;

  const returnType: unknown = Reflect.getMetadata('design:returntype', controller.prototype as object, method);
  const declared = declaredBy({ type: stated.type ?? late.type ?? returnType, isArray });
  const isList = (metadata: ResponseMetadata): boolean =>
    metadata.isArray ?? declaredAt(declared, metadata.path)?.isArray ?? false;
  const wrapper = propertiesOf(declared.type).size > 0 ? (declared.type as Type) : undefined;
  const documented: Documented = { wrapper, lists: new Map(uses.map((metadata) => [metadata, isList(metadata)])) };
  Reflect.defineMetadata(DOCUMENTED, documented, handler);
  const parts = uses.map((metadata) => ({
    path: metadata.path,
    type: classFor(metadata.destination),
    isArray: isList(metadata),
  }));
  return { ...rest, ...bodyOf(parts, wrapper) };
}

function hasBody({ type, schema, content, standardSchema }: ApiOptions): boolean {
  return Boolean(type ?? schema ?? content ?? standardSchema);
}

function isPluginStatus(code: string): boolean {
  return ['200', '201', 'default'].includes(code);
}

/** Whether Swagger's CLI plugin wrote this `@ApiResponse`. Such a one has nothing but the type of the unmapped value. */
function isGenerated(entry: ApiOptions, uses: readonly ResponseMetadata[]): boolean {
  const { type, isArray: _, ...rest } = entry;
  if (!type || Object.values(rest).some(Boolean)) return false;
  return uses.some(({ path, source, destination }) => {
    const part = declaredAt(declaredBy(entry), path);
    if (!part) return typeof type === 'function' && propertiesOf(type).size === 0;
    if (part.type === destination) return false;
    return [undefined, Object, Array].includes(part.type as never) || isA(part.type, source) || isA(source, part.type);
  });
}

function isA(type: unknown, base: unknown): boolean {
  return type === base || (typeof type === 'function' && typeof base === 'function' && type.prototype instanceof base);
}

export function statusOf(handler: object): number {
  const usual = Reflect.getMetadata('method', handler) === RequestMethod.POST ? HttpStatus.CREATED : HttpStatus.OK;
  return (Reflect.getMetadata('__httpCode__', handler) as number | undefined) ?? usual;
}

function originalOf(handler: object): Original {
  if (!Reflect.hasMetadata(ORIGINAL, handler)) {
    const responses = (Reflect.getMetadata(RESPONSES, handler) ?? {}) as Original['responses'];
    Reflect.defineMetadata(ORIGINAL, { responses, extraModels: metadataList(EXTRA_MODELS, handler) }, handler);
  }
  return Reflect.getMetadata(ORIGINAL, handler) as Original;
}

/** Swagger reads a route from its function. Controllers that inherit one may map it differently, so each gets its own. */
function ownHandler({ controller, method, handler }: MappedHandler): object {
  const prototype = controller.prototype as object;
  if (Object.hasOwn(prototype, method) || metadataList(INTERCEPTORS, handler).some(mapMetadataOf)) return handler;
  const base = Object.getPrototypeOf(prototype) as Record<string, (...args: unknown[]) => unknown>;
  const own = function (this: unknown, ...args: unknown[]): unknown {
    return base[method]?.apply(this, args);
  };
  Object.defineProperty(own, 'name', { value: method });
  for (const key of Reflect.getMetadataKeys(handler))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, handler), own);
  Object.defineProperty(prototype, method, { value: own, writable: true, configurable: true });
  return own;
}
