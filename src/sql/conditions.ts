import { sql } from 'kysely';
import type { Condition, Filter } from '../data/query/query.js';
import { checkOrdered, refuseConverted, writeConverted } from './mapping/conversion.js';
import { isFilled, type Operand } from './operands.js';
import type { Column, Sql } from './table.js';
import { asText, isTextual, sqlTypeOf, toOperand, toParameter } from './values.js';

const COMPARISONS = { eq: '=', ne: '=', lt: '<', le: '<=', gt: '>', ge: '>=' };

function textOf({ value, type }: Operand): Sql {
  return sqlTypeOf(type).searchText?.(value) ?? asText(value, type);
}

/** Tests one value that is not empty. */
function valueTest({ op, value: given }: Condition, operand: Operand): Sql {
  const { value, type } = operand;
  if (op === 'contains' || op === 'startsWith') {
    const literal = ((given as string | null) ?? '').replace(/[\\%_]/g, '\\$&');
    return sql`${textOf(operand)} ilike ${`${op === 'contains' ? '%' : ''}${literal}%`}`;
  }
  if (op === 'empty') return sql`true`;
  if (op !== 'in')
    return given === null ? sql`false` : sql`${value} ${sql.raw(COMPARISONS[op])} ${toOperand(given, type)}`;
  const list = (given as unknown[]).map((each) => toParameter(each, type));
  if (type === 'integer') return sql`${value} = any(${list.filter(Number.isSafeInteger)}::bigint[])`;
  return sql`${value} = any(${list})`;
}

/** Null passes no test, but `''` and `NaN` pass some, and then each row has to be checked for them. */
function letsEmptyPass({ op, value }: Condition, { type }: Operand): boolean {
  return isTextual(type) ? value === null || op === 'lt' || op === 'le' : !!sqlTypeOf(type).blank;
}

/** Unlike `not`, this also turns null into true, and so gives the exact complement. */
const complement = (condition: Sql): Sql => sql`(${condition} is not true)`;

/** The same condition on what a converted column stores. */
function asStored(condition: Condition, column: Column): Condition {
  const { op, value } = condition;
  if (op === 'contains' || op === 'startsWith') refuseConverted(column, 'search');
  if (['lt', 'le', 'gt', 'ge'].includes(op)) checkOrdered(column);
  const write = (each: unknown): unknown => writeConverted(column, each);
  return { ...condition, value: op === 'in' ? (value as unknown[]).map(write) : write(value) } as Condition;
}

function conditionSql(condition: Condition, operand: Operand): Sql {
  const inAny = (test: Sql): Sql =>
    operand.from ? sql`exists (select 1 from ${operand.from} where ${test})` : sql`(${test})`;
  if (condition.op === 'empty') return sql`(not ${inAny(isFilled(operand))})`;
  const test = valueTest(operand.converted ? asStored(condition, operand.converted) : condition, operand);
  const passes = inAny(letsEmptyPass(condition, operand) ? sql`${isFilled(operand)} and ${test}` : test);
  return condition.op === 'ne' ? complement(passes) : passes;
}

/** A checked filter as the condition of a `where`, in which null counts as false. */
export function filterSql(filter: Filter | undefined, operandOf: (path: string) => Operand): Sql {
  if (!filter) return sql`true`;
  if ('path' in filter) return conditionSql(filter, operandOf(filter.path));
  if ('not' in filter) return complement(filterSql(filter.not, operandOf));
  const [parts, joint, neutral] = 'and' in filter ? [filter.and, ' and ', 'true'] : [filter.or, ' or ', 'false'];
  const conditions = parts.map((part) => filterSql(part, operandOf));
  return parts.length ? sql`(${sql.join(conditions, sql.raw(joint))})` : sql.raw(neutral);
}
