import { sql } from 'kysely';
import { resolvePath } from '../data/query/model-path.js';
import type { Sort } from '../data/query/query.js';
import type { Dialect, SqlType } from './dialects/dialect.js';
import { keyValue } from './keys.js';
import { checkOrdered } from './mapping/conversion.js';
import { isFilled, orNull, valuesPassing, type Operand } from './operands.js';
import type { Rows } from './rows.js';
import type { Sql, Table } from './table.js';
import { isTextual } from './values.js';

/** One value that rows are put in order by. The last term of an order is the key, or the part that completes it. */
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
  /** It is never empty. */
  isKey?: boolean;
  /** Text from which the database gets a value back exactly. */
  textOf(value: Sql): Sql;
  /** Binds such text. */
  bind(text: string): Sql;
  sort: Dialect['sort'];
}

export const orderSql = (terms: Term[]): Sql[] =>
  terms.map(({ value, sort, isDescending, isEmptyFirst, isKey }) =>
    sort(value, isDescending, isKey ? undefined : isEmptyFirst),
  );

export const reversed = (terms: Term[]): Term[] =>
  terms.map((term) => ({ ...term, isDescending: !term.isDescending, isEmptyFirst: !term.isEmptyFirst }));

/** A value that is empty only when it is null. */
function plainTerm({ sort }: Dialect, sqlType: SqlType, value: Sql, isDescending: boolean): Term {
  return {
    stored: value,
    value,
    isFilled: sql`${value} is not null`,
    isEmpty: sql`${value} is null`,
    isDescending,
    isEmptyFirst: false,
    textOf: (each) => sqlType.placeOf(each),
    bind: (text) => sqlType.bindPlace(text),
    sort,
  };
}

function withBlanks(term: Term, operand: Operand, isText: boolean): Term {
  const { blank } = operand.sqlType;
  if (!blank) return term;
  const { stored } = term;
  const value = isText ? orNull(operand) : sql`(case when ${isFilled(operand)} then ${stored} end)`;
  const isBlank = blank.is(stored);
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
  return sql`(select ${operand.value} ${valuesPassing(operand, isFilled(operand))}
    order by ${sql.join(operand.positions!)} limit 1)`;
}

function asIndexed(operand: Operand): Operand {
  const { uncast, sqlType } = operand;
  return uncast && sqlType.sortsAs ? { ...operand, value: uncast, sqlType: sqlType.sortsAs } : operand;
}

function pathTerm(rows: Rows, { model, dialect }: Table, { path, direction }: Sort, isFirst: boolean): Term {
  const operand = asIndexed(rows.operand(path));
  checkOrdered(operand.converted);
  const term = plainTerm(
    dialect,
    operand.sqlType,
    operand.from ? firstValueOf(operand) : operand.value,
    direction === 'desc',
  );
  if (operand.from) return term;
  const { sortsUncast } = operand.sqlType;
  if (operand.uncast && sortsUncast) term.uncast = { column: operand.uncast, type: sortsUncast };
  // An index of several columns serves only an order that is spelt as it is.
  if (operand.isRequired && !isFirst) return { ...term, isEmptyFirst: term.isDescending };
  const { field, via } = resolvePath(model, path);
  const mayBeUuid = field.type === 'reference' || (via?.target ?? model).keyFields.includes(field.name);
  return withBlanks(term, operand, isTextual(operand.type) && !mayBeUuid);
}

/** A sort up to the term that completes the key. It is followed by the parts of the key that it lacks. */
function throughKey({ model, sortKeys }: Table, sort: Sort[]): { before: Sort[]; last: Sort } {
  const lacking = new Set(model.keyFields);
  const before: Sort[] = [];
  for (const term of sort) {
    if (!sortKeys.has(term.path)) lacking.delete(term.path);
    if (!lacking.size) return { before, last: term };
    before.push(term);
  }
  const rest = [...lacking].map((path): Sort => ({ path, direction: 'asc' }));
  return { before: [...before, ...rest.slice(0, -1)], last: rest.at(-1)! };
}

/** The whole order of a sort, in which no two rows tie. */
export function termsOf(rows: Rows, table: Table, sort: Sort[]): Term[] {
  const { dialect } = table;
  const { before, last } = throughKey(table, sort);
  const terms = before.flatMap((term, index) => {
    const columns = index < sort.length && table.sortKeys.get(term.path);
    const isDescending = term.direction === 'desc';
    if (!columns) {
      const { composite, from } = rows.operand(term.path);
      if (!composite || from) return pathTerm(rows, table, term, index === 0);
      return composite.parts.map(({ sqlType, value }) => plainTerm(dialect, sqlType, value, isDescending));
    }
    return [columns]
      .flat()
      .map((name) => plainTerm(dialect, dialect.typeOf('reference'), sql.id('t', name), isDescending));
  });
  const isDescending = last.direction === 'desc';
  const column = table.column(last.path)!;
  const stored = sql.id('t', column.name);
  // An integer may be in a text column.
  const value = column.field.type === 'integer' ? keyValue(table, column, stored) : stored;
  const key = plainTerm(dialect, table.typeOf(column), value, isDescending);
  return [...terms, { ...key, isEmptyFirst: isDescending, isKey: true }];
}
