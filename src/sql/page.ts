import { sql } from 'kysely';
import { cursorsOf, refuseCursor, type Cursors } from '../data/query/cursor.js';
import type { Page, Query } from '../data/query/query.js';
import type { Values } from '../data/sources/writes.js';
import { batchReader } from './children/batch-reader.js';
import { countRows, findPlace } from './jump.js';
import { Listing, type Place } from './listing.js';
import type { Run } from './reading.js';
import type { View } from './rows.js';
import { Seeker, type Stretch } from './seek.js';
import type { TextRow } from './select.js';
import type { Table } from './table.js';

/** Up to this offset, reading the rows before a page is quicker than finding its place first. */
const NEAR = 500;
/** From this offset, it is worth asking whether the end is nearer. */
const FAR = 20_000;
/** Counting an index entry takes about half as long as stepping over it, so a count pays only this far down. */
const SHARE_WORTH_COUNTING = 0.75;

function cursorsFor({ model, sortKeys }: Table, query: Query, { sort }: Listing): Cursors {
  const isAskedFor = !sort.length || (sort === query.sort && !sort.some(({ path }) => sortKeys.has(path)));
  return cursorsOf(model.name, query, isAskedFor ? 'open' : 'private');
}

function checkPlace(values: unknown[]): Place {
  const isPlace = values.every((value) => value === null || typeof value === 'string');
  return isPlace ? values : refuseCursor();
}

async function totalIfEndIsNear(run: Run, listing: Listing, offset: number): Promise<number | undefined> {
  if (offset < FAR || !listing.planner) return undefined;
  const { rows } = await listing.planner.estimate(run, sql`select 1 ${listing.unordered}`);
  return offset > rows * SHARE_WORTH_COUNTING ? countRows(run, listing.unordered) : undefined;
}

/** Reads the stretches in turn, until it has `limit` rows. Each has its place in `p0`, `p1` and so on. */
async function readRows(
  run: Run,
  table: Table,
  listing: Listing,
  stretches: Stretch[],
  limit: number,
): Promise<TextRow[]> {
  const { terms } = listing;
  const nameOf = (index: number): ReturnType<typeof sql.id> => sql.id(`crosshatch_${index}`);
  const values = terms.map(({ value }, index) => sql`${value} as ${nameOf(index)}`);
  const place = terms.map(
    (term, index) => sql`${term.textOf(listing.planner ? nameOf(index) : term.value)} as ${sql.id(`p${index}`)}`,
  );
  const { selection } = batchReader(table);
  let rows: TextRow[] = [];

  async function append(stretch: Stretch): Promise<void> {
    const found = await run(listing.inOrder(sql.join([selection, ...place]), stretch, limit - rows.length, values));
    rows = rows.concat(found);
  }

  for (const stretch of stretches) {
    if (rows.length === limit) break;
    const parts = (await stretch.shortened?.(limit - rows.length)) ?? [stretch];
    for (const part of parts) if (rows.length < limit) await append(part);
  }
  return rows;
}

/** The page that a checked query asks for. Its statements must all see the same rows. */
export async function selectPage(run: Run, view: View, query: Query): Promise<Page<Values>> {
  const { table } = view;
  const { offset, limit, after } = query;
  const listing = new Listing(view, query);
  const seeker = new Seeker(run, listing);
  const cursors = cursorsFor(table, query, listing);
  const last = after === undefined ? undefined : cursors.read(after, listing.terms.length);
  let total: number | undefined;

  /** The rows from the page's first on, and how many come before it all the same. */
  async function locate(): Promise<[Stretch[], skip: number]> {
    if (!limit) return [[], 0];
    if (last) return [await seeker.after(checkPlace(last)), 0];
    if (offset <= NEAR) return [await seeker.fromStart(), offset];
    if (query.total !== false) total = await countRows(run, listing.unordered);
    if (total !== undefined && offset >= total) return [[], 0];
    const length = total ?? query.knownTotal ?? (await totalIfEndIsNear(run, listing, offset));
    const place = await findPlace(run, listing, offset - 1, length);
    return [place ? await seeker.after(place) : [], 0];
  }

  const [stretches, skip] = await locate();
  // One row more than the page shows whether there is a next.
  const found = await readRows(run, table, listing, stretches, skip + limit + 1);
  const rows = found.slice(skip, skip + limit);
  const hasMore = found.length > skip + limit;
  const { addLines, read } = batchReader(table);
  await addLines(run, rows);
  const page: Page<Values> = { items: rows.map(read) };
  if (query.total !== false) {
    const hasSeenAll = limit > 0 && !last && offset <= NEAR && !hasMore;
    page.total = hasSeenAll ? found.length : (total ?? (await countRows(run, listing.unordered)));
  }
  if (hasMore) page.next = cursors.write(listing.terms.map((_, index) => rows.at(-1)![`p${index}`]));
  return page;
}
