// The plot of a scatter, in which each record is a point.
import { describeValue } from '../../base/errors.js';
import { pathReader, type Reader } from '../../base/paths.js';
import { pacer } from '../../base/slices.js';
import { ISO_DATE, ISO_DATETIME } from '../../base/values.js';
import { hasPeriods } from '../../data/pivot/buckets.js';
import { contextOf } from '../../data/pivot/context.js';
import { parseDimension } from '../../data/pivot/notation.js';
import { DECIMAL_TEXT } from '../../data/query/compare.js';
import { compileFilter, type Predicate } from '../../data/query/filter.js';
import { resolvePath } from '../../data/query/model-path.js';
import type { Filter } from '../../data/query/query.js';
import { readAll } from '../../data/sources/read-all.js';
import type { Source } from '../../data/sources/source.js';
import { valueFormatter, type Formatter } from '../../i18n/formats.js';
import type { FieldType } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import type { Catalog } from '../pivot/catalog.js';
import type { Question } from '../pivot/figures.js';
import { refuse } from './arrangement.js';
import { chartTableFor, conditionsOf, groupsOf, joinNames } from './group-plot.js';
import { MAX_POINTS, refuseSize } from './limits.js';
import type { Mark, Plot, PlotAxis, Point, Spot } from './plot.js';

const ITEMS_BETWEEN_PAUSES = 1024;

interface RecordAxis extends PlotAxis {
  path: string;
  read: Reader;
  format: Formatter;
}

type RecordPoint = Point & { record: unknown };

/** Where a value lies on an axis. It is `NaN` for one that has no place there. */
function positionOf(value: unknown, { look }: RecordAxis): number {
  if (value instanceof Date) return value.getTime();
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  if (typeof value !== 'string') return NaN;
  if (hasPeriods(look.type)) return ISO_DATE.test(value) || ISO_DATETIME.test(value) ? Date.parse(value) : NaN;
  return DECIMAL_TEXT.test(value) ? Number(value) : NaN;
}

function checkPath(path: string, { catalog, source }: Question): void {
  if (!catalog.has(path)) refuse(`The records have no field ${describeValue(path)}.`);
  if (source && catalog.model && resolvePath(catalog.model, path).via) {
    refuse(`A scatter of records cannot use "${path}", which is a field of another record.`);
  }
}

function axisOf(path: string, catalog: Catalog): RecordAxis {
  const { label, type } = catalog.describe(path);
  const look = { type, ...catalog.model?.fieldAt(path), format: undefined };
  const read = contextOf(catalog.model, []).readerOf(path) ?? pathReader(path);
  return { path, name: label, look, read, format: valueFormatter(look, catalog.locale) };
}

/** Text that was only inferred may be numbers, so it is refused only if none of it is. */
function checkType(axis: RecordAxis, records: readonly unknown[]): void {
  const { type } = axis.look;
  if (!type || records.length === 0 || hasTrait(type, 'numeric') || hasPeriods(type)) return;
  if (type === 'text' && records.some((record) => Number.isFinite(positionOf(axis.read(record), axis)))) return;
  refuse(`A scatter of records needs numbers or dates, but "${axis.path}" holds ${type} values.`);
}

async function* batchesOfSource(
  source: Source<unknown>,
  query: { filter?: Filter; locale: string },
  checkCount: (count: number) => void,
  signal: AbortSignal,
): AsyncGenerator<unknown[]> {
  const { total } = await source.fetch({ ...query, offset: 0, limit: 1 }, { signal });
  checkCount(total ?? 0);
  yield* readAll(source, query, { signal });
}

async function* batchesOfArray(
  items: readonly unknown[],
  test: Predicate<unknown> | undefined,
  signal: AbortSignal,
): AsyncGenerator<unknown[]> {
  const pace = pacer(signal);
  for (let start = 0; start < items.length; start += ITEMS_BETWEEN_PAUSES) {
    yield items.slice(start, start + ITEMS_BETWEEN_PAUSES).filter((item) => item != null && (!test || test(item)));
    await pace();
  }
}

/** All the records that match, or a refusal. Never only some. */
async function recordsFor(question: Question, signal: AbortSignal): Promise<unknown[]> {
  const { source, items = [], filter: given, catalog, state } = question;
  const { locale } = catalog;
  const predicate = typeof given === 'function' ? given : undefined;
  const filter = typeof given === 'function' ? undefined : catalog.fixDates(given);
  if (source && predicate) refuse('A source cannot be filtered by a function. Use a Filter.');
  function checkCount(count: number): void {
    if (count > MAX_POINTS) refuseSize(state.rows[0], MAX_POINTS, 'points');
  }
  const batches = source
    ? batchesOfSource(source, { filter, locale }, checkCount, signal)
    : batchesOfArray(items, filter ? catalog.testOf(filter) : predicate, signal);
  const records: unknown[] = [];
  for await (const batch of batches) {
    checkCount(records.length + batch.length);
    records.push(...batch);
  }
  return records;
}

export async function recordPlotFor(question: Question, signal: AbortSignal): Promise<Plot> {
  const { state, catalog } = question;
  const paths = [state.rows[0], state.values[0]];
  for (const path of [...paths, ...state.columns.map((entry) => parseDimension(entry).path)]) checkPath(path, question);
  const [x, y] = paths.map((path) => axisOf(path, catalog));
  const records = await recordsFor(question, signal);
  for (const axis of [x, y]) checkType(axis, records);

  const bySeries = { ...state, rows: [], values: [], sort: undefined };
  const asked = { ...question, source: undefined, items: records, filter: undefined, state: bySeries };
  const { cube, columns } = await chartTableFor(asked, signal);
  const typeOf = (): FieldType | undefined => cube.columns.dimensions[0].type;
  const series = groupsOf(columns).map((member) => {
    const conditions = conditionsOf(cube.columns, cube.timeZone, member);
    const has = compileFilter({ and: conditions }, { ...contextOf(catalog.model, []), typeOf, locale: catalog.locale });
    const labels = columns.labelsOf(member);
    const points: RecordPoint[] = [];
    return {
      key: member.key,
      label: labels[0] ?? y.name,
      startsAtZero: false,
      points,
      member,
      labels,
      conditions,
      has,
    };
  });

  const pace = pacer(signal);
  for (const record of records) {
    const point = { x: positionOf(x.read(record), x), y: positionOf(y.read(record), y), record };
    if (Number.isFinite(point.x + point.y)) series.find(({ has }) => has(record))?.points.push(point);
    await pace();
  }
  for (const { points } of series) points.sort((a, b) => a.x - b.x || a.y! - b.y!);

  function markAt(spot: Spot): Mark {
    const { points, member, labels, conditions } = series[spot.series];
    const { record } = points[spot.index];
    const [xText, yText] = [x, y].map(({ read, format }) => format(read(record)));
    return {
      xText,
      yText,
      name: joinNames([xText, yText, ...labels]),
      values: { x: x.read(record), y: y.read(record), ...(member.parent && { series: member.value }) },
      conditions: [...[x, y].map(({ path, read }): Filter => ({ path, op: 'eq', value: read(record) })), ...conditions],
    };
  }

  const spots = series.flatMap(({ points }, at) => points.map((_, index) => ({ series: at, index })));
  function rowAt(index: number): string[] {
    const { xText, yText } = markAt(spots[index]);
    return [...series[spots[index].series].labels, xText, yText];
  }
  const table = { headers: [...columns.names, x.name, y.name], rowCount: spots.length, rowAt };
  const recordCount = records.length;
  return { x, y, series, addsUp: false, table, recordCount, leftOut: recordCount - spots.length, markAt };
}
