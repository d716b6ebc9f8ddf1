import { sql } from 'kysely';
import type { Condition, Filter } from '../data/query.js';
import { isFilled, type Operand } from './operands.js';
import type { Sql } from './table.js';
import { asText, isTextual, toOperand, toParameter } from './values.js';

const COMPARISONS = { eq: '=', ne: '=', lt: '<', le: '<=', gt: '>', ge: '>=' };

function textOf({ value, type }: Operand): Sql {
  if (type !== 'datetime') return asText(value, type);
  return sql`to_char(to_timestamp(extract(epoch from ${value})) at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/** Tests one value that is not empty. */
function valueTest({ op, value: given }: Condition, operand: Operand): Sql {
  const { value, type } = operand;
  if (op === 'empty') return sql`true`;
  if (op === 'contains' || op === 'startsWith') {
    const literal = ((given as string | null) ?? '').replace(/[\\%_]/g, '\\$&');
    return sql`${textOf(operand)} ilike ${`${op === 'contains' ? '%' : ''}${literal}%`}`;
  }
  if (op !== 'in')
    return given === null ? sql`false` : sql`${value} ${sql.raw(COMPARISONS[op])} ${toOperand(given, type)}`;
  const list = (given as unknown[]).map((each) => toParameter(each, type));
  if (type === 'integer') return sql`${value} = any(${list.filter(Number.isSafeInteger)}::bigint[])`;
  return sql`${value} = any(${list})`;
}

/** Empty text cannot pass this test, so no row need be checked for it. */
function excludesEmptyText({ op, value }: Condition, { type }: Operand): boolean {
  return isTextual(type) && value != null && op !== 'lt' && op !== 'le';
}

function conditionSql(condition: Condition, operand: Operand): Sql {
  const isThere = excludesEmptyText(condition, operand) ? sql`${operand.value} is not null` : isFilled(operand);
  const passes = sql`(${isThere} and ${valueTest(condition, operand)})`;
  const any = operand.from ? sql`exists (select 1 from ${operand.from} where ${passes})` : passes;
  // `ne` is "has no such value", and `empty` is "has no value at all".
  return condition.op === 'ne' || condition.op === 'empty' ? sql`(not ${any})` : any;
}

/** A checked filter as a condition that is never null, so that `not` gives the exact complement. */
export function filterSql(filter: Filter | undefined, operandOf: (path: string) => Operand): Sql {
  if (!filter) return sql`true`;
  if ('path' in filter) return conditionSql(filter, operandOf(filter.path));
  if ('not' in filter) return sql`(not ${filterSql(filter.not, operandOf)})`;
  const [parts, joint, neutral] = 'and' in filter ? [filter.and, ' and ', 'true'] : [filter.or, ' or ', 'false'];
  const conditions = parts.map((part) => filterSql(part, operandOf));
  return parts.length ? sql`(${sql.join(conditions, sql.raw(joint))})` : sql.raw(neutral);
}
