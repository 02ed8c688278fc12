import { joined, js, Program, type Code } from '../code/js.js';
import type { Layout, ObjectLayout, RowReader } from './row-layout.js';

/** Generates the function that makes an object from a raw row. */
export function compileRowReader(layout: Layout): RowReader {
  const writer = new RowWriter();
  const value = writer.value(layout, js`undefined`);
  return writer.run(
    js`${writer.functions}\nreturn function readRow(row, context) {\nreturn ${value};\n};`,
  ) as RowReader;
}

class RowWriter extends Program {
  readonly functions: Code[] = [];
  private readonly written = new Map<ObjectLayout, Code>();

  /** An expression. `present` is what the holder has in this place already. */
  value(layout: Layout, existing: Code): Code {
    switch (layout.kind) {
      case 'cell': {
        const convert = this.ref(layout.convert, js`convert`);
        if (!layout.unconverted) return js`${convert}(row[${layout.cell}])`;
        const test =
          layout.unconverted === 'text' ? js`typeof v === "string"` : js`typeof v === "number" && (v | 0) === v`;
        return js`(v = row[${layout.cell}], ${test} ? v : ${convert}(v))`;
      }
      case 'optional':
        return js`(row[${layout.cell}] === null ? null : ${this.value(layout.of, existing)})`;
      case 'choice': {
        const cases = [...layout.cases].map(
          ([value, of]) => js`row[${layout.cell}] === ${this.ref(value, js`kind`)} ? ${this.value(of, existing)} : `,
        );
        return js`(${cases}${this.value(layout.otherwise, existing)})`;
      }
      case 'object':
        return js`${this.written.get(layout) ?? this.define(layout)}(row, context${layout.reusesExisting && js`, ${existing}`})`;
    }
  }

  private define(layout: ObjectLayout): Code {
    const name = js`object${this.written.size}`;
    this.written.set(layout, name);
    const made = layout.create ? this.filled(layout, layout.create) : this.literal(layout);
    this.functions.push(js`function ${name}(row, context, existing) {
      let v;
      ${made}
      ${layout.queues.map((queue) => js`context.queued[${queue}].push(o, row);`)}
      return o;
    }`);
    return name;
  }

  private literal({ fields }: ObjectLayout): Code {
    // Only as a computed key is __proto__ a key like any other.
    const entries = [...fields].map(
      ([key, field]) => js`${key === '__proto__' ? js`[${key}]` : key}: ${this.value(field, js`undefined`)}`,
    );
    return js`const o = { ${joined(entries, js`, `)} };`;
  }

  private filled({ fields }: ObjectLayout, create: unknown): Code {
    return js`const o = existing || ${this.ref(create, js`create`)}(context.queryRunner);
      ${[...fields].map(([key, field]) => js`o[${key}] = ${this.value(field, js`o[${key}]`)};`)}`;
  }
}
