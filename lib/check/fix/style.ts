import { decoratorNodesOf } from '../source/decorators.js';
import { findAll, ts, type TS } from '../typescript.js';

/** How a file is written, so that what is added looks the same. */
export class Style {
  readonly newline: string;
  readonly semicolon: string;
  readonly indent: string;
  /** Decorators stand above their fields, not before them. */
  readonly decoratesAbove: boolean;
  private readonly quote: string;

  constructor(file: TS.SourceFile) {
    const fields = findAll(file, ts.isPropertyDeclaration);
    const decorated = fields.find((field) => decoratorNodesOf(field).length > 0);
    const statement = file.statements.find(ts.isImportDeclaration) ?? fields[0];
    this.newline = file.text.includes('\r\n') ? '\r\n' : '\n';
    this.semicolon = statement?.getText().endsWith(';') === false ? '' : ';';
    this.indent = /^[ \t]+(?=[^\s*])/m.exec(file.text)?.[0] ?? '  ';
    this.decoratesAbove = decorated !== undefined && indentBefore(afterDecorators(decorated)) !== undefined;
    this.quote = findAll(file, ts.isStringLiteral)[0]?.getText()[0] ?? "'";
  }

  /** All text that goes into code passes through here. */
  literal(value: string | number | boolean): string {
    const json = JSON.stringify(value);
    if (typeof value !== 'string' || this.quote === '"') return json;
    return `'${json.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  }

  key(name: string): string {
    // As a plain key, `__proto__` would set the prototype.
    if (name === '__proto__') return `[${this.literal(name)}]`;
    return /^[A-Za-z_$][\w$]*$/.test(name) ? name : this.literal(name);
  }
}

/** The first modifier or the name that follows a field's decorators. */
export function afterDecorators(field: TS.PropertyDeclaration): TS.Node {
  return field.modifiers?.find((modifier) => !ts.isDecorator(modifier)) ?? field.name;
}

/** The indentation of a node that begins its line; `undefined` for any other. */
export function indentBefore(node: TS.Node): string | undefined {
  const { text } = node.getSourceFile();
  const before = text.slice(text.lastIndexOf('\n', node.getStart()) + 1, node.getStart());
  return before.trim() === '' ? before : undefined;
}
