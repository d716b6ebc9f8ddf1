// From a chart's properties to the pivot that has its figures.
import { CrosshatchError, describeValue } from '../../base/errors.js';
import { keptWhere, withWordsApart } from '../pivot/arrange.js';
import type { Catalog } from '../pivot/catalog.js';
import { entriesOf, type PivotState } from '../pivot/state.js';
import { parseValue, tryValue } from '../pivot/terms.js';
import { MAX_SERIES, refuseSize } from './limits.js';
import type { Plot } from './plot.js';
import type { ChartProperties, ChartType } from './properties.js';

const TYPES: readonly ChartType[] = ['bar', 'stacked-bar', 'line', 'area', 'pie', 'scatter'];

export function refuse(message: string): never {
  throw new CrosshatchError('invalid', message);
}

/** Whether `y` is a plain path, and each record has a point. */
export const isOfRecords = ({ values }: PivotState): boolean => !tryValue(values[0]);

function oneField(name: string, given: string | null | undefined): string[] {
  const entries = entriesOf(given);
  if (entries.length > 1) refuse(`A chart's ${name} is one field, not ${describeValue(entries.join(', '))}.`);
  return entries;
}

/** The outermost fields of a pivot. If it has only columns, they take the place of rows. */
function outlineOf(pivot: PivotState, catalog: Catalog): PivotState {
  const { state } = keptWhere(withWordsApart(catalog, pivot), (path) => catalog.allows(path));
  const axes = [state.rows, state.columns].filter((entries) => entries.length > 0);
  const [rows = [], columns = []] = axes.map(([outermost]) => [outermost]);
  return { version: 1, rows, columns, values: state.values.slice(0, 1), sort: state.sort };
}

/** Throws if a property is malformed. `pivot` is the state of the one that the chart follows. */
export function arrangementOf(chart: ChartProperties, catalog: Catalog, pivot?: PivotState): PivotState {
  const type = chart.type || 'bar';
  if (!TYPES.includes(type)) refuse(`A chart's type is one of ${TYPES.join(', ')}, not ${describeValue(type)}.`);
  if (chart.sort && !['asc', 'desc'].includes(chart.sort)) {
    refuse(`A chart's sort is "asc" or "desc", not ${describeValue(chart.sort)}.`);
  }
  const outline = pivot && outlineOf(pivot, catalog);
  const taken = chart.x ? undefined : outline;
  const rows = taken?.rows ?? oneField('x', chart.x);
  const columns = chart.series == null && taken ? taken.columns : oneField('series', chart.series);
  const values = [entriesOf(chart.y), outline?.values ?? [], ['count']].find((entries) => entries.length > 0)!;
  const sort = chart.sort ? { direction: chart.sort, value: values[0] } : taken?.sort;
  const state: PivotState = { version: 1, rows, columns: type === 'pie' ? [] : columns, values, sort };

  if (type === 'scatter' && isOfRecords(state)) {
    if (rows.length === 0 || values.length > 1) refuse('A scatter of records needs one field for x, and one for y.');
  } else {
    for (const entry of values) parseValue(entry);
  }
  if (type === 'pie' && values.length > 1) refuse(`A pie shows one figure, but y has ${values.length}.`);
  return state;
}

/** Throws if a pie cannot show these figures truly. */
export function checkPie({ x, groups = [], series: [{ points }] }: Plot): void {
  if (points.filter(({ y }) => y !== null).length > MAX_SERIES) refuseSize(x.path!, MAX_SERIES, 'slices');
  const negative = points.find(({ y }) => y !== null && y < 0);
  if (negative)
    refuse(`A pie cannot show the negative figure of ${describeValue(groups[negative.x].label)}. Use bars.`);
}
