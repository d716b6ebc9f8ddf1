// What a query means, written as plainly as possible. It takes types from the model, and no logic from the sources.
import type { Measure } from '../data/pivot/query.js';
import { isPosition, resolvePath, type ModelPath } from '../data/query/model-path.js';
import type { Condition, Filter, Query, Sort } from '../data/query/query.js';
import type { FieldType, Model } from '../model/model.js';

export type Row = Record<string, unknown>;
type Direction = Sort['direction'];

const FINEST_PLACES = 40;
const AVERAGE_PLACES = 4;
const SIGNS = { eq: [0], lt: [-1], le: [-1, 0], gt: [1], ge: [0, 1] };

export const isNothing = (value: unknown): boolean => value === null || value === undefined || value === '';

export function unitsOf(decimal: string, places: number): bigint {
  const [whole, fraction = ''] = decimal.split('.');
  return BigInt(whole + fraction.padEnd(places, '0'));
}

export function decimalText(units: bigint, places: number): string {
  const sign = units < 0n ? '-' : '';
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  return sign + (places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits);
}

function decimalTotal(op: 'sum' | 'avg', values: string[], scale = 0): string {
  const places = Math.max(scale, ...values.map((value) => value.split('.')[1]?.length ?? 0));
  const sum = values.reduce((total, value) => total + unitsOf(value, places), 0n);
  if (op === 'sum') return decimalText(sum, places);
  const withSpareDigit = (sum * 10n ** BigInt(AVERAGE_PLACES + 1)) / BigInt(values.length);
  return decimalText((withSpareDigit + (sum < 0n ? -5n : 5n)) / 10n, places + AVERAGE_PLACES);
}

function comparable(type: FieldType, value: unknown): bigint | number | string {
  if (type === 'decimal') return unitsOf(String(value), FINEST_PLACES);
  if (type === 'time') return `${value as string}:00`.slice(0, 'hh:mm:ss'.length);
  return type === 'datetime' ? Date.parse(value as string) : (value as number | string);
}

export class Reference {
  readonly model: Model<unknown>;
  readonly rows: readonly Row[];
  readonly #related: Record<string, readonly Row[]>;
  readonly #paths = new Map<string, ModelPath>();

  /** `related` has the records that references point to, by their model's name. Ties keep the order of `rows`. */
  constructor(model: Model<unknown>, rows: readonly Row[], related: Record<string, readonly Row[]>) {
    this.model = model;
    this.rows = rows;
    this.#related = related;
  }

