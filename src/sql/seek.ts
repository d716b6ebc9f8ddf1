import { sql } from 'kysely';
import { tieSql, type Listing, type Place } from './listing.js';
import { orderSql, type Term } from './order.js';
import type { Spelling } from './plans.js';
import type { Run } from './reading.js';
import type { Sql } from './table.js';

/** Rows that follow one another, and that an index can give as one range. */
export interface Stretch {
  conditions: Sql[];
  order: Sql[];
}

const beyond = ({ isDescending }: Term): Sql => sql.raw(isDescending ? '<' : '>');

/** The rows that pass `ties`, parted into those that have a value for the first of `terms` and those that have none. */
function halvesOf([term, ...later]: Term[], spelling: Spelling, ties: Sql[]): { filled: Stretch; empty: Stretch } {
  return {
    filled: { conditions: [...ties, spelling.isFilled], order: [spelling.order, ...orderSql(later)] },
    empty: { conditions: [...ties, tieSql(term, spelling, null)], order: orderSql(later) },
  };
}

/** Every row, in order. */
export async function stretchesFromStart(run: Run, listing: Listing): Promise<Stretch[]> {
  const { terms } = listing;
  if (terms.length === 1) return [{ conditions: [], order: orderSql(terms) }];
  const { filled, empty } = halvesOf(terms, await listing.spell(run, terms, 0, []), []);
  return [filled, empty];
}

/** The rows after a place, in order. One condition joined by `or` would say the same, but no index would serve it. */
export async function stretchesAfter(run: Run, listing: Listing, place: Place): Promise<Stretch[]> {
  const { terms } = listing;
  const key = terms.at(-1)!;
  const lastKey = key.bind(place.at(-1)!);

  async function from(index: number, ties: Sql[]): Promise<Stretch[]> {
    const term = terms[index];
    if (term === key) {
      return [{ conditions: [...ties, sql`${key.value} ${beyond(key)} ${lastKey}`], order: orderSql([key]) }];
    }
    const text = place[index];
    const spelling = await listing.spell(run, terms, index, ties);
    const { filled, empty } = halvesOf(terms.slice(index), spelling, ties);
    const tied = (): Promise<Stretch[]> => from(index + 1, [...ties, tieSql(term, spelling, text)]);
    if (text === null) return [...(await tied()), ...(term.isEmptyFirst ? [filled] : [])];

    const rest = term.isEmptyFirst ? [] : [empty];
    const filledWhere = (condition: Sql): Stretch => ({ ...filled, conditions: [...filled.conditions, condition] });
    if (terms[index + 1] === key && term.isDescending === key.isDescending) {
      const isLater = sql`(${spelling.value}, ${key.value}) ${beyond(key)} (${term.bind(text)}, ${lastKey})`;
      return [filledWhere(isLater), ...rest];
    }
    return [...(await tied()), filledWhere(sql`${spelling.value} ${beyond(term)} ${term.bind(text)}`), ...rest];
  }

  return from(0, []);
}
