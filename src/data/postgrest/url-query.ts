// A checked query in PostgREST's URL grammar.
import { CrosshatchError } from '../../base/errors.js';
import { isBigIntegerText } from '../../base/keys.js';
import { conditionByParts } from '../query/keys.js';
import type { Condition, Filter, Query, Sort } from '../query/query.js';
import { selectionOf, toColumn } from './records.js';
import { identifier, isSortable, isText, operatorsOf, quote, type Column, type Table } from './table.js';

/** A term of a logic tree, or an answer that is the same for every row. */
type Term = string | boolean;

/** The table that a reference leads to, if a query can look into it. */
export type TableAt = (field: string) => Table | undefined;

const COMPARISONS: Partial<Record<string, string>> = { lt: 'lt', le: 'lte', gt: 'gt', ge: 'gte' };
const INTEGER_BITS = { smallint: 16, integer: 32, other: 64 };
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

function join(operator: 'and' | 'or', terms: Term[]): Term {
  const decisive = operator === 'or';
  if (terms.includes(decisive)) return decisive;
  const open = terms.filter((term) => typeof term === 'string');
  return open.length > 1 ? `${operator}(${open.join()})` : (open[0] ?? !decisive);
}

/** PostgreSQL fails a whole query for a value that the column cannot hold. */
export function canHold({ type, storedAs = 'other' }: Column, value: unknown): boolean {
  if (storedAs === 'uuid') return UUID.test(String(value));
  if (type === 'integer') {
    const whole = Number.isSafeInteger(value) || isBigIntegerText(value) ? BigInt(value as number) : undefined;
    return whole !== undefined && BigInt.asIntN(INTEGER_BITS[storedAs], whole) === whole;
  }
  return value !== null && !(typeof value === 'string' && value.includes('\0'));
}

/** `ilike` would take every `*` for a wildcard, and has no escape for it. */
const literalPattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** The operator and operand that test a value which is there. */
function valueTest({ op, value }: Condition, column: Column): Term {
  const text = (operand: unknown): string => quote(String(toColumn(operand, column)));
  if (op === 'empty') return true;
  if (op === 'contains' || op === 'startsWith') {
    if (!canHold(column, value)) return value === null;
    // A uuid has no patterns, but can be found whole.
    if (!isText(column)) return `eq.${text(value)}`;
    return `imatch.${quote((op === 'startsWith' ? '^' : '') + literalPattern(value as string))}`;
  }
  if (COMPARISONS[op]) {
    const isInteger = column.type === 'integer' && typeof value === 'number';
    const bound = isInteger ? Math[op === 'lt' || op === 'ge' ? 'ceil' : 'floor'](value) : value;
    if (canHold(column, bound)) return `${COMPARISONS[op]}.${text(bound)}`;
    // Every value lies on one side of a number that is too large for the column.
    return isInteger && value > 0 === (op === 'lt' || op === 'le');
  }
  const listed = [value]
    .flat()
    .filter((each) => canHold(column, each))
    .map(text);
  if (listed.length === 0) return false;
  return column.field.multiple ? `ov.${quote(`{${listed.join()}}`)}` : `in.(${listed.join()})`;
}

/** The rows that have a value which passes the test, or all the others. SQL's `not` alone would lose the nulls. */
function passing(condition: Condition, column: Column, isWanted: boolean): Term {
  const test = valueTest(condition, column);
  if (test === false) return !isWanted;
  const name = identifier(column.name);
  const blank = column.field.multiple ? '{}' : isText(column) ? '' : undefined;
  const blankMayPass = test === true || condition.op === 'lt' || condition.op === 'le';
  const blanks = blank !== undefined && blankMayPass ? [`eq.${quote(blank)}`] : [];
  const tests = test === true ? [] : [test];
  const holds = (each: string): string => `${name}.${each}`;
  const fails = (each: string): string => `${name}.not.${each}`;
  if (!isWanted) return join('or', [holds('is.null'), ...blanks.map(holds), ...tests.map(fails)]);
  return join('and', [test === true ? fails('is.null') : holds(test), ...blanks.map(fails)]);
}