  /** The same, over other rows, or with other records behind its references. */
  over(rows: readonly Row[], related: Record<string, readonly Row[]> = {}): Reference {
    return new Reference(this.model, rows, { ...this.#related, ...related });
  }

  recordsOf(model: Model<unknown>): readonly Row[] | undefined {
    return this.#related[model.name];
  }

  keysOf(rows: readonly unknown[]): unknown[] {
    return rows.map((row) => this.model.keyOf(row));
  }

  typeAt(path: string): FieldType {
    return this.#resolve(path).type;
  }

  /** The values at a path that are not empty. */
  valuesAt(row: Row, path: string): unknown[] {
    const { via } = this.#resolve(path);
    if (!via) return membersAt([row], path);
    const targets = this.recordsOf(via.target) ?? [];
    const found = membersAt([row], via.path).flatMap((key) => targets.filter((each) => via.target.keyOf(each) === key));
    return membersAt(found, via.rest);
  }

  comparable(path: string, value: unknown): bigint | number | string {
    return comparable(this.typeAt(path), value);
  }

  compare(path: string, a: unknown, b: unknown): number {
    const [first, second] = [this.comparable(path, a), this.comparable(path, b)];
    return Number(first > second) - Number(first < second);
  }

  matches(row: Row, filter: Filter | undefined): boolean {
    if (!filter) return true;
    if ('and' in filter) return filter.and.every((part) => this.matches(row, part));
    if ('or' in filter) return filter.or.some((part) => this.matches(row, part));
    return 'not' in filter ? !this.matches(row, filter.not) : this.#holds(row, filter);
  }

  select({ filter, sort = [], parent }: Partial<Query>): Row[] {
    const isWanted = (row: Row): boolean =>
      parent === undefined
        ? this.matches(row, filter)
        : (row[this.model.parent!] ?? null) === parent && this.#leadsToMatch(row, filter);
    const orderBy = ({ path, direction }: Sort, a: Row, b: Row): number =>
      this.#order(path, direction, this.valuesAt(a, path)[0], this.valuesAt(b, path)[0]);
    return this.rows.filter(isWanted).sort((a, b) => sort.map((term) => orderBy(term, a, b)).find(Boolean) ?? 0);
  }

  groups(rows: Row[], path: string, direction: Direction = 'asc'): { value: unknown; rows: Row[] }[] {
    const valuesOf = (row: Row): unknown[] => (this.valuesAt(row, path).length ? this.valuesAt(row, path) : [null]);
    const order = (a: unknown, b: unknown): number => this.#order(path, direction, a, b);
    const sorted = rows.flatMap(valuesOf).sort(order);
    return sorted
      .filter((value, index) => index === 0 || order(value, sorted[index - 1]) !== 0)
      .map((value) => ({ value, rows: rows.filter((row) => valuesOf(row).some((each) => order(each, value) === 0)) }));
  }

  aggregate(rows: Row[], { path, op }: Measure): unknown {
    const values = rows.flatMap((row) => this.valuesAt(row, path)).sort((a, b) => this.compare(path, a, b));
    if (op === 'count') return values.length;
    if (op === 'distinct') return values.filter((each, at) => !at || this.compare(path, each, values[at - 1])).length;
    if (!values.length) return null;
    if (op === 'median') return this.#median(path, values);
    if (op === 'min' || op === 'max') return values.at(op === 'min' ? 0 : -1);
    if (this.typeAt(path) === 'decimal') return decimalTotal(op, values as string[], this.model.fieldAt(path)!.scale);
    const sum = (values as number[]).reduce((a, b) => a + b);
    return op === 'avg' ? sum / values.length : sum;
  }

  #median(path: string, sorted: unknown[]): unknown {
    const [lower, upper] = [Math.floor, Math.ceil].map((round) => sorted[round((sorted.length - 1) / 2)]);
    if (this.typeAt(path) !== 'decimal') return (Number(lower) + Number(upper)) / 2;
    let units = (unitsOf(String(lower), FINEST_PLACES) + unitsOf(String(upper), FINEST_PLACES)) / 2n;
    let places = FINEST_PLACES;
    for (; places > (this.model.fieldAt(path)!.scale ?? 0) && units % 10n === 0n; places--) units /= 10n;
    return decimalText(units, places);
  }

  #resolve(path: string): ModelPath {
    if (!this.#paths.has(path)) this.#paths.set(path, resolvePath(this.model, path));
    return this.#paths.get(path)!;
  }

  #holds(row: Row, { path, op, value }: Condition): boolean {
    const values = this.valuesAt(row, path);
    const equals = (operand: unknown): boolean => this.#holds(row, { path, op: 'eq', value: operand });
    if (op === 'empty') return values.length === 0;
    if (op === 'ne') return !equals(value);
    if (op === 'in') return (value as unknown[]).some(equals);
    if (op === 'contains' || op === 'startsWith') {
      const method = op === 'contains' ? 'includes' : op;
      return values.some((each) => String(each).toLowerCase()[method](String(value).toLowerCase()));
    }
    return !isNothing(value) && values.some((each) => SIGNS[op].includes(this.compare(path, each, value)));
  }

  #leadsToMatch(row: Row, filter: Filter | undefined): boolean {
    const children = this.rows.filter((child) => child[this.model.parent!] === this.model.keyOf(row));
    return this.matches(row, filter) || children.some((child) => this.#leadsToMatch(child, filter));
  }

  #order(path: string, direction: Direction, a: unknown, b: unknown): number {
    if (isNothing(a) || isNothing(b)) return Number(isNothing(a)) - Number(isNothing(b));
    return this.compare(path, a, b) * (direction === 'desc' ? -1 : 1);
  }
}

function membersAt(records: unknown[], path: string): unknown[] {
  let values = records;
  for (const step of path.split('.')) {
    const holders = isPosition(step) ? values : values.flat();
    values = holders.map((holder) => (holder as Row | null | undefined)?.[step]);
  }
  return values.flat().filter((value) => !isNothing(value));
}
