// References from one row of a file to the record of another.
import type { FieldErrors } from '../../base/errors.js';
import type { Values } from '../../data/sources/stored-records.js';
import type { Model } from '../../model/model.js';
import { messages } from './messages.js';
import { isToWrite, refuse, type PlannedRow } from './planned-row.js';
import { linksIn, RowLink } from './row-reader.js';

/** The key that a row's record has or will have, if that is known yet. */
function keyOf(row: PlannedRow, model: Model<unknown>): unknown {
  return model.keyOf(row.record ?? (row.status === 'new' ? row.values : row.current));
}

/** A row's linked values, with keys in place of the links. `rows` are by their place in the table. */
export function linkedValues({ links = {} }: PlannedRow, rows: PlannedRow[], model: Model<unknown>): Values {
  const resolve = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(resolve);
    return value instanceof RowLink ? keyOf(rows[value.row], model) : value;
  };
  return Object.fromEntries(Object.entries(links).map(([name, value]) => [name, resolve(value)]));
}

/** An error for each field that links to a row for which `isAtFault` holds. */
export function linkErrors(
  { links = {} }: PlannedRow,
  rows: PlannedRow[],
  isAtFault: (target: PlannedRow) => boolean,
  code = 'reference',
): FieldErrors {
  const faulty = Object.keys(links).filter((name) => linksIn(links[name]).some(({ row }) => isAtFault(rows[row])));
  return Object.fromEntries(faulty.map((name) => [name, { code }]));
}

/** The rows to write, each after those that it refers to. A row that refers to one that is never stored is refused. */
export function orderForWriting(rows: PlannedRow[], model: Model<unknown>, atomic = false): PlannedRow[] {
  const followers = new Map<PlannedRow, PlannedRow[]>();
  const awaited = new Map<PlannedRow, number>();
  const lacksKey = (target: PlannedRow): boolean => target.status === 'new' && keyOf(target, model) == null;
  for (const row of rows) {
    if (!row.links || !isToWrite(row)) continue;
    if (atomic) refuse(row, linkErrors(row, rows, lacksKey, messages.needsRounds));
    const targets = Object.values(row.links).flatMap((value) => linksIn(value).map((link) => rows[link.row]));
    row.waitsFor = targets.filter(({ status, current }) => status === 'new' || !current);
    awaited.set(row, row.waitsFor.length);
    for (const target of row.waitsFor) {
      if (!followers.has(target)) followers.set(target, []);
      followers.get(target)!.push(row);
    }
  }

  const ordered = new Set(rows.filter((row) => isToWrite(row) && !awaited.get(row)));
  for (const row of ordered) {
    for (const follower of followers.get(row) ?? []) {
      awaited.set(follower, awaited.get(follower)! - 1);
      if (awaited.get(follower) === 0 && isToWrite(follower)) ordered.add(follower);
    }
  }
  for (const row of awaited.keys()) {
    const isMissing = (target: PlannedRow): boolean => row.waitsFor!.includes(target) && !ordered.has(target);
    if (!ordered.has(row)) refuse(row, linkErrors(row, rows, isMissing));
  }
  return [...ordered];
}
