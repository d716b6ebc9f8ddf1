// Looking for text and for words, with the same results as in memory.
import { sql } from 'kysely';
import { toValueOf } from '../data/query/operands.js';
import { isNumericType } from '../data/query/compare.js';
import { casesOf, looseSpelling } from '../data/query/letters.js';
import { numberWordOf } from '../data/query/words.js';
import type { Dialect } from './dialects/dialect.js';
import type { Operand } from './operands.js';
import type { Sql } from './table.js';

const MAX_SPELLED = 200;

const textOf = ({ value, sqlType }: Operand): Sql => sqlType.searchText?.(value) ?? sqlType.asText(value);

/** `contains` and `startsWith`. What a database knows of cases beyond ASCII depends on how it was set up. */
export function hasFragment(dialect: Dialect, operand: Operand, fragment: string, isAtStart: boolean): Sql {
  if (/^[ -~]*$/.test(fragment) || fragment.length > MAX_SPELLED)
    return dialect.finds(textOf(operand), fragment, isAtStart);
  return dialect.spells(textOf(operand), { places: [...fragment].map(casesOf), isAtStart });
}

function numberHasWord(dialect: Dialect, operand: Operand, word: string): Sql {
  const { value, type, sqlType } = operand;
  const { isNegative, digits, range } = numberWordOf(word) ?? {};
  const bound = (number: number): Sql => sqlType.toOperand(toValueOf(type, number));
  const tests: Sql[] = [];
  if (digits)
    tests.push(sql`${type === 'integer' ? textOf(operand) : dialect.wholeDigits(value)} like ${`%${digits}%`}`);
  if (range) {
    const [from, below] = range;
    tests.push(sql`${value} >= ${bound(from)} and ${value} < ${bound(below)}`);
    tests.push(sql`${value} <= ${bound(-from || 0)} and ${value} > ${bound(-below)}`);
  }
  if (tests.length === 0) return sql`false`;
  const isFound = sql`(${sql.join(tests, sql` or `)})`;
  return isNegative ? sql`(${value} < ${bound(0)} and ${isFound})` : isFound;
}

/** `matches`, for one word. */
export function hasWord(dialect: Dialect, operand: Operand, word: string): Sql {
  if (isNumericType(operand.type)) return numberHasWord(dialect, operand, word);
  return dialect.spells(textOf(operand), looseSpelling(word));
}
