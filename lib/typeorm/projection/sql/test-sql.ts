import { toBoolean } from '../../../convert/scalars/boolean.js';
import { toDay } from '../../../convert/scalars/calendar-day.js';
import { toDate } from '../../../convert/scalars/date.js';
import { isNumeric, numericRank } from '../../../convert/scalars/number.js';
import { toText } from '../../../convert/scalars/string.js';
import type { Comparison, Operand, Test } from '../../../steps/list/conditions.js';
import { RuleError } from '../../../steps/rule.error.js';
import type { Dialect } from './dialect.js';
import type { Route } from './routes.js';

/** Stands for the tested value in the SQL of a test. */
export const VALUE = '§';

/** Adds a parameter, and gives its name. */
export type Bind = (value: unknown) => string;

const SIGNS: Readonly<Record<'eq' | Comparison, string>> = { eq: '=', gt: '>', gte: '>=', lt: '<', lte: '<=' };
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const WANTED: Readonly<Record<Route['kind'], string>> = {
  text: 'text without a NUL character',
  uuid: 'a UUID',
  enum: 'one of its values',
  exact: 'a number',
  float: 'a number',
  single: 'a number',
  boolean: 'true or false',
  instant: 'a date and time in ISO 8601',
  day: 'a day, as YYYY-MM-DD',
};

/** Writes the tests of one value. Every operand is bound, and one that the database would choke on is a `RuleError`. */
export class TestWriter {
  constructor(
    private readonly dialect: Dialect | undefined,
    private readonly route: Route,
    private readonly bind: Bind,
  ) {}

  all(tests: readonly Test[]): string {
    const sql = this.each(tests);
    // A string of a view may be a UUID or an enum, which PostgreSQL does not compare with just any text.
    const needsCast = this.dialect === 'postgres' && this.route.isUntyped && this.route.kind === 'text';
    return needsCast ? sql.replaceAll(VALUE, `CAST(${VALUE} AS text)`) : sql;
  }

  private each(tests: readonly Test[]): string {
    return tests.map((test) => this.test(test)).join(' AND ') || '1 = 1';
  }

  private test(test: Test): string {
    const { kind } = this.route;
    switch (test.operator) {
      case 'null':
        return `${VALUE} IS NULL`;
      case 'not':
        return `NOT (${this.each(test.tests)})`;
      case 'in':
        return `(${[...this.oneOf(test.values), ...(test.orNull ? [`${VALUE} IS NULL`] : [])].join(' OR ') || '0 = 1'})`;
      case 'contains':
      case 'startsWith':
        if (kind !== 'text' && kind !== 'uuid' && kind !== 'enum') throw new RuleError('is not text to search in');
        if (test.value.includes('\0')) throw new RuleError(`takes ${WANTED.text}`);
        return this.like(test.value, test.operator === 'contains');
      default:
        if (kind === 'enum' && test.operator !== 'eq') throw new RuleError('has no order to compare by');
        if (kind === 'instant') return this.instant(test.operator, test.value);
        return `${VALUE} ${SIGNS[test.operator]} ${this.parameter(this.stored(test.value))}`;
    }
  }

  private oneOf(operands: readonly Operand[]): string[] {
    if (this.route.kind === 'instant') return operands.map((operand) => `(${this.instant('eq', operand)})`);
    if (operands.length === 0) return [];
    const values = operands.map((operand) => this.stored(operand));
    if (this.dialect !== 'postgres') return [`${VALUE} IN (:...${this.bind(values)})`];
    const [name, type] = [this.bind(values), this.numberType(values)];
    return [`${VALUE} = ANY(${type ? `CAST(:${name} AS ${type}[])` : `:${name}`})`];
  }

