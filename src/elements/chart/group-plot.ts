// The plot of records in groups, which is a pivot with at most one field on each axis.
import { CrosshatchError } from '../../base/errors.js';
import { dimensionFilter } from '../../data/pivot/buckets.js';
import type { Cube, CubeAxis } from '../../data/pivot/cube.js';
import type { Member } from '../../data/pivot/member.js';
import type { Filter } from '../../data/query/query.js';
import { hasTrait } from '../../model/traits.js';
import { check, cubeFor, tableOf, type Question } from '../pivot/figures.js';
import { messages } from '../pivot/messages.js';
import type { PivotTable, PivotValue } from '../pivot/table.js';
import { parseValue } from '../pivot/terms.js';
import { refuse } from './arrangement.js';
import { withoutGaps } from './gaps.js';
import { MAX_GROUPS, MAX_POINTS, MAX_SERIES, refuseSize } from './limits.js';
import type { Mark, Plot, Series, Spot } from './plot.js';

export const joinNames = (names: readonly string[]): string => names.join(' · ');

/** An axis without a field has one group, of all records. */
export const groupsOf = (axis: PivotTable['rows']): readonly Member[] =>
  axis.names.length > 0 ? axis.childrenOf(axis.root) : [axis.root];

export function conditionsOf({ dimensions: [dimension] }: CubeAxis, timeZone: string, member: Member): Filter[] {
  return dimension ? [dimensionFilter(dimension, dimension.type, timeZone, member.value)] : [];
}

const mostGroupsFor = (series: number): number => Math.min(MAX_GROUPS, Math.floor(MAX_POINTS / series));

function checkSize({ rows, columns, values }: Cube): void {
  const [groups, series] = [rows, columns].map(({ root }) => root.children.length || 1);
  const [x, seriesPath] = [rows, columns].map(({ dimensions }) => dimensions[0]?.path);
  if (values.length > MAX_SERIES) throw new CrosshatchError('limit', `A chart can have at most ${MAX_SERIES} series.`);
  if (series * values.length > MAX_SERIES) refuseSize(seriesPath, Math.floor(MAX_SERIES / values.length), 'series');
  const most = mostGroupsFor(series * values.length);
  if (groups > most) refuseSize(x, most, 'groups');
}

/** A pivot's limits are wider, so a refusal by those is given the chart's. */
function refuseAsChart(error: unknown): never {
  const [[path, blame] = []] = error instanceof CrosshatchError ? Object.entries(error.fields ?? {}) : [];
  if (!path || blame?.code !== 'limit') throw error;
  if (blame.params?.what === 'columns') refuseSize(path, MAX_SERIES, 'series');
  refuseSize(path, MAX_GROUPS, 'groups');
}

/** The size is checked before the titles of references are read. */
export async function chartTableFor(question: Question, signal: AbortSignal): Promise<PivotTable> {
  check(question);
  const cube = await cubeFor(question, signal).catch(refuseAsChart);
  checkSize(cube);
  return tableOf(cube, question, signal);
}

function toNumber(figure: unknown): number | null {
  return figure !== null && Number.isFinite(Number(figure)) ? Number(figure) : null;
}

const isTotal = ({ entry }: PivotValue): boolean => ['sum', 'count'].includes(parseValue(entry).op);

function plotOf(table: PivotTable, isInOrder: boolean): Plot {
  const { cube, rows, columns, values, catalog } = table;
  const unfit = values.find(({ look }) => look.type && !hasTrait(look.type, 'numeric'));
  if (unfit && !table.isEmpty) refuse(`A chart cannot show "${unfit.entry}", since its figures are not numbers.`);

  const [dimension] = cube.rows.dimensions;
  const lines = groupsOf(columns).flatMap((column) => values.map((value) => ({ column, value })));
  const most = mostGroupsFor(lines.length);
  const members = dimension?.by && isInOrder ? withoutGaps(groupsOf(rows), dimension.by, most) : groupsOf(rows);
  const groups = members.map((member) => ({
    key: member.key,
    label: dimension ? rows.labelOf(member) : catalog.t(messages.total),
  }));
  const series = lines.map(({ column, value }): Series => {
    const isValueNamed = values.length > 1 || !column.parent;
    return {
      key: `${column.key} ${value.entry}`,
      label: joinNames([...columns.labelsOf(column), ...(isValueNamed ? [value.label] : [])]),
      startsAtZero: isTotal(value) || parseValue(value.entry).op === 'distinct',
      points: members.map((row, x) => ({ x, y: toNumber(value.figureAt(row, column)) })),
    };
  });

  function markAt(spot: Spot): Mark {
    const { column, value } = lines[spot.series];
    const row = members[spot.index];
    const figure = value.figureAt(row, column);
    const { label } = groups[spot.index];
    return {
      xText: label,
      yText: value.format(figure),
      name: joinNames([label, ...columns.labelsOf(column)]),
      values: { x: row.value, y: figure, ...(column.parent && { series: column.value }) },
      conditions: [
        ...conditionsOf(cube.rows, cube.timeZone, row),
        ...conditionsOf(cube.columns, cube.timeZone, column),
      ],
    };
  }

  const rowAt = (index: number): string[] => [
    groups[index].label,
    ...lines.map(({ column, value }) => value.format(value.figureAt(members[index], column))),
  ];
  const [xName = ''] = rows.names;
  const marksOf = ({ look }: PivotValue): string => [look.currency, look.unit, look.percent].join();
  const isOneKind = new Set(values.map(marksOf)).size === 1;
  const yName = new Intl.ListFormat(catalog.locale).format(values.map(({ label }) => label));
  return {
    x: { path: dimension?.path, name: xName, look: {} },
    y: { name: yName, look: isOneKind ? values[0].look : {} },
    groups,
    series,
    addsUp: values.length === 1 && isTotal(values[0]),
    table: { headers: [xName, ...series.map(({ label }) => label)], rowCount: groups.length, rowAt },
    recordCount: cube.cell(rows.root, columns.root)?.count ?? 0,
    leftOut: 0,
    markAt,
  };
}

export async function groupPlotFor(question: Question, signal: AbortSignal): Promise<Plot> {
  return plotOf(await chartTableFor(question, signal), !question.state.sort);
}
