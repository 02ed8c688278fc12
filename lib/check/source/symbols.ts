import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Project } from '../project.js';
import { ts, type TS } from '../typescript.js';

export const MAPPER = 'nestjs-profile-mapper';
export const AUTOMAPPER_ENTRY = `${MAPPER}/automapper`;

/** What a name stands for, through aliased imports and barrels. */
export function symbolOf({ checker }: Project, node: TS.Node): TS.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && withoutAlias(checker, symbol);
}

export function withoutAlias(checker: TS.TypeChecker, symbol: TS.Symbol): TS.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function fileOf(symbol: TS.Symbol | undefined): TS.SourceFile | undefined {
  return symbol?.declarations?.[0]?.getSourceFile();
}

/**
 * The package that declares a symbol. The `/automapper` entry counts as a package of its own, and `/class-transformer`
 * as the one that it stands in for.
 */
export function packageOf(symbol: TS.Symbol | undefined): string | undefined {
  const path = fileOf(symbol)?.fileName;
  if (path === undefined) return undefined;
  const name = packageAt(posix.dirname(path));
  if (name === MAPPER && /\/(lib|cjs)\/class-transformer\//.test(path)) return 'class-transformer';
  return name === MAPPER && /\/(lib|cjs)\/automapper\//.test(path) ? AUTOMAPPER_ENTRY : name;
}

const packages = new Map<string, string | undefined>();

function packageAt(folder: string): string | undefined {
  if (packages.has(folder)) return packages.get(folder);
  const [manifest, parent] = [`${folder}/package.json`, posix.dirname(folder)];
  const own = existsSync(manifest) ? ts.parseConfigFileTextToJson(manifest, readFileSync(manifest, 'utf8')) : {};
  const name =
    (own.config as { name?: string } | undefined)?.name ?? (parent === folder ? undefined : packageAt(parent));
  packages.set(folder, name);
  return name;
}

/** Whether it is in scope everywhere, as `Date` and `Buffer` are. */
export function isGlobal({ checker }: Project, symbol: TS.Symbol): boolean {
  return checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Type, false) === symbol;
}

/** Whether the name stands for a class at run time. Built-in classes are declared as an interface and a variable. */
export function isClass(project: Project, symbol: TS.Symbol): boolean {
  if (symbol.flags & ts.SymbolFlags.Class) return true;
  return (symbol.flags & ts.SymbolFlags.Variable) !== 0 && isGlobal(project, symbol);
}

/** The type of the objects that an expression constructs, if it is a class. */
export function instanceTypeOf({ checker }: Project, node: TS.Node): TS.Type | undefined {
  const type = checker.getTypeAtLocation(node);
  if (type.getSymbol()?.valueDeclaration && type.symbol.flags & ts.SymbolFlags.Class) {
    return type.getProperty('prototype') && checker.getDeclaredTypeOfSymbol(type.symbol);
  }
  return type.getConstructSignatures()[0]?.getReturnType();
}

/** The classes that an expression names, as in `Dto`, `() => [Dto]` or a constant that holds a `defineModel`. */
export function classesIn(project: Project, node: TS.Node, seen = new Set<TS.Node>()): TS.Type[] {
  if (seen.has(node) || ts.isTypeNode(node)) return [];
  seen.add(node);
  const instance = ts.isExpression(node) ? instanceTypeOf(project, node) : undefined;
  if (instance) return [instance];
  const declaration = ts.isIdentifier(node) ? symbolOf(project, node)?.valueDeclaration : undefined;
  if (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer) {
    return classesIn(project, declaration.initializer, seen);
  }
  const classes: TS.Type[] = [];
  ts.forEachChild(node, (child) => void classes.push(...classesIn(project, child, seen)));
  return classes;
}
