import { joined, js, Program, type Code } from '../code/js.js';

/** One raw row of a query. A cell is one of its columns, named by its alias. */
export type Row = Readonly<Record<string, unknown>>;

/** The objects that need more work once all rows are read. To save allocations it is flat: object, row, object, row. */
export type Queue = unknown[];

/** What all the rows of one query share while they are read. */
export interface ReadContext {
  /** Passed to each `create`. */
  readonly queryRunner: unknown;
  /** One queue for each index that the layouts list in `queues`. */
  readonly queued: readonly Queue[];
}

export type RowReader = (row: Row, context: ReadContext) => object;

/** How to make one object from a row. */
interface ObjectLayout {
  readonly kind: 'object';
  /** Makes the instance. Without it, the result is a plain object. */
  readonly create?: (queryRunner: unknown) => object;
  /** If the parent's constructor has already put an object here, that one is filled in place of a new one. */
  readonly reusesExisting: boolean;
  readonly fields: ReadonlyMap<string | symbol, Layout>;
  /** The indexes of the queues that the object is added to. */
  readonly queues: readonly number[];
}

export type Layout =
  | ObjectLayout
  | {
      readonly kind: 'cell';
      readonly cell: string;
      readonly convert: (raw: unknown) => unknown;
      /** Raw values of this kind skip `convert`, which would return them unchanged. */
      readonly unconverted?: 'text' | 'int32';
    }
  /** A joined object, or `null` if `cell` is null because the join found no row. */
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
      const object = (existing || (layout.create?.(context.queryRunner) ?? {})) as Record<string | symbol, unknown>;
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

  /** An expression for the value. `existing` is what the parent object already has in this property. */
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
    // In a literal, `__proto__` sets the prototype unless it is written as a computed key.
    const entries = [...fields].map(
      ([key, field]) =>
        js`${typeof key === 'symbol' || key === '__proto__' ? js`[${this.key(key)}]` : key}: ${this.value(field, js`undefined`)}`,
    );
    return js`const o = { ${joined(entries, js`, `)} };`;
  }

  private filled({ fields }: ObjectLayout, create: unknown): Code {
    return js`const o = existing || ${this.ref(create, js`create`)}(context.queryRunner);
      ${[...fields].map(([key, field]) => js`o[${this.key(key)}] = ${this.value(field, js`o[${this.key(key)}]`)};`)}`;
  }

  private key(key: string | symbol): Code {
    return typeof key === 'symbol' ? this.ref(key, js`key`) : js`${key}`;
  }
}
