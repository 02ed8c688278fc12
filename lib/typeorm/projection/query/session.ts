import type { DataSource, QueryRunner } from 'typeorm';
import type { Row } from '../../../compile/row-reader.js';
import type { Builder } from '../metadata.js';
import { keyTests, type Keys } from './keys.js';
import { filled, KEYS, type KeyTemplate, type Template } from './template.js';

/** Runs the statements of one call on one connection, so that they all see the same replica. */
export class Session {
  /** That of the caller's transaction, if the call is in one. */
  readonly callerRunner: QueryRunner | undefined;
  readonly runner: QueryRunner;
  private readonly connection: DataSource;
  private readonly comment: string;
  private readonly nativeParameters: object;

  constructor(
    builder: Builder,
    private readonly parameters: Readonly<Record<string, unknown>>,
    comment = builder.expressionMap.comment,
  ) {
    const connection = (this.connection = builder.connection);
    this.callerRunner = (builder as unknown as { queryRunner?: QueryRunner }).queryRunner;
    // Older versions of TypeORM always read from a replica.
    const mode = (connection as Partial<DataSource>).defaultReplicationModeForReads?.() ?? 'slave';
    this.runner = this.callerRunner ?? connection.createQueryRunner(mode);
    // No mark of a comment may be left in it. PostgreSQL nests them.
    this.comment = comment ? `/* ${comment.replace(/\*(?=\/)|\/(?=\*)/g, '$& ')} */ ` : '';
    this.nativeParameters = (builder.expressionMap as { nativeParameters?: object }).nativeParameters ?? {};
  }

  /** Does the work, in a transaction of its own if that is asked for and there is none, and gives the connection back. */
  async run<Result>(inTransaction: boolean, work: () => Promise<Result>): Promise<Result> {
    const { runner } = this;
    try {
      return await (inTransaction && !runner.isTransactionActive ? runner.manager.transaction(work) : work());
    } finally {
      if (!this.callerRunner) await runner.release();
    }
  }

  /** `isOfCaller` says that the statement holds the SQL of the caller's builder. */
  async rows({ sql, parameters }: Template, isOfCaller: boolean, more?: object): Promise<Row[]> {
    const all = { ...parameters, ...this.parameters, ...more };
    const native = isOfCaller ? this.nativeParameters : {};
    const [text, values] = this.connection.driver.escapeQueryWithParameters(sql, all, native);
    return (await this.runner.query(this.comment + text, values, true)).records as Row[];
  }

  /** The rows for all the keys. The chunks run in turn, since there is one connection. */
  async rowsFor(template: KeyTemplate, isOfCaller: boolean, keys: Keys): Promise<Row[]> {
    const taken = Object.values({ ...template.parameters, ...this.parameters }).flat().length;
    const results: Row[][] = [];
    for (const { sql, parameters } of keyTests(this.connection.driver, template.link, keys, taken)) {
      const chunk = { sql: filled(template.sql, KEYS, sql), parameters: template.parameters };
      results.push(await this.rows(chunk, isOfCaller, parameters));
    }
    return results.length === 1 ? (results[0] as Row[]) : results.flat();
  }
}
