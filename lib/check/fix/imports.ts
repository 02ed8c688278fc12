import type { Project } from '../project.js';
import { MAPPER, packageOf, symbolOf } from '../source/symbols.js';
import { findAll, ts, type TS } from '../typescript.js';
import { importsOf, moduleOf, namesOf, type Binding, type ImportedName } from './bindings.js';
import { insert, type Edit } from './edits.js';
import { indentBefore, type Style } from './style.js';

const ENTRIES = [MAPPER, `${MAPPER}/core`];

/** The names that the fixes in one file use, and the changes to its imports that they need. */
export class Imports {
  private readonly taken: Set<string>;
  /** For each module, the local name of each export that is to be imported. */
  private readonly added = new Map<string, Map<string, { local: string; isType: boolean }>>();
  /** Whether an imported name is to be for types only. */
  private readonly typeOnly = new Map<ImportedName, boolean>();

  /** `entry` is this package's entry for a file that imports none yet. */
  constructor(
    private readonly project: Project,
    private readonly file: TS.SourceFile,
    private readonly style: Style,
    private readonly entry: string,
  ) {
    this.taken = new Set(
      findAll(file, ts.isIdentifier)
        .filter((name) => !isMemberName(name))
        .map(({ text }) => text),
    );
  }

  /** The name of one of this package's exports. */
  ofMapper(name: string, isType = false): string {
    const declarations = importsOf(this.file);
    for (const node of declarations.flatMap(namesOf)) {
      const symbol = symbolOf(this.project, node.name as TS.Identifier);
      if (symbol?.name !== name || packageOf(symbol) !== MAPPER) continue;
      return this.use({ kind: 'imported', name: (node.name as TS.Identifier).text, node }, isType);
    }
    const module = declarations.map(moduleOf).find((other) => ENTRIES.includes(other)) ?? this.entry;
    const otherName = /^[A-Z]/.test(name) ? `Mapper${name}` : `mapper${capitalised(name)}`;
    return this.add(module, name, isType, this.taken.has(name) ? otherName : name);
  }

  use(binding: Binding, isType = false): string {
    const { name } = binding;
    if (binding.kind === 'exported')
      return this.add(binding.module, name, isType, name === 'default' ? 'Default' : name);
    if (binding.kind === 'imported' && !isType) this.typeOnly.set(binding.node, false);
    return name;
  }

  markAsType(node: TS.ImportSpecifier): void {
    if (!this.typeOnly.has(node)) this.typeOnly.set(node, true);
  }

  /** Takes a name that nothing in the file has. */
  reserve(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.taken.has(name); count++) name = `${wanted}${count}`;
    this.taken.add(name);
    return name;
  }

  edits(): Edit[] {
    return [
      ...importsOf(this.file).flatMap((node) => this.retyped(node)),
      ...[...this.added.keys()].map((module) => this.extended(module)),
    ];
  }

  private add(module: string, name: string, isType: boolean, wanted: string): string {
    const names = this.added.get(module) ?? new Map<string, { local: string; isType: boolean }>();
    const known = names.get(name);
    const local = known?.local ?? this.reserve(wanted);
    this.added.set(module, names.set(name, { local, isType: isType && known?.isType !== false }));
    return local;
  }

  /** Moves the keyword `type` so that it stands before just the names that are still types. */
  private retyped(declaration: TS.ImportDeclaration): Edit[] {
    const names = namesOf(declaration);
    const clause = declaration.importClause;
    if (!clause) return [];
    const withoutKeyword = (node: TS.Node): Edit => {
      const keyword = /^type\s*/.exec(node.getText())?.[0] ?? '';
      return { start: node.getStart(), end: node.getStart() + keyword.length, text: '' };
    };
    if (clause.isTypeOnly) {
      const types = names.filter((node) => this.typeOnly.get(node) !== false);
      if (types.length === names.length) return [];
      return [withoutKeyword(clause), ...types.map((node) => insert(node.getStart(), 'type '))];
    }
    return names.filter(ts.isImportSpecifier).flatMap((node) => {
      if ((this.typeOnly.get(node) ?? node.isTypeOnly) === node.isTypeOnly) return [];
      return node.isTypeOnly ? withoutKeyword(node) : insert(node.getStart(), 'type ');
    });
  }

  /** Adds the new names of a module to its import, or to a new one below the others. */
  private extended(module: string): Edit {
    const { newline, semicolon } = this.style;
    const specifiers = [...(this.added.get(module) ?? [])]
      .sort(([a], [b]) => a.localeCompare(b, 'en'))
      .map(([name, { local, isType }]) => `${isType ? 'type ' : ''}${name}${local === name ? '' : ` as ${local}`}`);
    const declarations = importsOf(this.file);
    const last = declarations
      .filter((node) => moduleOf(node) === module && !node.importClause?.isTypeOnly)
      .flatMap(namesOf)
      .findLast(ts.isImportSpecifier);
    if (last) {
      const indent = indentBefore(last);
      const separator = indent === undefined ? ', ' : `,${newline}${indent}`;
      return insert(last.end, specifiers.map((specifier) => separator + specifier).join(''));
    }

    const line = `import { ${specifiers.join(', ')} } from ${this.style.literal(module)}${semicolon}`;
    const previous = declarations.at(-1);
    if (previous)
      return insert(
        ts.getTrailingCommentRanges(this.file.text, previous.end)?.at(-1)?.end ?? previous.end,
        newline + line,
      );
    const isLast = module === [...this.added.keys()].at(-1);
    return insert(
      (this.file.statements[0] as TS.Statement).getStart(this.file, true),
      line + newline + (isLast ? newline : ''),
    );
  }
}

/** As in `{ nullable: true }`, which leaves the name free. */
function isMemberName(name: TS.Identifier): boolean {
  const { parent } = name;
  const namesMember =
    ts.isPropertyAssignment(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return namesMember && parent.name === name;
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
