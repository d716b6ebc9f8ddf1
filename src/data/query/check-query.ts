import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isEmpty, isRecord } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { isComparable, isOpaque } from '../../model/traits.js';
import { AGGREGATE_OPERATORS, fitsAggregate, type Aggregate, type GroupQuery, type TotalsQuery } from './aggregates.js';
import { checkFilter } from './filter.js';
import { conditionByParts, partPathsOf, sortByParts, toKeyOf } from './keys.js';
import { mapConditions } from './map-conditions.js';
import { resolvePath } from './model-path.js';
import { toValueOf } from './operands.js';
import { checkSort } from './order.js';
import type { Condition, Filter, Query, RowsQuery } from './query.js';
import { MATCHES } from './words.js';

type AnyModel = Model<unknown> | undefined;

function refuse(message: string): never {
  throw new CrosshatchError('invalid', message);
}

export { toValueOf };

function checkCondition(model: Model<unknown>, { path, op, value }: Condition): Condition {
  const { type } = resolvePath(model, path);
  if (op === 'empty') return { path, op };
  if (isOpaque(type)) refuse(`"${path}" is of the type ${type}, so the only test of it is "empty".`);
  const wanted = op === 'contains' || op === 'startsWith' || op === MATCHES ? 'text' : type;
  if (!isComparable(wanted)) {
    refuse(`"${path}" is of the type ${type}, so its tests are "empty", "contains" and "startsWith".`);
  }
  const check = (operand: unknown): unknown =>
    toValueOf(wanted, operand) ??
    refuse(`"${op}" on "${path}" needs a value of the type ${wanted}, not ${describeValue(operand)}.`);
  if (op === 'in') return { path, op, value: (value as unknown[]).filter((each) => !isEmpty(each)).map(check) };
  return { path, op, value: isEmpty(value) ? null : check(value) };
}

function checkConditions(model: Model<unknown>, filter: Filter): Filter {
  return mapConditions(filter, (condition) => {
    const checked = checkCondition(model, condition);
    const byParts = conditionByParts(model, checked);
    return byParts === checked ? checked : checkConditions(model, byParts);
  });
}

/** Gives a filter whose paths are the model's and whose values are of their fields' types, or throws `invalid`. */
export function checkModelFilter(model: AnyModel, filter: unknown): Filter | undefined {
  if (filter == null) return;
  checkFilter(filter);
  return model ? checkConditions(model, filter) : filter;
}

export function checkCommon<Q extends TotalsQuery>(model: AnyModel, query: Q): Q {
  if (typeof query !== 'object' || !query) refuse(`A query is an object, not ${describeValue(query)}.`);
  try {
    Intl.getCanonicalLocales(query.locale);
  } catch {
    refuse(`The locale ${describeValue(query.locale)} is not a language tag such as "de-CH".`);
  }
  return { ...query, filter: checkModelFilter(model, query.filter) };
}

function checkRange({ offset, limit }: Query | GroupQuery): void {
  for (const [name, value] of Object.entries({ offset, limit })) {
    if (Number.isSafeInteger(value) && value >= 0) continue;
    refuse(`A query's ${name} is a whole number from 0 up, not ${describeValue(value)}.`);
  }
}

function checkPaging({ after, total, knownTotal }: Query): void {
  if (after !== undefined && typeof after !== 'string') {
    refuse(`A query's "after" is the "next" of a page, not ${describeValue(after)}.`);
  }
  if (total !== undefined && typeof total !== 'boolean') {
    refuse(`A query's "total" is true or false, not ${describeValue(total)}.`);
  }
  if (knownTotal !== undefined && !(Number.isSafeInteger(knownTotal) && knownTotal >= 0)) {
    refuse(`A query's "knownTotal" is a whole number from 0 up, not ${describeValue(knownTotal)}.`);
  }
}

function checkParent(model: AnyModel, parent: Query['parent']): Query['parent'] {
  if (parent === undefined) return;
  if (!model?.parent) refuse('Only a tree can be asked for roots or children. Name the "parent" field in the model.');
  if (parent === null) return null;
  return toKeyOf(model, parent) ?? refuse(`The parent ${describeValue(parent)} is not a key of "${model.name}".`);
}

/** Gives the query as a source can trust it, or throws `invalid`. Without a model, only its shape is checked. */
export function checkQuery(model: AnyModel, given: Query, sortKeys: readonly string[] = []): Query {
  const query = checkCommon(model, given);
  checkRange(query);
  checkPaging(query);
  const sort = query.sort ?? [];
  checkSort(sort);
  for (const { path } of sort) if (model && !sortKeys.includes(path)) resolvePath(model, path);
  return { ...query, sort: sortByParts(sort), parent: checkParent(model, query.parent) };
}

/** The same for a query without a page. */
export function checkRowsQuery(model: AnyModel, given: RowsQuery = {}, sortKeys?: readonly string[]): RowsQuery {
  const { sort, filter, parent, locale } = checkQuery(
    model,
    { ...checkCommon(model, given), offset: 0, limit: 0 },
    sortKeys,
  );
  return { sort, filter, parent, locale };
}

export function checkSingle(path: string): void {
  const [first, ...others] = partPathsOf(path);
  if (others.length) refuse(`Groups and aggregates take a part of a composite key, such as "${first}", not the whole.`);
}

function checkAggregate(model: AnyModel, aggregate: Aggregate): void {
  if (!isRecord(aggregate) || typeof aggregate.path !== 'string' || !AGGREGATE_OPERATORS.includes(aggregate.op)) {
    refuse(`An aggregate is { path, op }, where op is one of ${AGGREGATE_OPERATORS.join(', ')}.`);
  }
  if (!model) return;
  const { path, op } = aggregate;
  const { field, many } = resolvePath(model, path);
  checkSingle(path);
  const fits = fitsAggregate(op, field.type);
  if (many || !fits) refuse(`There is no ${op} of "${path}", which holds ${many ? 'several' : field.type} values.`);
}

export function checkTotalsQuery<Q extends TotalsQuery>(model: AnyModel, given: Q): Q & { aggregates: Aggregate[] } {
  const query = checkCommon(model, given);
  const { aggregates = [] } = query;
  if (!Array.isArray(aggregates)) refuse(`A query's aggregates are a list, not ${describeValue(aggregates)}.`);
  for (const aggregate of aggregates) checkAggregate(model, aggregate);
  return { ...query, aggregates };
}

/** A row is in one group only, so it is just `distinct` that takes a path with several values. */
export function checkGroupQuery(
  model: AnyModel,
  given: GroupQuery,
  kind: 'groups' | 'distinct',
): GroupQuery & Required<Pick<GroupQuery, 'aggregates' | 'direction'>> {
  const query = checkTotalsQuery(model, kind === 'groups' ? given : { ...given, aggregates: [] });
  const { path, direction = 'asc' } = query;
  checkRange(query);
  checkSort([{ path, direction }]);
  const resolved = model && resolvePath(model, path);
  checkSingle(path);
  if (resolved && (!isComparable(resolved.type) || (resolved.many && kind === 'groups'))) {
    refuse(`Rows cannot be grouped by "${path}", which holds ${resolved.many ? 'several' : resolved.type} values.`);
  }
  return { ...query, direction };
}
