import type { Project } from '../project.js';
import { recordedNameOf } from '../types/recorded-type.js';
import { findAll, ts, type TS } from '../typescript.js';
import { fileOf, symbolOf } from './symbols.js';

interface Loading {
  /** The files that it loads. An import that is used only for types loads nothing. */
  readonly loads: Set<TS.SourceFile>;
  /** The names whose values it needs while it loads, which a circular import may leave undefined. */
  readonly early: TS.Identifier[];
}

/** Knows which of the app's files load which, so that a fix never closes a circle that the app cannot load. */
export class LoadOrder {
  private readonly known = new Map<TS.SourceFile, Loading>();

  constructor(private readonly project: Project) {}

  /** Whether loading `from` loads `to`, at any remove. */
  reaches(from: TS.SourceFile, to: TS.SourceFile): boolean {
    return this.loadedBy(from).has(to);
  }

  /** A name that could be read before it is defined, if `file` began to load `target`. */
  endangeredBy(file: TS.SourceFile, target: TS.SourceFile): TS.Identifier | undefined {
    if (file === target || this.loadingOf(file).loads.has(target) || !this.reaches(target, file)) return undefined;
    const circle = [...this.loadedBy(target)].filter((other) => this.reaches(other, file));
    return circle
      .flatMap((other) => this.loadingOf(other).early)
      .find((name) => {
        const home = fileOf(symbolOf(this.project, name));
        return home !== undefined && circle.includes(home);
      });
  }

  add(file: TS.SourceFile, target: TS.SourceFile): void {
    this.loadingOf(file).loads.add(target);
  }

  private loadedBy(start: TS.SourceFile): Set<TS.SourceFile> {
    const files = new Set([start]);
    for (const file of files) for (const next of this.loadingOf(file).loads) files.add(next);
    return files;
  }

  private loadingOf(file: TS.SourceFile): Loading {
    let loading = this.known.get(file);
    if (!loading) this.known.set(file, (loading = this.read(file)));
    return loading;
  }

  private read(file: TS.SourceFile): Loading {
    const { project } = this;
    const loading: Loading = { loads: new Set(), early: [] };
    if (!project.files.has(file)) return loading;
    const load = ({ moduleSpecifier }: TS.ImportDeclaration | TS.ExportDeclaration): void => {
      const target = moduleSpecifier && fileOf(symbolOf(project, moduleSpecifier));
      if (target) loading.loads.add(target);
    };

    const imported = new Set<string>();
    for (const statement of file.statements) {
      if (ts.isExportDeclaration(statement) && !statement.isTypeOnly) load(statement);
      if (!ts.isImportDeclaration(statement)) continue;
      const clause = statement.importClause;
      if (!clause || (project.options.verbatimModuleSyntax && !clause.isTypeOnly)) load(statement);
      for (const { text } of findAll(statement, ts.isIdentifier)) imported.add(text);
    }

    const code = file.statements.filter((statement) => !ts.isImportDeclaration(statement));
    for (const name of code.flatMap((statement) => findAll(statement, ts.isIdentifier))) {
      const binding = imported.has(name.text) && project.checker.getSymbolAtLocation(name)?.declarations?.[0];
      const declaration = binding && ts.findAncestor(binding, ts.isImportDeclaration);
      if (!declaration) continue;
      // A field's bare type counts even where it is not recorded yet, since a fix may be about to change that.
      const isRecorded = this.isBareType(name);
      if (!isRecorded && ts.findAncestor(name, isType)) continue;
      if (!ts.isTypeOnlyImportDeclaration(binding)) load(declaration);
      if (isRecorded || !ts.findAncestor(name, runsLater)) loading.early.push(name);
    }
    return loading;
  }

  private isBareType(name: TS.Identifier): boolean {
    const field = ts.findAncestor(name, ts.isPropertyDeclaration);
    if (!field || recordedNameOf(this.project, field) !== name) return false;
    return ((symbolOf(this.project, name)?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  }
}

function isType(node: TS.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  return ts.isInterfaceDeclaration(node) || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node));
}

function runsLater(node: TS.Node): boolean | 'quit' {
  if (ts.isDecorator(node)) return 'quit';
  if (ts.isPropertyDeclaration(node)) return !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
  return ts.isFunctionLike(node);
}