  /** A Date stands for its whole millisecond, since a column may hold microseconds that no Date can show. */
  private instant(operator: 'eq' | Comparison, operand: Operand): string {
    const at = (this.stored(operand) as Date).getTime();
    const edge = (time: number): string => {
      // SQLite compares text, and its own default for a time has no fraction.
      const text = new Date(time)
        .toISOString()
        .replace('T', ' ')
        .replace(/(\.000)?Z$/, '');
      return this.parameter(this.dialect === 'sqlite' ? text : new Date(time));
    };
    if (operator === 'eq') return `${VALUE} >= ${edge(at)} AND ${VALUE} < ${edge(at + 1)}`;
    const isAfter = operator === 'gt' || operator === 'gte';
    return `${VALUE} ${isAfter ? '>=' : '<'} ${edge(operator === 'gt' || operator === 'lte' ? at + 1 : at)}`;
  }

  private like(text: string, isAnywhere: boolean): string {
    if (this.dialect === 'sqlite') {
      // SQLite's LIKE ignores the case of ASCII letters only.
      const letters = [...text].map((letter) => {
        const cases = new Set(
          [letter, letter.toLowerCase(), letter.toUpperCase()].filter((one) => [...one].length === 1),
        );
        return cases.size > 1 || '*?['.includes(letter) ? `[${[...cases].join('')}]` : letter;
      });
      return `${VALUE} GLOB ${this.parameter(`${isAnywhere ? '*' : ''}${letters.join('')}*`)}`;
    }
    const pattern = this.parameter(`${isAnywhere ? '%' : ''}${text.replace(/[!%_]/g, '!$&')}%`);
    if (this.dialect !== 'postgres') return `LOWER(${VALUE}) LIKE LOWER(${pattern}) ESCAPE '!'`;
    return `${this.route.kind === 'text' ? VALUE : `CAST(${VALUE} AS text)`} ILIKE ${pattern} ESCAPE '!'`;
  }

  /** As a list of one, because TypeORM would write a lone number into SQLite's statement. */
  private parameter(value: unknown): string {
    const [name, type] = [`:...${this.bind([value])}`, this.numberType([value])];
    return type ? `CAST(${name} AS ${type})` : name;
  }

  /** PostgreSQL would take the operands for the column's own type, and fail on 1.5 or 10^10 for an integer. */
  private numberType(values: readonly unknown[]): string | undefined {
    if (this.dialect !== 'postgres' || this.route.kind !== 'exact') return undefined;
    const fits = (value: unknown): boolean =>
      typeof value === 'string' ? BigInt.asIntN(64, BigInt(value)) === BigInt(value) : Number.isSafeInteger(value);
    return values.every(fits) ? 'bigint' : 'numeric';
  }

  private stored(operand: Operand): unknown {
    let value: unknown;
    try {
      value = this.converted(operand);
    } catch {
      value = undefined;
    }
    if (value !== undefined) return value;
    const { kind, end } = this.route;
    throw new RuleError(`takes ${WANTED[kind]}${'enum' in end && end.enum ? `: ${end.enum.join(', ')}` : ''}`);
  }

  private converted(operand: Operand): unknown {
    const { kind, end, scale = 1 } = this.route;
    switch (kind) {
      case 'text':
        return toText(operand).includes('\0') ? undefined : toText(operand);
      case 'uuid':
        return UUID.test(toText(operand)) ? operand : undefined;
      case 'enum':
        return 'enum' in end && end.enum?.map(String).includes(toText(operand)) ? toText(operand) : undefined;
      case 'boolean':
        return +toBoolean(operand);
      case 'day':
        return /^(?!0000)\d{4}-/.test(toDay(operand)) ? toDay(operand) : undefined;
      case 'instant':
        return /^(?!0000)\d{4}-/.test(toDate(operand).toISOString()) ? toDate(operand) : undefined;
      default: {
        if (!isNumeric(operand)) return undefined;
        // Rounded, since 9.95 times 100 is not quite 995.
        const rank = scale === 1 ? numericRank(operand) : Number((Number(operand) * scale).toPrecision(15));
        const size = Math.abs(Number(rank));
        // The range of the narrowest floating type.
        if (size > 1e38 || (size > 0 && size < 1e-37)) return undefined;
        if (kind === 'single') return Math.fround(Number(rank));
        return typeof rank === 'bigint' && size > Number.MAX_SAFE_INTEGER ? String(rank) : Number(rank);
      }
    }
  }
}
