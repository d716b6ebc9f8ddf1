import { sql } from 'kysely';
import type { RowsQuery, Sort } from '../data/query/query.js';
import { isFilled, ownOperand } from './operands.js';
import { termsOf, type Term } from './order.js';
import { chooseSpelling, type Spelling } from './plans.js';
import type { Run } from './reading.js';
import { isFiltered, Rows, visibleRows, type View } from './rows.js';
import type { Sql } from './table.js';
import { toOperand } from './values.js';

/** A row's value for each term of an order, or for the first few, as exact text. `null` is empty. */
export type Place = (string | null)[];

/** A row whose parent is outside the view is a root, or nothing would lead to it. */
function isRootSql(view: View): Sql {
  const { table } = view;
  const parentKey = ownOperand(table, 't', table.model.parent!);
  if (!isFiltered(view)) return sql`not ${isFilled(parentKey)}`;
  return sql`not exists (select 1 from ${visibleRows(view)} as p where ${sql.id('p', table.key.name)} = ${parentKey.value})`;
}

/** The rows at one level of a tree that match, or have a descendant that does. */
function levelSql(view: View, { parent, filter }: RowsQuery): Sql {
  const { table } = view;
  const parentKey = ownOperand(table, 't', table.model.parent!);
  const isAtLevel = parent === null ? isRootSql(view) : sql`${parentKey.value} = ${toOperand(parent, parentKey.type)}`;
  if (!filter) return isAtLevel;
  const key = sql.id('t', table.key.name);
  const matches = new Rows(view);
  const isMatch = matches.test(filter);
  return sql`${isAtLevel} and ${key} in (
    with recursive crosshatch_kept(key, parent) as (
      select ${key}, ${parentKey.value} from ${matches.from()} where ${isMatch}
      union
      select ${key}, ${parentKey.value} from ${visibleRows(view)} as t join crosshatch_kept as k on ${key} = k.parent
    ) select key from crosshatch_kept)`;
}

/** The condition that a row has one value of a place. */
export function tieSql(term: Term, { value, isEmpty }: Spelling, text: string | null): Sql {
  return text === null ? isEmpty : sql`${value} = ${term.bind(text)}`;
}

/** The rows that a checked query asks for, and their order. */
export class Listing {
  readonly sort: Sort[];
  readonly terms: Term[];
  /** A `from` and `where` without the joins that only the order needs. */
  readonly unordered: Sql;
  readonly #view: View;
  readonly #from: Sql;
  readonly #where: Sql;

  constructor(view: View, query: RowsQuery) {
    const rows = new Rows(view);
    this.#view = view;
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

  /** How an index has the term at `index`, among the rows that pass `ties`. */
  spell(run: Run, terms: Term[], index: number, ties: Sql[]): Promise<Spelling> {
    const id = JSON.stringify([this.sort, index, terms[index].isDescending]);
    // The choice serves every filter, so this query's has no say in it.
    return chooseSpelling(run, this.#view.table, { id, from: this.#from, ties, terms: terms.slice(index) });
  }
}
