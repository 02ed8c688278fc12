import type { Gap } from '../gaps.js';
import type { Project } from '../project.js';
import { decoratorNodesOf, withoutThunk } from '../source/decorators.js';
import { symbolOf } from '../source/symbols.js';
import { isKnown } from '../types/comparison.js';
import { recordedNameOf, recordedType } from '../types/recorded-type.js';
import { ts, type TS } from '../typescript.js';
import { insert, replace, type Edit } from './edits.js';
import { Imports } from './imports.js';
import { afterDecorators, indentBefore, Style } from './style.js';
import { placeName, TypeCode } from './type-code.js';

/** Collects the edits that close the gaps of one file. */
export class FileFixer {
  private readonly style: Style;
  private readonly imports: Imports;
  private readonly code: TypeCode;
  private readonly own: Edit[] = [];

  constructor(
    private readonly project: Project,
    file: TS.SourceFile,
    entry: string,
  ) {
    this.style = new Style(file);
    this.imports = new Imports(project, file, this.style, entry);
    this.code = new TypeCode(project, file, this.imports, this.style);
  }

  /** Returns the decorator as it will stand, and the models that are defined for it. */
  close(gap: Gap): { decorator: string; models: string[] } {
    const field = gap.member.field as TS.PropertyDeclaration;
    const decorator = gap.autoMap ? this.extend(gap.autoMap, gap) : this.decorate(field, gap);
    const models = this.code.takeDefinitions();
    const statement = ts.findAncestor(field, ({ parent }) => ts.isSourceFile(parent)) as TS.Node;
    const { newline } = this.style;
    for (const model of models) this.own.push(insert(startWithComments(statement), model + newline + newline));
    return { decorator, models };
  }

  edits(): Edit[] {
    return [...this.imports.edits(), ...this.own];
  }

  private decorate(field: TS.PropertyDeclaration, gap: Gap): string {
    const isFirst = decoratorNodesOf(field).length === 0;
    if (isFirst) this.markTypeImport(field);
    // With a decorator on the field, the compiler's record may be all that is needed.
    const isRecorded = isFirst && !gap.written.optional && isKnown(gap.written, [], recordedType(this.project, field));
    const decorator = `@${this.imports.ofMapper('AutoMap')}(${isRecorded ? '' : this.thunk(gap)})`;

    const next = afterDecorators(field);
    const indent = indentBefore(next);
    const isAbove = indent !== undefined && (!isFirst || this.style.decoratesAbove);
    this.own.push(insert(next.getStart(), decorator + (isAbove ? this.style.newline + indent : ' ')));
    return decorator;
  }

  private extend(call: TS.CallExpression, gap: Gap): string {
    const edit = this.extension(call, gap);
    this.own.push(edit);
    const { text } = call.getSourceFile();
    return `@${text.slice(call.getStart(), edit.start)}${edit.text}${text.slice(edit.end, call.end)}`;
  }

  private extension(call: TS.CallExpression, gap: Gap): Edit {
    const { given } = gap;
    if (given) return replace(given, `() => ${this.imports.ofMapper('optional')}(${withoutThunk(given).getText()})`);
    const [options] = call.arguments;
    const thunk = this.thunk(gap);
    if (!options) return insert(call.end - 1, thunk);
    if (!ts.isObjectLiteralExpression(options)) return replace(options, `{ ...${options.getText()}, type: ${thunk} }`);
    const [first] = options.properties;
    if (!first) return replace(options, thunk);
    const indent = indentBefore(first);
    return insert(first.getStart(), `type: ${thunk},${indent === undefined ? ' ' : this.style.newline + indent}`);
  }

  private thunk({ written, member: { owner, name } }: Gap): string {
    return `() => ${this.code.of(written, placeName(owner.name?.text ?? '', name))}`;
  }

  /** Under `isolatedModules`, a type in the signature of a decorated field must be imported as one (TS1272). */
  private markTypeImport(field: TS.PropertyDeclaration): void {
    const { project } = this;
    const name = project.options.isolatedModules ? recordedNameOf(project, field) : undefined;
    if (!name || (symbolOf(project, name)?.flags ?? 0) & ts.SymbolFlags.Value) return;
    const binding = project.checker.getSymbolAtLocation(name)?.declarations?.[0];
    if (binding && ts.isImportSpecifier(binding)) this.imports.markAsType(binding);
  }
}

/** Where a statement begins, with the comments directly above it. */
function startWithComments(statement: TS.Node): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  // New imports go to this place in a file that has none, and must come first.
  if (statement.pos === 0) return statement.getStart(undefined, true);
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, statement.pos) ?? []).reverse()) {
    if (/\n\s*\n/.test(text.slice(end, start))) break;
    start = pos;
  }
  return start;
}
