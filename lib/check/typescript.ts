import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as TS from 'typescript';
import { UsageError } from './usage.error.js';

export type { TS };

/** The app's own compiler. Its enums differ between versions, so none of their values may be built in. */
export let ts: typeof TS;

export function loadTypeScript(folder: string): void {
  const load = createRequire(join(folder, 'package.json'));
  try {
    ts = load('typescript') as typeof TS;
  } catch {
    throw new UsageError(`TypeScript cannot be loaded from ${folder}. Run: npm install --save-dev typescript@6`);
  }
  if (!/^(5\.[4-9]|6\.)/.test(ts.version)) {
    throw new UsageError(`The check needs TypeScript 5.4 to 6, but the project has ${ts.version}.`);
  }
}

/** `root` and all the nodes within it that pass the test. */
export function findAll<T extends TS.Node>(root: TS.Node, test: (node: TS.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (node: TS.Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

export function hasModifier(node: TS.Declaration, flags: TS.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}
