import { sql } from 'kysely';
import { tieSql, type Listing, type Place } from './listing.js';
import { orderSql, reversed, type Term } from './order.js';
import type { Run } from './reading.js';
import type { Sql } from './table.js';

/** How many rows before a position are looked at, to see where its ties begin without counting from the top. */
const LOOK_BACK = 1000;

export async function countRows(run: Run, rows: Sql): Promise<number> {
  const [{ total }] = await run(sql`select count(*) as total ${rows}`);
  return Number(total);
}

/**
 * Finds the row at a position one term at a time: the first term's value there, and then the position among the rows
 * that share it. Each step reads a single column, so an index on that column is all that it needs.
 */
async function findIn(run: Run, listing: Listing, terms: Term[], position: number): Promise<Place | undefined> {
  async function from(place: Place, ties: Sql[], skip: number): Promise<Place | undefined> {
    const term = terms[place.length];
    const count = (...conditions: Sql[]): Promise<number> => countRows(run, listing.among([...ties, ...conditions]));
    if (term === terms.at(-1)) {
      const keys = sql`select ${term.value} as v ${listing.among(ties)} order by ${orderSql([term])[0]}`;
      const [row] = await run(sql`select ${term.textOf(sql`v`)} as text from (${keys} limit 1 offset ${skip}) as k`);
      return row && [...place, row.text];
    }

    const spelling = await listing.spell(run, terms, place.length, ties);
    const within = (text: string | null, among: number): Promise<Place | undefined> =>
      from([...place, text], [...ties, tieSql(term, spelling, text)], among);
    const emptyBefore = term.isEmptyFirst ? await count(tieSql(term, spelling, null)) : 0;
    if (skip < emptyBefore) return within(null, skip);

    const amongFilled = skip - emptyBefore;
    const seen = Math.min(amongFilled, LOOK_BACK) + 1;
    const values = sql`select ${spelling.value} as v ${listing.among([...ties, spelling.isFilled])}
      order by ${spelling.order} limit ${seen} offset ${amongFilled + 1 - seen}`;
    const counts = sql`select v, count(*) as ties, sum(count(*)) over () as found from (${values}) as w group by v`;
    const [last] = await run(sql`select ${term.textOf(sql`v`)} as text, ties, found from (${counts}) as c
      order by v ${sql.raw(term.isDescending ? 'asc' : 'desc')} limit 1`);
    if (Number(last?.found) !== seen) {
      return term.isEmptyFirst ? undefined : within(null, amongFilled - (await count(spelling.isFilled)));
    }
    if (Number(last.ties) <= LOOK_BACK) return within(last.text, Number(last.ties) - 1);
    const isEarlier = sql`${spelling.value} ${sql.raw(term.isDescending ? '>' : '<')} ${term.bind(last.text!)}`;
    return within(last.text, amongFilled - (await count(spelling.isFilled, isEarlier)));
  }

  return from([], [], position);
}

/** The place of the row at a position, if there is one. With the total, it is found from the nearer end. */
export function findPlace(run: Run, listing: Listing, position: number, total?: number): Promise<Place | undefined> {
  const isEndNearer = total !== undefined && position < total && position > total / 2;
  if (isEndNearer) return findIn(run, listing, reversed(listing.terms), total - 1 - position);
  return findIn(run, listing, listing.terms, position);
}
