import { configError } from '../../errors/mapper-config.error.js';
import { DECORATORS, ownTables, type Table } from './own-transformer-tables.js';

// class-transformer leaves no mark on a class. It records its decorators in the tables of a storage module, and each
// copy of the library has its own. Missing the app's copy would send what `@Exclude()` hides, so all that are found
// are read.

/** The `class-transformer` module, or these of its exports. */
export interface ClassTransformer {
  readonly Exclude: () => unknown;
  readonly Expose: () => unknown;
  readonly Type: () => unknown;
  readonly Transform?: (transform: never) => unknown;
}

export type { Table };
export type Tables = Record<keyof ClassTransformer, Set<Table>>;

interface StorageModule {
  readonly defaultMetadataStorage?: Readonly<Record<string, Table | undefined>>;
}

const STORAGE_FILE = /class-transformer[\\/](cjs[\\/])?storage\.js$/;

const FIX =
  "Add classes({ classTransformer }) to the mapper's strategies, with import * as classTransformer from " +
  "'class-transformer'; or classes({ classTransformer: false }) if the app does not use it.";

const nodeProcess = (): Partial<NodeJS.Process> | undefined => globalThis.process;

export function transformerTables(given: ClassTransformer | undefined): Tables {
  const imported = importStorage();
  const cached = cachedStorages();
  // If Node itself loaded the import, no bundler is in the way, and the rest of the library need not be loaded.
  const isNative = imported !== undefined && cached.includes(imported);
  const tables: Tables = { Exclude: new Set(), Expose: new Set(), Type: new Set(), Transform: new Set() };
  for (const name of DECORATORS) {
    for (const storage of [...cached, imported]) {
      const table = storage?.defaultMetadataStorage?.[`_${name.toLowerCase()}Metadatas`];
      if (table) tables[name].add(table);
    }
    // Without reflect-metadata @Type throws, so the app has not used it either.
    if (name === 'Type' && !('getMetadata' in Reflect)) continue;
    const decorator = given?.[name] ?? (isNative ? undefined : importLibrary()?.[name]);
    if (decorator) tables[name].add(tableOf(decorator as () => unknown, tables[name]));
  }
  if (tables.Exclude.size === 0 && mayHideCopy())
    throw configError('INVALID_OPTION', 'classes()', `This runtime hides class-transformer's @Exclude(). ${FIX}`);
  for (const name of DECORATORS) tables[name].add(ownTables()[name]);
  return tables;
}

// An `import` cannot be optional, but bundlers let a `require` fail if it stands directly in a `try`.
// Plain ESM has no `require`, so there both give nothing.
/* eslint-disable @typescript-eslint/no-require-imports */
const imports: { storage?: StorageModule; library?: ClassTransformer } = {};

function importStorage(): StorageModule | undefined {
  try {
    if (!('storage' in imports)) imports.storage = require('class-transformer/cjs/storage') as StorageModule;
  } catch {
    imports.storage = undefined;
  }
  return imports.storage;
}

/** A bundler resolves this to the copy that the app uses. That may be the esm5 one, whose storage is another. */
export function importLibrary(): ClassTransformer | undefined {
  try {
    if (!('library' in imports)) imports.library = require('class-transformer') as ClassTransformer;
  } catch {
    imports.library = undefined;
  }
  return imports.library;
}
/* eslint-enable @typescript-eslint/no-require-imports */

function nodeRequire(): NodeJS.Require | undefined {
  return nodeProcess()?.getBuiltinModule?.('module').createRequire(`${nodeProcess()?.cwd?.()}/index.js`);
}

/** Node's module cache serves where the import cannot: in ESM, and for a second installed copy, as in a monorepo. */
function cachedStorages(): (StorageModule | undefined)[] {
  const cache = nodeRequire()?.cache ?? {};
  const files = Object.keys(cache).filter((file) => file.endsWith('storage.js') && STORAGE_FILE.test(file));
  return files.map((file) => cache[file]?.exports as StorageModule | undefined);
}

/** Whether the app may use a copy that cannot be found. In a browser there is no way to tell. */
function mayHideCopy(): boolean {
  const node = nodeProcess();
  if (typeof require === 'function' || node?.versions?.node === undefined) return false;
  if (!node.getBuiltinModule || isBundled()) return true;
  if (node.getBuiltinModule('module') instanceof Function) return false;
  // This is a test runner's sandbox. Node's cache has the app's copy only if what Node loads belongs to the sandbox.
  try {
    return !((nodeRequire()?.('class-transformer') as ClassTransformer).Exclude instanceof Function);
  } catch {
    return false;
  }
}

/** In a bundle, a stack trace no longer names this file. */
function isBundled(): boolean {
  const frame = String(new Error().stack).split('\n')[1];
  return frame !== undefined && !frame.includes('transformer-tables');
}

const tableByDecorator = new WeakMap<object, Table>();

/** Decorates a throw-away class, and sees which table it lands in. */
function tableOf(decorator: () => unknown, candidates: ReadonlySet<Table>): Table {
  const known = tableByDecorator.get(decorator);
  if (known) return known;
  class Probe {}
  const decorate = (): void => (decorator() as PropertyDecorator)(Probe.prototype, 'probe');
  decorate();
  const table = [...candidates].find((candidate) => candidate.has(Probe)) ?? mapAskedFor(Probe, decorate);
  if (!table)
    throw configError('INVALID_OPTION', 'classes()', "class-transformer's records cannot be read; 0.5 is supported.");
  table.delete(Probe);
  tableByDecorator.set(decorator, table);
  return table;
}

/**
 * The Map in which `action` looks `key` up, seen by replacing `Map.prototype.get` for that one synchronous call.
 * Nothing else reaches the esm5 copy in a bundle, or a copy given to `classes()` that Node did not load.
 */
function mapAskedFor(key: object, action: () => void): Table | undefined {
  const get = Reflect.get(Map.prototype, 'get') as Table['get'];
  const asked: Table[] = [];
  Reflect.set(Map.prototype, 'get', function (this: Table, sought: unknown) {
    if (sought === key) asked.push(this);
    return get.call(this, sought);
  });
  try {
    action();
  } finally {
    Reflect.set(Map.prototype, 'get', get);
  }
  return asked[0];
}
