import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import type { FieldType, Model } from '../../model/model.js';
import { isComparable } from '../../model/traits.js';
import { fitsAggregate, MEASURE_OPERATORS } from '../query/aggregates.js';
import { checkCommon, checkSingle } from '../query/check-query.js';
import { resolvePath } from '../query/model-path.js';
import { checkBucket } from './buckets.js';
import { pivotPaths, type CheckedPivotQuery, type Dimension, type Measure, type PivotQuery } from './query.js';
import { zoneNamed } from './time-zone.js';

const MAX_DIMENSIONS = 8;
const MAX_VALUES = 100;

function refuse(message: string): never {
  throw new CrosshatchError('invalid', message);
}

export function refuseSeveral(path: string): never {
  refuse(`A pivot cannot use "${path}", which holds several values.`);
}

function checkList<Entry>(name: string, list: Entry[] = [], checkEntry: (entry: Entry) => Entry): Entry[] {
  if (!Array.isArray(list)) refuse(`A pivot's ${name} are a list, not ${describeValue(list)}.`);
  return list.map(checkEntry);
}

function checkDimension(dimension: Dimension): Dimension {
  if (!isRecord(dimension) || typeof dimension.path !== 'string' || !dimension.path)
    refuse(`A pivot's rows and columns are { path, by }, not ${describeValue(dimension)}.`);
  const { path, by } = dimension;
  checkBucket(dimension, undefined);
  return by === undefined ? { path } : { path, by };
}

function checkMeasure(measure: Measure): Measure {
  if (!isRecord(measure) || typeof measure.path !== 'string' || !MEASURE_OPERATORS.includes(measure.op))
    refuse(`A pivot's values are { path, op }, where op is one of ${MEASURE_OPERATORS.join(', ')}.`);
  return { path: measure.path, op: measure.op };
}

/** Refuses the groups and figures that values of their type cannot have. An unknown type may have any. */
export function checkPivotTypes(query: CheckedPivotQuery, typeOf: (path: string) => FieldType | undefined): void {
  for (const dimension of [...query.rows, ...query.columns]) {
    const type = typeOf(dimension.path);
    if (!isComparable(type)) refuse(`Rows cannot be grouped by "${dimension.path}", which holds ${type} values.`);
    checkBucket(dimension, type);
  }
  for (const { path, op } of query.values) {
    const type = typeOf(path);
    if (type && !fitsAggregate(op, type)) refuse(`There is no ${op} of "${path}", which holds ${type} values.`);
  }
}

/** Gives the query as a source can trust it, or throws. Without a model, only its shape is checked. */
export function checkPivotQuery(model: Model<unknown> | undefined, given: PivotQuery): CheckedPivotQuery {
  const { filter, locale } = checkCommon(model, given);
  const { timeZone = 'UTC' } = given;
  const rows = checkList('rows', given.rows, checkDimension);
  const columns = checkList('columns', given.columns, checkDimension);
  const values = checkList('values', given.values, checkMeasure);
  if (rows.length + columns.length > MAX_DIMENSIONS)
    throw new CrosshatchError('limit', `A pivot can have at most ${MAX_DIMENSIONS} fields in its rows and columns.`);
  if (values.length > MAX_VALUES) throw new CrosshatchError('limit', `A pivot can have at most ${MAX_VALUES} values.`);
  zoneNamed(timeZone);

  const query = { rows, columns, values, filter, timeZone, locale };
  if (!model) return query;
  for (const path of pivotPaths(query)) {
    if (resolvePath(model, path).many) refuseSeveral(path);
    checkSingle(path);
  }
  checkPivotTypes(query, (path) => model.fieldAt(path)!.type);
  return query;
}
