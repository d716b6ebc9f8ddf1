import { sql } from 'kysely';
import type { Aggregate, Group, GroupQuery, Totals, TotalsQuery } from '../data/query/aggregates.js';
import { DecimalSum } from '../data/memory/decimal-sum.js';
import type { Page } from '../data/query/query.js';
import { idsOf } from './keys.js';
import { checkOrdered, readConverted, refuseConverted } from './mapping/conversion.js';
import { isFilled, orNull, valuesPassing, type Operand } from './operands.js';
import type { Run } from './reading.js';
import { Rows, type View } from './rows.js';
import { numbered, type TextRow } from './select.js';
import type { Sql } from './table.js';
import { fromText } from './values.js';

export interface Figure {
  /** What each row gives. */
  input: Sql;
  /** The aggregates of the inputs. */
  select(input: Sql): Sql[];
  read(texts: (string | null)[]): unknown;
}

/** The figures of a query, after the count of rows. */
interface Figures {
  inputs: Sql[];
  select(inputs: Sql[]): Sql;
  read(row: TextRow): Totals;
}

export function readValue({ sqlType, converted }: Operand, text: string | null, scale?: number): unknown {
  return converted ? readConverted(converted, text) : fromText(text, sqlType, scale);
}

const scaleAt = ({ table }: View, path: string): number | undefined => table.model.fieldAt(path)!.scale;

export function figureOf(rows: Rows, view: View, { path, op }: Aggregate): Figure {
  const operand = rows.operand(path);
  const { type, sqlType } = operand;
  const scale = scaleAt(view, path);
  const input = orNull(operand);
  if (op === 'count') return { input, select: (value) => [sql`count(${value})`], read: ([count]) => Number(count) };
  if (op === 'min' || op === 'max') {
    checkOrdered(operand.converted);
    const name = sql.raw(sqlType.extremes?.[op] ?? op);
    return {
      input,
      select: (value) => [sqlType.asText(sql`${name}(${value})`)],
      read: ([text]) => readValue(operand, text, scale),
    };
  }
  if (operand.converted) refuseConverted(operand.converted, 'add up');
  // The division is left to the code that every source uses, so that all of them round alike.
  return {
    input,
    select: (value) => [sqlType.addends(value), sql`count(${value})`],
    read([addends, count]) {
      if (!Number(count)) return null;
      if (type !== 'decimal') return Number(addends) / (op === 'avg' ? Number(count) : 1);
      const exact = new DecimalSum(scale);
      for (const addend of addends!.split(',')) exact.add((fromText(addend, sqlType) as string | null) ?? addend);
      return op === 'avg' ? exact.average(Number(count)) : exact.toString();
    },
  };
}

function figuresOf(rows: Rows, view: View, aggregates: Aggregate[] = []): Figures {
  const figures = aggregates.map((aggregate) => figureOf(rows, view, aggregate));
  const nameOf = (figure: number, part: number): string => `f${figure}_${part}`;
  return {
    inputs: figures.map(({ input }) => input),
    select(inputs) {
      const parts = figures.flatMap((figure, at) =>
        figure.select(inputs[at]).map((value, part) => sql`${value} as ${sql.id(nameOf(at, part))}`),
      );
      return sql.join([sql`count(*) as n`, ...parts]);
    },
    read: (row) => ({
      count: Number(row.n),
      aggregates: figures.map((figure, at) => figure.read([row[nameOf(at, 0)], row[nameOf(at, 1)]])),
    }),
  };
}

export async function selectTotals(run: Run, view: View, query: TotalsQuery): Promise<Totals> {
  const rows = new Rows(view);
  const figures = figuresOf(rows, view, query.aggregates);
  const where = rows.test(query.filter);
  const [row] = await run(sql`select ${figures.select(figures.inputs)} from ${rows.from()} where ${where}`);
  return figures.read(row);
}

/** A row for each record and value: the value as `v`, what tells it from others as `exact`, and the inputs. */
function membersSql({ table }: View, rows: Rows, where: Sql, operand: Operand, inputs: Sql[]): Sql {
  const { exactly } = operand.sqlType;
  const columns = (value: Sql): Sql[] => [
    sql`${value} as v`,
    ...(exactly ? [sql`${exactly.of(value)} as exact`] : []),
    ...(inputs.length ? [numbered(inputs)] : []),
  ];
  if (!operand.from) return sql`select ${sql.join(columns(orNull(operand)))} from ${rows.from()} where ${where}`;
  if (table.dialect.hasLateral) {
    const values = sql`select distinct ${operand.value} as v ${valuesPassing(operand, isFilled(operand))}`;
    return sql`select ${sql.join(columns(sql`m.v`))} from ${rows.from()}
      left join lateral (${values}) as m on true where ${where}`;
  }

  const key = idsOf(table.keyColumns).map((id, at) => sql`${id} as ${sql.id(`k${at}`)}`);
  const ofRecord = (value: Sql): Sql => sql.join([...columns(value), ...key]);
  const filled = valuesPassing({ ...operand, from: sql`${rows.from()} cross join ${operand.from}` }, isFilled(operand));
  return sql`select distinct ${ofRecord(operand.value)} ${filled} and ${where}
    union all select ${ofRecord(sql`null`)} from ${rows.from()}
    where ${where} and not exists (select 1 ${valuesPassing(operand, isFilled(operand))})`;
}

/** A row with several values is in the group of each. */
export async function selectGroups(run: Run, view: View, query: GroupQuery): Promise<Page<Group>> {
  const { sort } = view.table.dialect;
  const rows = new Rows(view);
  const figures = figuresOf(rows, view, query.aggregates);
  const where = rows.test(query.filter);
  const operand = rows.operand(query.path);
  const ties = operand.sqlType.exactly ? [sql`g.exact`] : [];
  const members = membersSql(view, rows, where, operand, figures.inputs);
  const identity = sql.join([sql`g.v`, ...ties]);
  const grouped = sql`from (${members}) as g group by ${identity}`;
  const isDescending = query.direction === 'desc';
  const order = [sort(sql`g.v`, isDescending, false), ...ties.map((tie) => sort(tie, isDescending))];
  const selection = figures.select(figures.inputs.map((_, at) => sql.id('g', `c${at}`)));

  const groups = sql`select ${selection}, ${operand.sqlType.asText(sql`g.v`)} as value, count(*) over () as total,
    ${identity} ${grouped}`;
  // MariaDB may drop the order of a select that has both groups and a window.
  const page = await run(
    sql`select * from (${groups}) as g order by ${sql.join(order)} limit ${query.limit} offset ${query.offset}`,
  );
  const [{ total }] = page.length ? page : await run(sql`select count(*) as total from (select g.v ${grouped}) as g`);
  return {
    items: page.map((row) => ({
      value: readValue(operand, row.value, scaleAt(view, query.path)),
      ...figures.read(row),
    })),
    total: Number(total),
  };
}
