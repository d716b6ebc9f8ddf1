// A median takes selects of its own, so the totals and groups that have one, or a distinct count, come from a pivot.
import {
  COMMON_OPERATORS,
  groupFilter,
  type Group,
  type GroupQuery,
  type Totals,
  type TotalsQuery,
} from '../../data/query/aggregates.js';
import { resolvePath } from '../../data/query/model-path.js';
import { allOf, type Filter, type Page } from '../../data/query/query.js';
import { identityReader } from '../../data/query/value-identity.js';
import { selectGroups, selectTotals } from '../groups.js';
import type { Run } from '../reading.js';
import type { View } from '../rows.js';
import { selectPivot } from './select-pivot.js';

const areCommon = ({ aggregates = [] }: TotalsQuery): boolean =>
  aggregates.every(({ op }) => COMMON_OPERATORS.includes(op));

export async function selectAnyTotals(run: Run, view: View, query: TotalsQuery): Promise<Totals> {
  if (areCommon(query)) return selectTotals(run, view, query);
  const { filter, aggregates = [] } = query;
  const { cells } = await selectPivot(run, view, {
    rows: [],
    columns: [],
    values: aggregates,
    filter,
    timeZone: 'UTC',
  });
  return { count: cells[0].count, aggregates: cells[0].values };
}

export async function selectAnyGroups(run: Run, view: View, query: GroupQuery): Promise<Page<Group>> {
  if (areCommon(query)) return selectGroups(run, view, query);
  const { path, aggregates = [] } = query;
  const page = await selectGroups(run, view, { ...query, aggregates: [] });
  const values = page.items.map(({ value }) => value);
  const filled: Filter = { path, op: 'in', value: values.filter((value) => value !== null) };
  const filter = allOf(query.filter, values.includes(null) ? { or: [filled, groupFilter(path, null)] } : filled);
  const pivot = { rows: [{ path }], columns: [], values: aggregates, filter, timeZone: 'UTC' };
  const { cells } = await selectPivot(run, view, pivot);

  const identify = identityReader(resolvePath(view.table.model, path).type);
  const identityOf = (value: unknown): unknown => (value === null ? null : identify(value));
  const figures = new Map(cells.filter(({ row }) => row.length).map((cell) => [identityOf(cell.row[0]), cell.values]));
  const figuresOf = ({ value }: Group): unknown[] => figures.get(identityOf(value)) ?? aggregates.map(() => null);
  return { ...page, items: page.items.map((group) => ({ ...group, aggregates: figuresOf(group) })) };
}
