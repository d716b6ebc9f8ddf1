import { CrosshatchError } from '../../../../base/errors.js';
import { rowsBetween, type Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { Batches } from '../editing/batches.js';
import type { EditHost } from '../editing/host.js';
import type { ReferenceTitles } from '../reference-titles/reference-titles.js';
import { messages } from './messages.js';

export const MAX_CELLS = 100_000;
/** Of a source: the rows that are fetched for one range, and those that are saved, one request each. */
export const MAX_FETCHED_ROWS = 10_000;
export const MAX_SAVED_ROWS = 1000;

/** What ranges need from their grid. */
export interface RangeHost extends EditHost {
  readonly selectionMode: string;
  readonly features: {
    get(name: 'editing'): { readonly batches: Batches } | undefined;
    get(name: 'references'): ReferenceTitles | undefined;
  };
}

/** A rectangle of cells. */
export interface Area {
  from: number;
  /** Not included. */
  to: number;
  columns: Column[];
}

export function dataColumns({ columnSet }: RangeHost): Column[] {
  return columnSet.visible.filter(({ builtIn }) => !builtIn);
}

const isRecordRow = ({ synthetic, item }: Row): boolean => !synthetic && item != null;

/** Throws `limit` for more cells than can be worked on at once. */
export function checkSize(host: RangeHost, rows: number, columns: number, sourceLimit: number): void {
  const refuse = (message: string, limit: number): never => {
    throw new CrosshatchError('limit', host.t(message, { limit }));
  };
  if (rows * columns > MAX_CELLS) refuse(messages.tooManyCells, MAX_CELLS);
  if (host.origin.source && rows > sourceLimit) refuse(messages.tooManyRows, sourceLimit);
}

/** The records in an area, if they are all at hand. */
export function loadedRecords({ data }: RangeHost, { from, to }: Area): Row[] | undefined {
  const rows = rowsBetween(data.rows, from, to);
  return rows.length === to - from ? rows.filter(isRecordRow) : undefined;
}

export async function readRecords({ data }: RangeHost, { from, to }: Area, signal?: AbortSignal): Promise<Row[]> {
  return (await data.rows.read(from, to, signal)).filter(isRecordRow);
}

/** `count` records from an index on, or as many as there are. Lines that are no records are passed over. */
export async function readRecordsFrom({ data: { rows } }: RangeHost, from: number, count: number): Promise<Row[]> {
  let records: Row[] = [];
  while (records.length < count) {
    const wanted = count - records.length;
    const lines = await rows.read(from, (from += wanted));
    records = records.concat(lines.filter(isRecordRow));
    if (lines.length < wanted) break;
  }
  return records;
}
