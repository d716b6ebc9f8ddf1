import { sql } from 'kysely';
import type { Aggregate, Group, GroupQuery, Totals, TotalsQuery } from '../data/query/aggregates.js';
import { DecimalSum } from '../data/memory/decimal-sum.js';
import type { Page } from '../data/query/query.js';
import { checkOrdered, readConverted, refuseConverted } from './mapping/conversion.js';
import { isFilled, orNull, type Operand } from './operands.js';
import type { Run } from './reading.js';
import { Rows, type View } from './rows.js';
import { numbered, type TextRow } from './select.js';
import type { Sql } from './table.js';
import { asText, fromText, sqlTypeOf } from './values.js';

interface Figure {
  /** Selected as text. */
  value: Sql;
  read(text: string | null): unknown;
}

function readValue({ type, converted }: Operand, text: string | null): unknown {
  return converted ? readConverted(converted, text) : fromText(text, type);
}

function figureOf(rows: Rows, view: View, { path, op }: Aggregate): Figure {
  const operand = rows.operand(path);
  const { type } = operand;
  const value = orNull(operand);
  if (op === 'count') return { value: sql`count(${value})::text`, read: Number };
  if (op === 'min' || op === 'max') {
    checkOrdered(operand.converted);
    const name = sqlTypeOf(type).extremes?.[op] ?? op;
    return { value: asText(sql`${sql.raw(name)}(${value})`, type), read: (text) => readValue(operand, text) };
  }
  if (operand.converted) refuseConverted(operand.converted, 'add up');
  // The division is left to the code that every source uses, so that all of them round alike.
  return {
    value: sql`sum(${value})::text || '/' || count(${value})`,
    read(text) {
      if (text === null) return null;
      const [sum, count] = text.split('/');
      if (type !== 'decimal') return Number(sum) / (op === 'avg' ? Number(count) : 1);
      const exact = new DecimalSum(view.table.model.fieldAt(path)!.scale).add(sum);
      return op === 'avg' ? exact.average(Number(count)) : exact.toString();
    },
  };
}

function totalsSelection(rows: Rows, view: View, aggregates: Aggregate[] = []): [Sql, (row: TextRow) => Totals] {
  const figures = aggregates.map((aggregate) => figureOf(rows, view, aggregate));
  return [
    numbered([sql`count(*)::text`, ...figures.map(({ value }) => value)]),
    (row) => ({ count: Number(row.c0), aggregates: figures.map((figure, at) => figure.read(row[`c${at + 1}`])) }),
  ];
}

export async function selectTotals(run: Run, view: View, query: TotalsQuery): Promise<Totals> {
  const rows = new Rows(view);
  const [selection, read] = totalsSelection(rows, view, query.aggregates);
  const where = rows.test(query.filter);
  return read((await run(sql`select ${selection} from ${rows.from()} where ${where}`))[0]);
}

/** A row with several values is in the group of each. */
export async function selectGroups(run: Run, view: View, query: GroupQuery): Promise<Page<Group>> {
  const rows = new Rows(view);
  const [selection, read] = totalsSelection(rows, view, query.aggregates);
  const where = rows.test(query.filter);
  const operand = rows.operand(query.path);
  const values = operand.from
    ? sql`select distinct ${operand.value} from ${operand.from} where ${isFilled(operand)}`
    : sql`select ${orNull(operand)}`;
  const grouped = sql`from ${rows.from()} left join lateral (${values}) as g(v) on true where ${where} group by g.v`;

  const page = await run(
    sql`select ${selection}, ${asText(sql`g.v`, operand.type)} as value, (count(*) over ())::text as total ${grouped}
      order by g.v ${sql.raw(query.direction === 'desc' ? 'desc' : 'asc')} nulls last
      limit ${query.limit} offset ${query.offset}`,
  );
  const [{ total }] = page.length ? page : await run(sql`select count(*)::text as total from (select ${grouped}) as g`);
  return {
    items: page.map((row) => ({ value: readValue(operand, row.value), ...read(row) })),
    total: Number(total),
  };
}
