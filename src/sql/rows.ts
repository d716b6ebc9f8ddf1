import { sql } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import { checkModelFilter } from '../data/query/check-query.js';
import { resolvePath } from '../data/query/model-path.js';
import { allOf, type Filter } from '../data/query/query.js';
import type { Scope } from '../data/sources/source.js';
import { filterSql } from './conditions.js';
import { areEqual, idsOf, keyValues } from './keys.js';
import { ownOperand, partOperands, type Operand } from './operands.js';
import type { Sql, Table } from './table.js';
import { isTextual } from './values.js';

/** A table as one caller may see it. */
export interface View extends Pick<Scope, 'filter' | 'referenceFilters'> {
  table: Table;
  /** Finds the table that a reference of any table points to. */
  tableAt(from: Table, path: string): Table;
}

export const isFiltered = ({ table, filter }: View): boolean => !!(table.options.baseFilter ?? filter);

/** Just the rows of a view. Its filters are the server's own, so their paths see the other tables whole. */
export function visibleRows(view: View): Sql {
  if (!isFiltered(view)) return view.table.relation;
  const rows = new Rows(view, { whole: true });
  const where = rows.test(allOf(view.table.defaults.filter, checkModelFilter(view.table.model, view.filter)));
  return sql`(select t.* from ${rows.from()} where ${where})`;
}

/** The condition that a reference holds the key of the row named `alias`. */
export function pointsTo(reference: Operand, target: Table, alias: string, path: string): Sql {
  const values = partOperands(reference).map(({ value }) => value);
  if (values.length !== target.keyColumns.length) {
    const problem = `A query cannot look through "${path}", which holds a composite key in one column`;
    throw new CrosshatchError('unsupported', `${problem}. Give it a column for each part in the source's "columns".`);
  }
  const isText = reference.isFromJson && isTextual(reference.type);
  const keys = isText
    ? idsOf(target.keyColumns, alias).map((id) => reference.sqlType.asText(id))
    : keyValues(target, alias);
  return areEqual(keys, values);
}

/** The `from` of one select. Its rows are named `t`, and it gathers the joins that paths turn out to need. */
export class Rows {
  readonly #view: View;
  readonly #whole: boolean;
  readonly #joins = new Map<string, { alias: string; clause: Sql }>();

  constructor(view: View, { whole = false } = {}) {
    this.#view = view;
    this.#whole = whole;
  }

  /** Ask for this last, when every path is known. */
  from(): Sql {
    const relation = this.#whole ? this.#view.table.relation : visibleRows(this.#view);
    const joins = [...this.#joins.values()].map(({ clause }) => clause);
    return sql.join([sql`${relation} as t`, ...joins], sql` `);
  }

  test(filter: Filter | undefined): Sql {
    return filterSql(this.#view.table.dialect, filter, (path) => this.operand(path));
  }

  operand(path: string): Operand {
    const { table, tableAt, referenceFilters } = this.#view;
    const { via } = resolvePath(table.model, path);
    if (!via) return ownOperand(table, 't', path);

    const target = tableAt(table, via.path);
    const key = ownOperand(table, 't', via.path);
    const alias = this.#joins.get(via.path)?.alias ?? `r${this.#joins.size}`;
    const filter = referenceFilters?.get(via.path);
    const relation = this.#whole ? target.relation : visibleRows({ table: target, filter, tableAt });
    const clause = sql`left join ${relation} as ${sql.id(alias)} on ${pointsTo(key, target, alias, via.path)}`;
    const operand = { ...ownOperand(target, alias, via.rest), isRequired: false };
    if (!key.from) {
      this.#joins.set(via.path, { alias, clause });
      return operand;
    }
    const from = sql`${key.from} ${clause} ${operand.from ? sql`cross join ${operand.from}` : sql``}`;
    const belongs = sql.join([key.belongs ?? sql`true`, operand.belongs ?? sql`true`], sql` and `);
    return { ...operand, from, belongs, positions: [...key.positions!, ...(operand.positions ?? [])] };
  }
}
