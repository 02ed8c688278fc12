import { posix } from 'node:path';
import type { Project } from '../project.js';
import { fileOf, symbolOf, withoutAlias } from '../source/symbols.js';
import { ts, type TS } from '../typescript.js';

export type ImportedName = TS.ImportSpecifier | TS.ImportClause | TS.NamespaceImport;

/** How a file comes by a class, an enum or a type. */
export type Binding = { readonly name: string; readonly target?: TS.SourceFile } & (
  | { readonly kind: 'inScope' }
  | { readonly kind: 'imported'; readonly node: ImportedName }
  /** `name` is exported by `module`, and has yet to be imported. */
  | { readonly kind: 'exported'; readonly module: string }
);

/** Finds the way to name `symbol` at the top of `file`. There is none if nothing exports it. */
export function bindingOf(project: Project, file: TS.SourceFile, symbol: TS.Symbol): Binding | undefined {
  const { checker } = project;
  for (const declaration of importsOf(file)) {
    const target = fileOf(symbolOf(project, declaration.moduleSpecifier));
    for (const node of namesOf(declaration)) {
      const local = node.name as TS.Identifier;
      const imported = symbolOf(project, local);
      if (imported === symbol) return { kind: 'imported', name: local.text, node, target };
      const exported = ts.isNamespaceImport(node) && exportName(project, imported, symbol);
      if (exported) return { kind: 'imported', name: `${local.text}.${exported}`, node, target };
    }
  }

  const declared = symbol.declarations?.[0] && ts.getNameOfDeclaration(symbol.declarations[0])?.getText();
  const inScope = declared && checker.resolveName(declared, file, ts.SymbolFlags.Type, false);
  if (inScope && checker.getExportSymbolOfSymbol(inScope) === symbol) return { kind: 'inScope', name: declared };

  const home = fileOf(symbol) as TS.SourceFile;
  if (project.files.has(home)) {
    const name = exportName(project, checker.getSymbolAtLocation(home), symbol);
    return name ? { kind: 'exported', name, module: pathTo(project, file, home), target: home } : undefined;
  }
  // A package's files are reached through one of the names under which the app imports it.
  for (const declaration of [...project.files].flatMap(importsOf)) {
    const module = moduleOf(declaration);
    const name = !module.startsWith('.') && exportName(project, symbolOf(project, declaration.moduleSpecifier), symbol);
    if (name) return { kind: 'exported', name, module };
  }
  return undefined;
}

export function importsOf(file: TS.SourceFile): TS.ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration);
}

export function moduleOf({ moduleSpecifier }: TS.ImportDeclaration): string {
  return (moduleSpecifier as TS.StringLiteral).text;
}

export function namesOf({ importClause: clause }: TS.ImportDeclaration): ImportedName[] {
  const bindings = clause?.namedBindings;
  const named = bindings && ts.isNamedImports(bindings) ? bindings.elements : bindings ? [bindings] : [];
  return clause?.name ? [clause, ...named] : [...named];
}

function exportName({ checker }: Project, module: TS.Symbol | undefined, symbol: TS.Symbol): string | undefined {
  if (!module || !(module.flags & ts.SymbolFlags.Module)) return undefined;
  return checker.getExportsOfModule(module).find((exported) => withoutAlias(checker, exported) === symbol)?.name;
}

/** A relative path, with an extension if the app writes one or Node needs one. */
function pathTo({ files }: Project, file: TS.SourceFile, target: TS.SourceFile): string {
  const example =
    [file, ...files]
      .flatMap(importsOf)
      .map(moduleOf)
      .find((module) => module.startsWith('.')) ?? '';
  const path = posix.relative(posix.dirname(file.fileName), target.fileName).replace(/^(?!\.\.\/)/, './');
  if (/\.[cm]?ts$/.test(example)) return path;
  const needsExtension = /\.[cm]?js$/.test(example) || (!example && file.impliedNodeFormat === ts.ModuleKind.ESNext);
  return path.replace(/\.([cm])ts$/, '.$1js').replace(/\.tsx?$/, needsExtension ? '.js' : '');
}
