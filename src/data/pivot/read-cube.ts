import { CrosshatchError, describeValue } from '../../base/errors.js';
import { runInSlices } from '../../base/slices.js';
import type { Model } from '../../model/model.js';
import type { Predicate } from '../query/filter.js';
import { resolvePath } from '../query/model-path.js';
import type { Filter } from '../query/query.js';
import { sampleOf } from '../query/sample.js';
import type { FetchOptions, Source } from '../sources/source.js';
import { askPivot } from './ask.js';
import { checkPivotQuery, refuseSeveral } from './check.js';
import { contextOf } from './context.js';
import { cubeOf, type Cube } from './cube.js';
import { parseDimensions, parseMeasures, type CubeMeasure, type Listed } from './notation.js';
import { pivotItems } from './pivot-items.js';
import { pivotPaths, type Dimension, type Measure, type PivotQuery } from './query.js';
import { localTimeZone } from './time-zone.js';

/** Where the records are. A source goes before items. */
export interface CubeRecords {
  items?: readonly unknown[] | null;
  source?: Source<unknown> | null;
  /** The source's unless given. The types of other members of items are inferred. */
  model?: Model<unknown> | null;
}

export interface CubeQuery {
  /** Such as `'country,placed:year'` or `['total:100']`. */
  rows?: Listed<Dimension>;
  columns?: Listed<Dimension>;
  /** Such as `'sum:total,distinct:customerId,count'`. */
  values?: Listed<CubeMeasure>;
  /** A function can filter only items, and is no part of what `filterOf` returns. */
  filter?: Filter | ((item: never) => boolean) | null;
  /** The user's unless given. */
  timeZone?: string | null;
  locale?: string;
}

const hasPath = (measure: CubeMeasure): measure is Measure => measure?.op !== 'count' || measure.path !== undefined;

/** A model may describe only some members of items, so this checks just the paths that it has. */
function checkSingleValued(model: Model<unknown>, query: PivotQuery): void {
  for (const path of pivotPaths(query)) if (model.fieldAt(path) && resolvePath(model, path).many) refuseSeveral(path);
}

/** Groups and totals an array or a source, without freezing the page. An abort rejects with the signal's reason. */
export async function readCube(records: CubeRecords, given: CubeQuery, { signal }: FetchOptions = {}): Promise<Cube> {
  const { source } = records;
  const items = records.items ?? [];
  if (!source && !Array.isArray(items))
    throw new CrosshatchError('invalid', `items is an array, not ${describeValue(items)}.`);
  const model = records.model ?? source?.model;
  const test = typeof given.filter === 'function' ? (given.filter as Predicate<unknown>) : undefined;
  if (source && test) throw new CrosshatchError('invalid', 'A source cannot be filtered by a function. Use a Filter.');
  const measures = parseMeasures(given.values);
  const query = checkPivotQuery(undefined, {
    rows: parseDimensions(given.rows),
    columns: parseDimensions(given.columns),
    values: measures.filter(hasPath),
    filter: test ? undefined : ((given.filter as Filter | null) ?? undefined),
    timeZone: given.timeZone || localTimeZone(),
    locale: given.locale,
  });
  if (model && !source) checkSingleValued(model, query);
  const result = source
    ? await askPivot(source, query, { signal })
    : await runInSlices(pivotItems(items, query, { ...contextOf(model, sampleOf(items)), test }), signal);
  return runInSlices(cubeOf(result, query, measures, model), signal);
}
