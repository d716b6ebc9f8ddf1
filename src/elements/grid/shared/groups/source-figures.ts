// Asks a source for the columns' aggregates. Only one that has `pivot` knows periods, ranges and every figure.
import { CrosshatchError } from '../../../../base/errors.js';
import { askPivot } from '../../../../data/pivot/ask.js';
import type { CheckedPivotQuery, PivotResult } from '../../../../data/pivot/query.js';
import {
  AGGREGATE_OPERATORS,
  MEASURE_OPERATORS,
  type Aggregate,
  type TotalsQuery,
} from '../../../../data/query/aggregates.js';
import type { Source } from '../../../../data/sources/source.js';
import type { Group, Level, Measure } from './group.js';

/** Some of the measures, as a source is asked for them. */
interface Asked {
  aggregates: Aggregate[];
  /** Reads its answer by the places of all the measures. One that was not asked for is `undefined`. */
  reader(this: void, answer: readonly unknown[]): Group['aggregateAt'];
}

export function askedOf(measures: readonly Measure[], operators: readonly unknown[] = AGGREGATE_OPERATORS): Asked {
  const known = measures.filter(({ aggregate }) => operators.includes(aggregate));
  return {
    aggregates: known.map(({ path, aggregate }) => ({ path, op: aggregate }) as Aggregate),
    reader: (answer) => (index) => answer[known.indexOf(measures[index])],
  };
}

/**
 * The source's pivot by one level or by none, if that is needed. Where only figures need it and the source has none,
 * the rest can still be shown.
 */
export async function pivotIfNeeded(
  source: Source<unknown>,
  { filter, locale }: TotalsQuery,
  level: Level | undefined,
  measures: readonly Measure[],
  signal: AbortSignal,
): Promise<(PivotResult & Pick<Asked, 'reader'>) | undefined> {
  const { aggregates: values, reader } = askedOf(measures, MEASURE_OPERATORS);
  const { path = '', by, timeZone = 'UTC' } = level ?? {};
  if (!by && values.length === askedOf(measures).aggregates.length) return undefined;
  const rows = level ? [by ? { path, by } : { path }] : [];
  const query: CheckedPivotQuery = { rows, columns: [], values, filter, timeZone, locale };
  try {
    return { ...(await askPivot(source, query, { signal })), reader };
  } catch (error) {
    if (!by && error instanceof CrosshatchError && error.code === 'unsupported') return undefined;
    throw error;
  }
}

/** The figures of all matching records, unless the source has no totals. */
export async function sourceTotals(
  source: Source<unknown>,
  query: TotalsQuery,
  measures: readonly Measure[],
  signal: AbortSignal,
): Promise<Group['aggregateAt'] | undefined> {
  const pivot = await pivotIfNeeded(source, query, undefined, measures, signal);
  if (pivot) return pivot.reader(pivot.cells[0]?.values ?? []);
  const { aggregates, reader } = askedOf(measures);
  const totals = await source.totals?.({ ...query, aggregates }, { signal });
  return totals && reader(totals.aggregates);
}
