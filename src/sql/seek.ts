import { sql } from 'kysely';
import { tieSql, type Listing, type Ordered, type Place } from './listing.js';
import { orderSql, type Term } from './order.js';
import { orderAmongEmpty, type Spelling } from './plans.js';
import type { Run } from './reading.js';
import type { Sql } from './table.js';

/** Rows that follow one another, and that an index can give as one range. */
export interface Stretch extends Ordered {
  /** Stretches that hold at least the first `limit` of these rows, and give them sooner. */
  shortened?(limit: number): Promise<Stretch[]>;
}

const beyond = ({ isDescending }: Term): Sql => sql.raw(isDescending ? '<' : '>');

/** Cuts the rows of a listing into stretches. One condition joined by `or` would say the same, but use no index. */
export class Seeker {
  readonly #run: Run;
  readonly #listing: Listing;

  constructor(run: Run, listing: Listing) {
    this.#run = run;
    this.#listing = listing;
  }

  /** Every row, in order. */
  fromStart(): Promise<Stretch[]> {
    return this.#fromStart(0, []);
  }

  /** The same among the rows that pass `ties`, which are alike in the terms before `index`. */
  async #fromStart(index: number, ties: Sql[]): Promise<Stretch[]> {
    const { terms } = this.#listing;
    if (index === terms.length - 1) return [{ conditions: ties, order: orderSql([terms[index]]) }];
    const spelling = await this.#listing.spell(this.#run, terms, index, ties);
    const halves = [this.#filled(index, spelling, ties), this.#empty(index, spelling, ties)];
    return terms[index].isEmptyFirst ? halves.reverse() : halves;
  }

  /** The rows after a place, in order. */
  after(place: Place): Promise<Stretch[]> {
    return this.#after(place, 0, []);
  }

  /** The same among the rows that pass `ties`, which share the place's values before `index`. */
  async #after(place: Place, index: number, ties: Sql[]): Promise<Stretch[]> {
    const { terms } = this.#listing;
    const term = terms[index];
    const key = terms.at(-1)!;
    const lastKey = key.bind(place.at(-1)!);
    const hasLaterKey = sql`${key.value} ${beyond(key)} ${lastKey}`;
    if (term === key) return [{ conditions: [...ties, hasLaterKey], order: orderSql([key]) }];

    const text = place[index];
    const spelling = await this.#listing.spell(this.#run, terms, index, ties);
    const tied = (): Promise<Stretch[]> => this.#after(place, index + 1, [...ties, tieSql(term, spelling, text)]);
    if (text === null) {
      const rest = terms[index + 1] === key ? [this.#empty(index, spelling, [...ties, hasLaterKey])] : await tied();
      return term.isEmptyFirst ? [...rest, this.#filled(index, spelling, ties)] : rest;
    }

    const empty = term.isEmptyFirst ? [] : [this.#empty(index, spelling, ties)];
    const runsWithKey = terms[index + 1] === key && term.isDescending === key.isDescending;
    const isOneRange = runsWithKey && this.#listing.planner && !spelling.hasLongTies;
    const isLater = isOneRange
      ? sql`(${spelling.value}, ${key.value}) ${beyond(term)} (${term.bind(text)}, ${lastKey})`
      : sql`${spelling.value} ${beyond(term)} ${term.bind(text)}`;
    return [...(isOneRange ? [] : await tied()), this.#filled(index, spelling, [...ties, isLater]), ...empty];
  }

  /** The rows that have no value for the term at `index`. */
  #empty(index: number, spelling: Spelling, given: Sql[]): Stretch {
    const later = this.#listing.terms.slice(index + 1);
    const whole = { conditions: [...given, spelling.isEmpty], order: orderSql(later) };
    const { emptyRanges } = spelling;
    if (!emptyRanges) return whole;

    // The database would walk along the keys until it meets empty values, which may all be at the far end.
    const [key] = later;
    const shortened = (limit: number): Promise<Stretch[]> => {
      const firstKeys = emptyRanges.map(
        (range) => sql`(select ${key.value} ${this.#listing.among([...given, range])}
          order by ${orderAmongEmpty(spelling, key)} limit ${limit})`,
      );
      const isAmongFirst = this.#listing.planner!.isAmongFirst(key.value, sql.join(firstKeys, sql` union all `));
      return Promise.resolve([{ ...whole, conditions: [...whole.conditions, isAmongFirst] }]);
    };
    return { ...whole, shortened };
  }

  /** The rows that have any value for it. */
  #filled(index: number, spelling: Spelling, given: Sql[]): Stretch {
    const [term, ...later] = this.#listing.terms.slice(index);
    const conditions = [...given, spelling.isFilled];
    const whole = { conditions, order: [spelling.order, ...orderSql(later)] };
    if (!spelling.hasLongTies) return whole;

    // The database would sort all the ties of the last value, to return a few of them.
    const shortened = async (limit: number): Promise<Stretch[]> => {
      const values = sql`select ${spelling.value} as v ${this.#listing.among(conditions)}
        order by ${spelling.order} limit 1 offset ${limit - 1}`;
      const [last] = await this.#run(sql`select ${term.textOf(sql`v`)} as text from (${values}) as w`);
      if (!last) return [whole];
      const isEarlier = sql`${term.bind(last.text!)} ${beyond(term)} ${spelling.value}`;
      const tied = await this.#fromStart(index + 1, [...given, tieSql(term, spelling, last.text)]);
      return [{ ...whole, conditions: [...conditions, isEarlier] }, ...tied];
    };
    return { ...whole, shortened };
  }
}
