// What a query means, written as plainly as possible and sharing no code with the sources.
import { PATHS, PEOPLE, TEAMS } from './samples.js';

export const ROWS = PEOPLE.map((each, index) => ({ ...each, id: index + 1 }));

const isNothing = (value) => value === null || value === undefined || value === '';
const teamOf = (code) => TEAMS.find((team) => team.code === code);
const FOLLOW = { bossId: (id) => ROWS[id - 1], teamCode: teamOf, guestOf: teamOf };

/** The values at a path that are not empty. */
export function valuesAt(row, path) {
  if (path === 'offices.1.city') return [row.offices?.[1]?.city].filter((value) => !isNothing(value));
  const [first, second] = path.split('.');
  const own = [row[first]].flat().filter((value) => !isNothing(value));
  const values = second ? own.flatMap((value) => (FOLLOW[first]?.(value) ?? value)[second]) : own;
  return values.filter((value) => !isNothing(value));
}

export function thousandths(decimal) {
  const [whole, fraction = ''] = decimal.split('.');
  return BigInt(whole + fraction.padEnd(3, '0'));
}

export function compare(path, a, b) {
  const read = { decimal: thousandths, instant: Date.parse }[PATHS[path][0]] ?? ((value) => value);
  return read(a) < read(b) ? -1 : read(a) > read(b) ? 1 : 0;
}

export function matches(row, filter) {
  if (!filter) return true;
  if (filter.and) return filter.and.every((part) => matches(row, part));
  if (filter.or) return filter.or.some((part) => matches(row, part));
  if (filter.not) return !matches(row, filter.not);
  const { path, op, value } = filter;
  const values = valuesAt(row, path);
  if (op === 'empty') return values.length === 0;
  if (op === 'ne') return !matches(row, { path, op: 'eq', value });
  if (op === 'in') return value.some((each) => matches(row, { path, op: 'eq', value: each }));
  if (op === 'contains') return values.some((each) => each.toLowerCase().includes(value.toLowerCase()));
  if (op === 'startsWith') return values.some((each) => each.toLowerCase().startsWith(value.toLowerCase()));
  const signs = { eq: [0], lt: [-1], le: [-1, 0], gt: [1], ge: [0, 1] }[op];
  return !isNothing(value) && values.some((each) => signs.includes(compare(path, each, value)));
}

function order(path, direction, a, b) {
  if (isNothing(a) || isNothing(b)) return Number(isNothing(a)) - Number(isNothing(b));
  return compare(path, a, b) * (direction === 'desc' ? -1 : 1);
}

const leadsToMatch = (row, filter) =>
  matches(row, filter) || ROWS.some((child) => child.bossId === row.id && leadsToMatch(child, filter));

export function select({ filter, sort = [], parent }) {
  const isWanted = (row) =>
    parent === undefined ? matches(row, filter) : row.bossId === parent && leadsToMatch(row, filter);
  const orders = (a, b) =>
    sort.map(({ path, direction }) => order(path, direction, valuesAt(a, path)[0], valuesAt(b, path)[0]));
  return ROWS.filter(isWanted).sort((a, b) => orders(a, b).find(Boolean) ?? a.id - b.id);
}

export function groupsOf(rows, path, direction) {
  const keysOf = (row) => (valuesAt(row, path).length ? valuesAt(row, path) : [null]);
  return [...new Set(rows.flatMap(keysOf))]
    .sort((a, b) => order(path, direction, a, b))
    .map((value) => ({ value, rows: rows.filter((row) => keysOf(row).includes(value)) }));
}

function decimalText(units, places) {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function aggregate(rows, { path, op }) {
  const values = rows.flatMap((row) => valuesAt(row, path)).sort((a, b) => compare(path, a, b));
  if (op === 'count') return values.length;
  if (!values.length) return null;
  if (op === 'min' || op === 'max') return values.at(op === 'min' ? 0 : -1);
  if (PATHS[path][0] === 'number') return values.reduce((a, b) => a + b) / (op === 'avg' ? values.length : 1);
  const sum = values.map(thousandths).reduce((a, b) => a + b);
  if (op === 'sum') return decimalText(sum / 10n, 2);
  const withSpareDigit = (sum * 10_000n) / BigInt(values.length);
  return decimalText((withSpareDigit + (sum < 0n ? -5n : 5n)) / 10n, 6);
}
