import { sql } from 'kysely';
import type { RowsQuery, Sort } from '../data/query/query.js';
import type { Planner } from './dialects/dialect.js';
import { areEqual, idsOf, namesFor } from './keys.js';
import { isFilled, ownOperand, partOperands } from './operands.js';
import { termsOf, type Term } from './order.js';
import { chooseSpelling, type Spelling } from './plans.js';
import type { Run } from './reading.js';
import { isFiltered, pointsTo, Rows, visibleRows, type View } from './rows.js';
import type { Sql } from './table.js';

/** A row's value for each term of an order, or for the first few, as exact text. `null` is empty. */
export type Place = (string | null)[];

/** Some of the rows of a listing, and their order. */
export interface Ordered {
  conditions: Sql[];
  order: Sql[];
}

/** A row whose parent is outside the view is a root, or nothing would lead to it. */
function isRootSql(view: View): Sql {
  const { table } = view;
  const parentKey = ownOperand(table, 't', table.model.parent!);
  if (!isFiltered(view)) return sql`not ${isFilled(parentKey)}`;
  return sql`not exists (select 1 from ${visibleRows(view)} as p where ${pointsTo(parentKey, table, 'p', table.model.parent!)})`;
}

/** The rows at one level of a tree that match, or have a descendant that does. */
function levelSql(view: View, { parent, filter }: RowsQuery): Sql {
  const { table } = view;
  const parentKey = ownOperand(table, 't', table.model.parent!);
  const isAtLevel =
    parent === null ? isRootSql(view) : new Rows(view).test({ path: table.model.parent!, op: 'eq', value: parent });
  if (!filter) return isAtLevel;
  const key = idsOf(table.keyColumns);
  const selection = sql.join([...key, ...partOperands(parentKey).map(({ value }) => value)]);
  const kept = namesFor(table, 'id');
  const matches = new Rows(view);
  const isMatch = matches.test(filter);
  return sql`${isAtLevel} and (${sql.join(key)}) in (
    with recursive crosshatch_kept(${sql.join([...kept, ...namesFor(table, 'parent')])}) as (
      select ${selection} from ${matches.from()} where ${isMatch}
      union
      select ${selection} from ${visibleRows(view)} as t
      join crosshatch_kept as k on ${areEqual(key, namesFor(table, 'parent', 'k'))}
    ) select ${sql.join(kept)} from crosshatch_kept)`;
}

/** The condition that a row has one value of a place. */
export function tieSql(term: Term, { value, isEmpty, isFilled }: Spelling, text: string | null): Sql {
  if (text === null) return isEmpty;
  const isSame = sql`${value} = ${term.bind(text)}`;
  // A collation may take spaces for the empty text.
  return text.trim() ? isSame : sql`${isSame} and ${isFilled}`;
}

/** The rows that a checked query asks for, and their order. */
export class Listing {
  readonly sort: Sort[];
  readonly terms: Term[];
  /** A `from` and `where` without the joins that only the order needs. */
  readonly unordered: Sql;
  readonly planner?: Planner;
  readonly #view: View;
  readonly #from: Sql;
  readonly #where: Sql;

  constructor(view: View, query: RowsQuery) {
    const rows = new Rows(view);
    this.#view = view;
    this.planner = view.table.dialect.planner;
    this.#where = query.parent === undefined ? rows.test(query.filter) : levelSql(view, query);
    this.unordered = sql`from ${rows.from()} where ${this.#where}`;
    this.sort = query.sort?.length ? query.sort : (view.table.defaults.sort ?? []);
    this.terms = termsOf(rows, view.table, this.sort);
    this.#from = rows.from();
  }

  /** The `from` and `where` of those rows that also pass `conditions`. */
  among(conditions: Sql[]): Sql {
    return sql`from ${this.#from} where ${sql.join([this.#where, ...conditions], sql` and `)}`;
  }

  /** Selects from the first `limit` rows that pass `conditions`, or from all. */
  inOrder(selection: Sql, { conditions, order }: Ordered, limit?: number, more: Sql[] = []): Sql {
    const rest = sql`${this.among(conditions)} order by ${sql.join(order)} ${limit ? sql`limit ${limit}` : sql``}`;
    // The selection is worked out only for the rows that the subquery keeps.
    return this.planner
      ? sql`select ${selection} from (select ${sql.join([sql`t.*`, ...more])} ${rest}) as t`
      : sql`select ${selection} ${rest}`;
  }

  /** How an index has the term at `index`, among the rows that pass `ties`. */
  spell(run: Run, terms: Term[], index: number, ties: Sql[]): Promise<Spelling> {
    const id = JSON.stringify([this.sort, index, terms[index].isDescending]);
    // The choice serves every filter, so this query's has no say in it.
    return chooseSpelling(run, this.#view.table, { id, from: this.#from, ties, terms: terms.slice(index) });
  }
}
