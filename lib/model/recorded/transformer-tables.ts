import { configError } from '../../errors/mapper-config.error.js';

// class-transformer keeps its records in a module that it does not export, and leaves no mark on a class.
// So its tables are sought in two ways, and all that are found are read:
// - in Node's cache of loaded modules, which has every copy that the app loaded, from CommonJS or ESM;
// - through the decorators themselves, which is the only way into a bundle.

/** The `class-transformer` module, or these of its exports. */
export interface ClassTransformer {
  readonly Exclude: () => unknown;
  readonly Expose: () => unknown;
  readonly Type: () => unknown;
  readonly Transform?: (transform: never) => unknown;
}

/** Class, then member; `undefined` is the key of a decorator on the class itself. */
export type Table = Map<unknown, Map<string | undefined, unknown>>;
export type Tables = Record<keyof ClassTransformer, Set<Table>>;

const FIELDS = {
  Exclude: '_excludeMetadatas',
  Expose: '_exposeMetadatas',
  Type: '_typeMetadatas',
  Transform: '_transformMetadatas',
} as const;
const DECORATORS = Object.keys(FIELDS) as (keyof ClassTransformer)[];
const STORAGE_FILE = /class-transformer[\\/](cjs[\\/])?storage\.js$/;

const FIX =
  "Add classes({ classTransformer }) to the mapper's strategies, with import * as classTransformer from " +
  "'class-transformer'; or classes({ classTransformer: false }) if the app does not use it.";

export function transformerTables(given: ClassTransformer | undefined): Tables {
  const tables: Tables = { Exclude: new Set(), Expose: new Set(), Type: new Set(), Transform: new Set() };
  for (const storage of loadedStorages()) {
    for (const name of DECORATORS) if (storage[FIELDS[name]]) tables[name].add(storage[FIELDS[name]] as Table);
  }
  const library = given ?? required();
  if (!library && tables.Exclude.size === 0 && isOutOfSight()) {
    throw configError('INVALID_OPTION', 'classes()', `This runtime hides class-transformer's @Exclude(). ${FIX}`);
  }
  for (const name of DECORATORS) {
    // Without reflect-metadata @Type throws, so the app has not used it either.
    if (name === 'Type' && !('getMetadata' in Reflect)) continue;
    const decorator = (library?.[name] ?? required()?.[name]) as (() => unknown) | undefined;
    if (decorator) tables[name].add(tableOf(decorator, tables[name]));
  }
  return tables;
}

function nodeProcess(): Partial<NodeJS.Process> | undefined {
  return (globalThis as { process?: Partial<NodeJS.Process> }).process;
}

function nodeRequire(): NodeJS.Require | undefined {
  const host = nodeProcess();
  return host?.getBuiltinModule?.('module').createRequire(`${host.cwd?.()}/index.js`);
}

function loadedStorages(): Record<string, Table | undefined>[] {
  const cache = nodeRequire()?.cache ?? {};
  return Object.keys(cache)
    .filter((file) => STORAGE_FILE.test(file))
    .map((file) => cache[file]?.exports as { defaultMetadataStorage?: Record<string, Table> } | undefined)
    .map((exported) => exported?.defaultMetadataStorage ?? {});
}

let requiredOnce: { readonly library?: ClassTransformer } | undefined;

/** A bundler resolves this to the app's own copy, and lets it pass if there is none. In plain ESM it finds nothing. */
function required(): ClassTransformer | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import cannot be optional
    requiredOnce ??= { library: typeof require === 'function' ? (require('class-transformer') as never) : undefined };
  } catch {
    requiredOnce = {};
  }
  return requiredOnce.library;
}

/** Whether, on a server, there may be a copy that neither way reaches. A browser gives no means to tell. */
function isOutOfSight(): boolean {
  const host = nodeProcess();
  if (typeof require === 'function' || host?.versions?.node === undefined) return false;
  if (!host.getBuiltinModule || isBundled()) return true;
  if (host.getBuiltinModule('module') instanceof Function) return false;
  // In a test runner's sandbox the cache is the right one only if what it loads belongs to the sandbox.
  try {
    return !((nodeRequire()?.('class-transformer') as ClassTransformer).Exclude instanceof Function);
  } catch {
    return false;
  }
}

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
  if (!table) {
    throw configError('INVALID_OPTION', 'classes()', "class-transformer's records cannot be read; 0.5 is supported.");
  }
  table.delete(Probe);
  tableByDecorator.set(decorator, table);
  return table;
}

/** The Map in which `action` looks `key` up. `get` is watched during that one synchronous call, and then put back. */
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
