import { isObject, isPlainObject } from '../convert/objects.js';
import type { DepthOptions } from './depth-limit.js';
import { rebuild, type Walk } from './rebuild.js';

const COPY: Walk<null> = {
  members: (source) => (isPlainObject(source) ? Object.keys(source).map((key) => [key, key, null]) : undefined),
  leaf: (leaf) => leaf,
};

/** Copies plain objects and containers, which checks their depth and finds cycles. Instances pass by reference. */
export function copyData(value: unknown, options: DepthOptions, levelsAbove: number): unknown {
  return isObject(value) ? rebuild(value, null, COPY, options, levelsAbove) : value;
}