class UrlQuery {
  readonly #table: Table;
  readonly #tableAt: TableAt;
  readonly #selection: string[];
  readonly #parameters = new URLSearchParams();

  constructor(table: Table, tableAt: TableAt) {
    this.#table = table;
    this.#tableAt = tableAt;
    this.#selection = selectionOf(table);
  }

  /** Nothing, if no row can match. */
  build({ filter, sort = [], offset, limit }: Query): URLSearchParams | undefined {
    const parameters = this.#parameters;
    const term = filter ? this.#termOf(filter, true) : true;
    if (term === false) return undefined;
    if (term !== true) parameters.set('and', `(${term})`);
    const order = sort.flatMap((each) => this.#orderOf(each));
    const ties = this.#table.keyColumns.map(({ name }) => `${identifier(name)}.asc`);
    parameters.set('order', [...order, ...ties].join());
    parameters.set('offset', String(offset));
    parameters.set('limit', String(limit));
    parameters.set('select', this.#selection.join());
    return parameters;
  }

  #isCompositeKey(path: string): boolean {
    const { key, keyFields } = this.#table.model;
    return path === key && keyFields.length > 1;
  }

  #locate(path: string, use: string, isFit: (column: Column) => boolean): { column: Column; via?: string } {
    const own = this.#table.columns.get(path);
    const [via, ...rest] = path.split('.');
    const column = own ?? this.#tableAt(via)?.columns.get(rest.join('.'));
    if (column && isFit(column)) return { column, via: own ? undefined : via };
    throw new CrosshatchError(
      'unsupported',
      `postgrestSource cannot ${use} "${path}". A view can offer it as a column.`,
    );
  }

  /** Joins the record that a reference points to, and returns its name in the query. */
  #embed(via: string, columns = ''): string {
    const alias = `_via${this.#selection.length}`;
    const foreignKey = identifier(this.#table.columns.get(via)!.name);
    this.#selection.push(`${alias}:${identifier(this.#tableAt(via)!.name)}!${foreignKey}(${columns})`);
    return alias;
  }

  #orderOf({ path, direction }: Sort): string[] {
    if (this.#isCompositeKey(path)) {
      return this.#table.model.keyFields.flatMap((name) => this.#orderOf({ path: name, direction }));
    }
    const { column, via } = this.#locate(path, 'sort by', isSortable);
    const name = identifier(column.name);
    return [`${via ? `${this.#embed(via, name)}(${name})` : name}.${direction}.nullslast`];
  }

  #termOf(filter: Filter, isWanted: boolean): Term {
    if ('not' in filter) return this.#termOf(filter.not, !isWanted);
    if ('path' in filter) return this.#conditionTerm(filter, isWanted);
    const parts = 'and' in filter ? filter.and : filter.or;
    const terms = parts.map((part) => this.#termOf(part, isWanted));
    return join('and' in filter === isWanted ? 'and' : 'or', terms);
  }

  #conditionTerm(condition: Condition, isWanted: boolean): Term {
    const { path, op } = condition;
    if (this.#isCompositeKey(path) && ['eq', 'ne', 'in'].includes(op)) {
      return this.#termOf(conditionByParts(this.#table.model, condition), isWanted);
    }
    const { column, via } = this.#locate(path, `use "${op}" on`, (each) => operatorsOf(each).includes(op));
    // `ne` is "has no such value", and `empty` is "has no value at all".
    const wantsValue = isWanted === (op !== 'ne' && op !== 'empty');
    if (!via) return passing(condition, column, wantsValue);
    const inner = passing(condition, column, true);
    if (inner === false) return !wantsValue;
    const alias = this.#embed(via);
    this.#parameters.set(`${alias}.and`, `(${inner})`);
    return `${alias}.${wantsValue ? 'not.' : ''}is.null`;
  }
}

/** The parameters that read a page. There are none if no row can match. */
export const parametersFor = (table: Table, tableAt: TableAt, query: Query): URLSearchParams | undefined =>
  new UrlQuery(table, tableAt).build(query);
