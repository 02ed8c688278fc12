import type { Row } from '../../../compile/row-reader.js';
import { remember } from '../cache/remember.js';
import { columnSql, type Builder, type Relation } from '../metadata.js';
import { distinctRows, keyOf, selectKey } from '../query/keys.js';
import { keysOfPage, pagedTemplate, type Range } from '../query/paging.js';
import { pageWithList, takesLimit } from '../query/relation-query.js';
import type { RootQuery } from '../query/root-query.js';
import { select, type Tables } from '../query/selection.js';
import type { Session } from '../query/session.js';
import { KEYS, templateOf, type KeyTemplate } from '../query/template.js';
import type { Expressions } from '../sql/expressions.js';
import type { Hop } from '../sql/routes.js';
import type { RelationFollowUp } from '../statement/follow-up.js';
import type { Statement } from '../statement/statement.js';
import type { VersionCheck } from './optimistic-lock.js';

/** The rows of one statement. */
export interface Rows {
  readonly rows: readonly Row[];
  readonly tables: Tables;
}

/** One row for each root entity. `joined` has the rows of a follow-up that came with them. */
export interface RootRows extends Rows {
  readonly joined?: Rows & { readonly followUp: RelationFollowUp };
}

const VERSION = '_version';
/** Reading this many cells again costs about as much as a further statement. */
const MAX_REPEATED_CELLS = 400;
/** Of a list without `take`. One that turns out to be this long is read again, by a statement of its own. */
const MAX_JOINED_ROWS = 32;

/** Reads the root entities of one call. */
export class RootReader {
  constructor(
    private readonly root: RootQuery,
    private readonly session: Session,
    private readonly expressions: Expressions,
    private readonly statement: Statement,
    private readonly versionCheck: VersionCheck | undefined,
  ) {}

  async read(range: Range): Promise<RootRows> {
    const { repeatsEntities, isGrouped, metadata } = this.root;
    const needsKeys = (repeatsEntities || isGrouped) && metadata.primaryColumns.length > 0;
    const found = await (needsKeys ? this.byKeys(range) : this.directly(range));
    if (found.rows[0]) this.versionCheck?.check(found.rows[0][VERSION]);
    return found;
  }

  private async directly(range: Range): Promise<RootRows> {
    const { root, statement, expressions } = this;
    const followUp = this.listToJoin(range);
    const most = followUp?.list && followUp.list.query.take < Infinity ? Infinity : MAX_JOINED_ROWS;
    const name = `page ${this.versionCheck?.column.databaseName} ${followUp && statement.followUps.indexOf(followUp)}`;
    const template = pagedTemplate(root, name, range, (cut): [Builder, { tables: Tables; listTables?: Tables }] => {
      // A total that is both shown and sorted by is worked out once.
      const totals = new Map<string, string>();
      const order = root.order.map((term) => {
        const cell = statement.cells.find(
          ({ table, source }) => table === 0 && 'relation' in source && source.query === term.total,
        );
        if (cell) totals.set(cell.name, term.sql);
        return cell ? { ...term, sql: cell.name } : term;
      });
      const page = cut(root.query(order));
      const tables = this.select(page, totals);
      if (!followUp) return [page, { tables }];
      const { query, alias } = pageWithList(root, page, hopOf(followUp), most, expressions);
      selectKey(query, alias, followUp.related.metadata.primaryColumns, 'r');
      return [
        query,
        { tables, listTables: select(root, expressions, query, statement.statementFor(followUp.related), alias) },
      ];
    });
    const { tables, listTables = [] } = template;
    const rows = await this.session.rows(template, true);
    if (!followUp) return { tables, rows };
    const joined = { followUp, tables: listTables, rows: rows.filter((row) => row._r0 !== null) };
    return { tables, rows: distinctRows(rows, followUp.cells), joined: rows.length < most ? joined : undefined };
  }

  /** A list that is likely so short that to repeat its owners' cells is cheaper than a further statement. */
  private listToJoin({ take }: Range): RelationFollowUp | undefined {
    const { root, statement } = this;
    if (root.isLocking || root.hasSelections || !root.ordersEntities) return undefined;
    return statement.followUps.find((followUp): followUp is RelationFollowUp => {
      if (followUp.kind !== 'relation' || followUp.table !== 0 || !followUp.related.isList) return false;
      const hop = hopOf(followUp);
      const { take: limit = Infinity } = hop.query ?? {};
      const length = limit === Infinity && take === 1 ? MAX_JOINED_ROWS : limit;
      const isShort = length <= 1 || take * (length - 1) * statement.cells.length <= MAX_REPEATED_CELLS;
      return (
        isShort &&
        takesLimit(hop) &&
        !root.selectedAlias(root.alias, hop.relation) &&
        root.metadata.primaryColumns.length > 0
      );
    });
  }

  /** Finds the keys of the page, and then its rows. Only the second statement locks, so no row beyond the page is locked. */
  private async byKeys(range: Range): Promise<RootRows> {
    const { root, session } = this;
    const { alias, metadata } = root;
    const columns = metadata.primaryColumns;
    const isOfCaller = root.selectsJoins || root.isLocking;
    const template = remember(root.templates, `rows ${this.versionCheck?.column.databaseName}`, () => {
      const query = (isOfCaller ? root.joins() : root.emptyQuery().from(metadata.target, alias)).andWhere(KEYS);
      const [tables, cells] = [this.select(query), selectKey(query, alias, columns)];
      return { ...templateOf(query), tables, cells, link: { alias, columns } };
    }) as KeyTemplate & { tables: Tables };

    let rows: Row[] = [];
    for (let { skip, take } = range; take > 0; skip += take, take = range.take - rows.length) {
      const keys = await keysOfPage(root, session, { skip, take });
      const found = distinctRows(await session.rowsFor(template, isOfCaller, keys), template.cells);
      const byKey = new Map(found.map((row) => [keyOf(row, template.cells), row]));
      rows = rows.concat(keys.rows.map((row) => byKey.get(keyOf(row, keys.cells))).filter((row) => row !== undefined));
      // A row may have been deleted meanwhile. Under a lock, another call may hold it, and the next one takes its place.
      if (!root.isLocking || keys.rows.length < take) break;
    }
    return { tables: template.tables, rows };
  }

  private select(query: Builder, totals?: ReadonlyMap<string, string>): Tables {
    const { root, versionCheck } = this;
    if (versionCheck) query.addSelect(columnSql(root.driver, root.alias, versionCheck.column), VERSION);
    return select(root, this.expressions, query, this.statement, root.alias, totals);
  }
}

function hopOf({ list, related }: RelationFollowUp): Hop {
  return list ?? { relation: related.relation as Relation };
}
