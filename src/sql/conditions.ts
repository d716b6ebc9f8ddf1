import { sql } from 'kysely';
import { conditionByParts } from '../data/query/keys.js';
import type { Condition, Filter, Operator } from '../data/query/query.js';
import { MATCHES, wordsOf } from '../data/query/words.js';
import type { Dialect } from './dialects/dialect.js';
import { anyOf } from './keys.js';
import { checkOrdered, refuseConverted, writeConverted } from './mapping/conversion.js';
import { isFilled, valuesPassing, type Operand } from './operands.js';
import { hasFragment, hasWord } from './search.js';
import type { Column, Sql } from './table.js';
import { isTextual, UUID } from './values.js';

const COMPARISONS = { eq: '=', ne: '=', lt: '<', le: '<=', gt: '>', ge: '>=' };

const isSearch = (op: Operator): boolean => op === 'contains' || op === 'startsWith' || op === MATCHES;

/** Tests one value that is not empty. */
function valueTest(dialect: Dialect, { op, value: given }: Condition, operand: Operand): Sql {
  const { value, sqlType } = operand;
  if (op === MATCHES) return hasWord(dialect, operand, given as string);
  if (op === 'contains' || op === 'startsWith')
    return hasFragment(dialect, operand, (given as string | null) ?? '', op === 'startsWith');
  if (op === 'empty') return sql`true`;
  if (op === 'in')
    return (sqlType.exactly ?? sqlType).isAmong(
      value,
      (given as unknown[]).filter((each) => each !== null),
    );
  if (given === null) return sql`false`;
  if (sqlType.exactly && COMPARISONS[op] === '=') return sqlType.exactly.isAmong(value, [given]);
  return sql`${value} ${sql.raw(COMPARISONS[op])} ${sqlType.toOperand(given)}`;
}

/** Null passes no test, but `''` and `NaN` pass some, and then each row has to be checked for them. */
function letsEmptyPass({ op, value }: Condition, { type, sqlType }: Operand): boolean {
  return isTextual(type) ? value === null || op === 'lt' || op === 'le' : !!sqlType.blank;
}

/** Unlike `not`, this also turns null into true, and so gives the exact complement. */
const complement = (condition: Sql): Sql => sql`((${condition}) is not true)`;

/** The same condition on what a converted column stores. */
function asStored(condition: Condition, column: Column): Condition {
  const { op, value } = condition;
  if (isSearch(op)) {
    // A grid searches all its text fields at once, so one of them must not fail the search.
    return column.field.type === 'text' ? condition : refuseConverted(column, 'search');
  }
  if (!column.write && op !== 'empty') refuseConverted(column, 'compare');
  if (['lt', 'le', 'gt', 'ge'].includes(op)) checkOrdered(column);
  const write = (each: unknown): unknown => writeConverted(column, each);
  return { ...condition, value: op === 'in' ? (value as unknown[]).map(write) : write(value) };
}

/** The same for a column that may be of the type uuid, which would fail the statement for any other text. */
function uuidTest(dialect: Dialect, condition: Condition, operand: Operand): Sql {
  const { op, value } = condition;
  const asText = { ...operand, value: operand.sqlType.asText(operand.value) };
  const given = [value].flat().filter((each) => each !== null) as string[];
  const uuids = given.filter((each) => UUID.test(each));
  if (uuids.length === given.length || isSearch(op)) return valueTest(dialect, condition, operand);
  if (op !== 'in' && COMPARISONS[op as 'eq'] !== '=') return valueTest(dialect, condition, asText);
  const among = (list: string[], as: Operand): Sql => valueTest(dialect, { ...condition, op: 'in', value: list }, as);
  if (operand.isUuid === true) return among(uuids, operand);
  return uuids.length ? sql`(${among(uuids, operand)} or ${among(given, asText)})` : among(given, asText);
}

function compositeSql(dialect: Dialect, condition: Condition, operand: Operand): Sql {
  const { composite, ...whole } = operand;
  const { target, parts, json } = composite!;
  const isByParts = ['eq', 'ne', 'in'].includes(condition.op) && !operand.from;
  if (!isByParts) return conditionSql(dialect, condition, { ...whole, value: json });
  const filter = conditionByParts(target, { ...condition, path: target.key });
  return filterSql(dialect, filter, (name) => parts[target.keyFields.indexOf(name)]);
}

function conditionSql(dialect: Dialect, condition: Condition, operand: Operand): Sql {
  if (operand.composite) return compositeSql(dialect, condition, operand);
  const inAny = (test: Sql): Sql =>
    operand.from ? sql`exists (select 1 ${valuesPassing(operand, test)})` : sql`(${test})`;
  if (condition.op === 'empty') return sql`(not ${inAny(isFilled(operand))})`;
  // A search takes in every number column, and the digits that a converted one stores are not those that people see.
  if (condition.op === MATCHES && operand.converted && operand.converted.field.type !== 'text') return sql`false`;
  const testOf = operand.isUuid ? uuidTest : valueTest;
  const test = testOf(dialect, operand.converted ? asStored(condition, operand.converted) : condition, operand);
  const passes = inAny(letsEmptyPass(condition, operand) ? sql`${isFilled(operand)} and ${test}` : test);
  return condition.op === 'ne' ? complement(passes) : passes;
}

const everyOf = (conditions: Sql[]): Sql =>
  conditions.length ? sql`(${sql.join(conditions, sql` and `)})` : sql`true`;

/** A checked filter as the condition of a `where`, in which null counts as false. */
export function filterSql(dialect: Dialect, filter: Filter | undefined, operandOf: (path: string) => Operand): Sql {
  if (!filter) return sql`true`;
  if ('path' in filter) {
    const operand = operandOf(filter.path);
    if (filter.op !== MATCHES) return conditionSql(dialect, filter, operand);
    return everyOf(wordsOf(filter.value).map((value) => conditionSql(dialect, { ...filter, value }, operand)));
  }
  if ('not' in filter) return complement(filterSql(dialect, filter.not, operandOf));
  const parts = 'and' in filter ? filter.and : filter.or;
  const conditions = parts.map((part) => filterSql(dialect, part, operandOf));
  if ('and' in filter) return everyOf(conditions);
  return parts.length ? anyOf(conditions) : sql`false`;
}
