import { sql } from 'kysely';
import { checkModelFilter } from '../data/query/check-query.js';
import { resolvePath } from '../data/query/model-path.js';
import { allOf, type Filter } from '../data/query/query.js';
import type { Scope } from '../data/sources/source.js';
import { filterSql } from './conditions.js';
import { ownOperand, type Operand } from './operands.js';
import type { Sql, Table } from './table.js';
import { isTextual, keyValue } from './values.js';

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
    const targetKey = sql.id(alias, target.key.name);
    const matched = key.isFromJson && isTextual(key.type) ? key.sqlType.asText(targetKey) : keyValue(target, targetKey);
    const clause = sql`left join ${relation} as ${sql.id(alias)} on ${matched} = ${key.value}`;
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
