import { joined, js, Program, type Code } from '../code/js.js';
import type { AnyObject } from '../convert/objects.js';

/** One raw row of a query, by the aliases of its cells. */
export type Row = Readonly<Record<string, unknown>>;

/** The objects that need more work once all rows are read. To save allocations it is flat: object, row, object, row. */
export type Queue = unknown[];

/** What the reading of one query's rows shares. */
export interface ReadContext {
  /** Is handed to each `create`. */
  readonly queryRunner: unknown;
  /** For each number in `notes`: an object, then the row that it came from, and so on. */
  readonly queued: readonly Queue[];
}

export type RowReader = (row: Row, context: ReadContext) => object;

/** How to make one object from a row. */
interface ObjectLayout {
  readonly kind: 'object';
  /** Absent for a plain object. An object that the holder has in this place already is used instead, if it `adopts`. */
  readonly create?: (queryRunner: unknown) => object;
  readonly reusesExisting: boolean;
  readonly fields: ReadonlyMap<string, Layout>;
  /** The lists that it joins, because there is more to do for it once all rows are read. */
  readonly queues: readonly number[];
}

export type Layout =
  | ObjectLayout
  | {
      readonly kind: 'cell';
      readonly cell: string;
      readonly convert: (raw: unknown) => unknown;
      /** The raw values that `convert` is known to give back as they are. */
      readonly unconverted?: 'text' | 'int32';
    }
  /** `null` where the cell is. */
  | { readonly kind: 'optional'; readonly cell: string; readonly of: Layout }
  | {
      readonly kind: 'choice';
      readonly cell: string;
      readonly cases: ReadonlyMap<unknown, Layout>;
      readonly otherwise: Layout;
    };

/** The function that makes an object from a raw row. Where no code may be generated, it interprets the layout. */
export function rowReader(layout: Layout, compiles: boolean): RowReader {
  if (!compiles) return (row, context) => readRow(layout, row, context) as object;
  const writer = new RowWriter();
  const value = writer.value(layout, js`undefined`);
  const code = js`${writer.functions}\nreturn function readRow(row, context) {\nreturn ${value};\n};`;
  return writer.run(code) as RowReader;
}

function readRow(layout: Layout, row: Row, context: ReadContext, existing?: unknown): unknown {
  switch (layout.kind) {
    case 'cell':
      return layout.convert(row[layout.cell]);
    case 'optional':
      return row[layout.cell] === null ? null : readRow(layout.of, row, context);
    case 'choice':
      return readRow(layout.cases.get(row[layout.cell]) ?? layout.otherwise, row, context);
    case 'object': {
      const object = (existing || (layout.create?.(context.queryRunner) ?? {})) as AnyObject;
      for (const [key, field] of layout.fields) {
        object[key] = readRow(
          field,
          row,
          context,
          field.kind === 'object' && field.reusesExisting ? object[key] : undefined,
        );
      }
      for (const queue of layout.queues) context.queued[queue]?.push(object, row);
      return object;
    }
  }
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
