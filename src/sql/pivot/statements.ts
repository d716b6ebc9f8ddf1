import { sql } from 'kysely';
import type { BucketSql } from '../dialects/dialect.js';
import { numbered, type TextRow } from '../select.js';
import type { Sql } from '../table.js';
import type { PivotFigure } from './figures.js';
import type { Grouping } from './groupings.js';

/** Some of a pivot's dimensions and figures, over the matching rows. */
export interface Selection {
  buckets: BucketSql;
  /** The `from` and the `where`. */
  matching: Sql;
  groupings: readonly Grouping[];
  figures: readonly PivotFigure[];
}

/** What a select says of one cell. */
export interface SelectedCell {
  /** One for each grouping. */
  values: unknown[];
  count: number;
  figures: unknown[];
}

const column = (at: number): Sql => sql.id('m', `c${at}`);

const keysOf = (groupings: readonly Grouping[]): Sql[] =>
  groupings.map(({ exactly }, at) => exactly?.(column(at)) ?? column(at));

/** A row for each record, with its groups' values and then the figures' inputs as numbered columns. */
function membersSql({ buckets, matching, groupings, figures }: Selection): Sql {
  const inputs = [...groupings, ...figures].map(({ input }) => input);
  let members = sql`select ${inputs.length ? numbered(inputs) : sql`1 as c0`} ${matching}`;
  const depth = Math.max(0, ...groupings.map(({ steps }) => steps.length));
  for (let step = 0; step < depth; step++) {
    const values = inputs.map((_, at) => groupings[at]?.steps[step]?.(column(at)) ?? column(at));
    members = sql`select ${numbered(values)} from (${members} ${buckets.once}) as m`;
  }
  return members;
}

/** Of the members, which have one figure: those in the middle of their cells. */
function middlesSql(selection: Selection): Sql {
  const { buckets, groupings } = selection;
  const input = column(groupings.length);
  const value = buckets.inOrder?.(input) ?? input;
  const cell = groupings.length ? sql`partition by ${sql.join(keysOf(groupings))}` : sql``;
  const ranked = sql`select ${numbered([...groupings.map((_, at) => column(at)), value])},
    row_number() over (${cell} order by ${value}) as place, count(*) over (${cell}) as size
    from (${membersSql(selection)}) as m where ${value} is not null`;
  return sql`select * from (${ranked}) as m where 2 * m.place between m.size and m.size + 2`;
}

/** A row for each cell. A figure of the kind `middle` must be the only one. */
export function cellsSql(selection: Selection): Sql {
  const { groupings, figures } = selection;
  const members = figures[0]?.kind === 'middle' ? middlesSql(selection) : membersSql(selection);
  const values = groupings.map(({ exactly, asText }, at) => {
    const value = exactly ? sql`min(${column(at)})` : column(at);
    return sql`${asText(value)} as ${sql.id(`v${at}`)}`;
  });
  const parts = figures.flatMap((figure, at) =>
    figure.select(column(groupings.length + at)).map((value, part) => sql`${value} as ${sql.id(`f${at}_${part}`)}`),
  );
  const grouped = groupings.length ? sql`group by ${sql.join(keysOf(groupings))}` : sql``;
  return sql`select ${sql.join([sql`count(*) as n`, ...values, ...parts])} from (${members}) as m ${grouped}`;
}

export function readCell({ groupings, figures }: Selection, row: TextRow): SelectedCell {
  return {
    values: groupings.map((grouping, at) => grouping.read(row[`v${at}`])),
    count: Number(row.n),
    figures: figures.map((figure, at) => figure.read([row[`f${at}_0`], row[`f${at}_1`]])),
  };
}
