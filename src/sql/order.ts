import { sql } from 'kysely';
import { resolvePath } from '../data/query/model-path.js';
import type { Sort } from '../data/query/query.js';
import { checkOrdered } from './mapping/conversion.js';
import { isFilled, orNull, type Operand } from './operands.js';
import type { Rows } from './rows.js';
import type { Sql, Table } from './table.js';
import { isTextual, sqlTypeOf } from './values.js';

/** One value that rows are put in order by. The last term of an order is the key. */
export interface Term {
  /** With every empty value as null. */
  value: Sql;
  /** The same with its blanks, which is what a plain index holds. */
  stored: Sql;
  /** An index may hold `value` instead. */
  isValueIndexable?: boolean;
  /** It may also hold the column without its cast, which sorts alike if it is of this type. */
  uncast?: { column: Sql; type: string };
  isFilled: Sql;
  isEmpty: Sql;
  /** The empty values that are not null, if there are any. */
  isBlank?: Sql;
  isDescending: boolean;
  isEmptyFirst: boolean;
  /** Text from which the database gets a value back exactly. */
  textOf(value: Sql): Sql;
  /** Binds such text. */
  bind(text: string): Sql;
}

export function sortSql(value: Sql, isDescending: boolean, isNullFirst: boolean): Sql {
  return sql`${value} ${sql.raw(`${isDescending ? 'desc' : 'asc'} nulls ${isNullFirst ? 'first' : 'last'}`)}`;
}

export const orderSql = (terms: Term[]): Sql[] =>
  terms.map(({ value, isDescending, isEmptyFirst }) => sortSql(value, isDescending, isEmptyFirst));

export const reversed = (terms: Term[]): Term[] =>
  terms.map((term) => ({ ...term, isDescending: !term.isDescending, isEmptyFirst: !term.isEmptyFirst }));

/** A value that is empty only when it is null. */
function plainTerm(value: Sql, isDescending: boolean): Term {
  return {
    stored: value,
    value,

    isFilled: sql`${value} is not null`,
    isEmpty: sql`${value} is null`,
    isDescending,
    isEmptyFirst: false,
    textOf: (each) => sql`${each}::text`,
    // The parameter takes the column's own type, which may be a uuid or a real.
    bind: (text) => sql.val(text),
  };
}

function withBlanks(term: Term, operand: Operand, isText: boolean): Term {
  const { blank } = sqlTypeOf(operand.type);
  if (!blank) return term;
  const { stored } = term;
  const value = isText ? orNull(operand) : sql`(case when ${isFilled(operand)} then ${stored} end)`;
  const isBlank = sql`${stored}::${sql.raw(blank.type)} = ${sql.lit(blank.literal)}`;
  return {
    ...term,
    value,
    isBlank,
    isValueIndexable: isText,
    isFilled: isFilled(operand),
    isEmpty: sql`(${stored} is null or ${isBlank})`,
  };
}

/** A path with several values sorts by the first. */
function firstValueOf(operand: Operand): Sql {
  return sql`(select ${operand.value} from ${operand.from} where ${isFilled(operand)}
    order by ${sql.join(operand.positions!)} limit 1)`;
}

function pathTerm(rows: Rows, { model }: Table, { path, direction }: Sort, isFirst: boolean): Term {
  const operand = rows.operand(path);
  checkOrdered(operand.converted);
  const term = plainTerm(operand.from ? firstValueOf(operand) : operand.value, direction === 'desc');
  // The text of an instant follows the session's settings, but its JSON does not.
  if (operand.type === 'datetime') term.textOf = (value) => sql`to_jsonb(${value}) #>> '{}'`;
  if (operand.type === 'boolean') term.bind = (text) => sql`${text}::text::boolean`;
  if (operand.from) return term;
  const { sortsUncast } = sqlTypeOf(operand.type);
  if (operand.uncast && sortsUncast) term.uncast = { column: operand.uncast, type: sortsUncast };
  // An index of several columns serves only an order that is spelt as it is.
  if (operand.isRequired && !isFirst) return { ...term, isEmptyFirst: term.isDescending };
  const { field, via } = resolvePath(model, path);
  const mayBeUuid = field.type === 'reference' || field.name === (via?.target ?? model).key;
  return withBlanks(term, operand, isTextual(operand.type) && !mayBeUuid);
}

/** The whole order of a sort, in which no two rows tie. */
export function termsOf(rows: Rows, table: Table, sort: Sort[]): Term[] {
  const keyAt = sort.findIndex(({ path }) => path === table.key.path && !table.sortKeys.has(path));
  const terms = (keyAt < 0 ? sort : sort.slice(0, keyAt)).flatMap((term, index) => {
    const columns = table.sortKeys.get(term.path);
    if (!columns) return pathTerm(rows, table, term, index === 0);
    return [columns].flat().map((name) => plainTerm(sql.id('t', name), term.direction === 'desc'));
  });
  const isDescending = sort[keyAt]?.direction === 'desc';
  return [...terms, { ...plainTerm(sql.id('t', table.key.name), isDescending), isEmptyFirst: isDescending }];
}
