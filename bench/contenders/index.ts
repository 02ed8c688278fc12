import 'reflect-metadata';
import { automapperOn, type AutomapperApi } from './automapper-style.js';
import type { Contender } from './contender.js';

const api = (...modules: object[]): AutomapperApi => Object.assign({}, ...modules) as AutomapperApi;

/** Each is loaded only in the process that measures it. */
export const CONTENDERS = {
  hand: async () => (await import('./hand.js')).contender,
  library: async () => (await import('./library.js')).contender,
  walker: async () => (await import('./walker.js')).contender,
  nest: async () => (await import('./nest.js')).contender,
  adapter: async () => automapperOn(api(await import('nestjs-profile-mapper/automapper'))),
  classTransformer: async () => (await import('./class-transformer.js')).contender,
  automapper: async () => automapperOn(api(await import('@automapper/core'), await import('@automapper/classes'))),
} satisfies Record<string, () => Promise<Contender>>;

export type ContenderName = keyof typeof CONTENDERS;
