import { sql } from 'kysely';
import type { Estimate, Planner } from './dialects/dialect.js';
import { orderSql, type Term } from './order.js';
import type { Run } from './reading.js';
import type { Sql, Table } from './table.js';

/** An index that is made or dropped is noticed after this long. */
const REMEMBERED_MS = 60_000;
const REMEMBERED_CHOICES = 500;
/** In the planner's units: about what it takes to sort a few hundred tied rows. */
const COST_OF_LONG_TIES = 1000;

/** How to say a term, so that an index serves it. */
export interface Spelling {
  value: Sql;
  isFilled: Sql;
  isEmpty: Sql;
  /** Among filled values. */
  order: Sql;
  /** The index gives this term's order but not that of its ties, and there are many of those to sort. */
  hasLongTies?: boolean;
  /** The kinds of empty value, if the index has each as one range in the order of the key. */
  emptyRanges?: Sql[];
}

interface Choice {
  index: number;
  hasLongTies: boolean;
  hasEmptyRanges: boolean;
  expires: number;
}

/** The rows that a term is to put in order. */
export interface Candidates {
  /** Names the term among those of the table's sorts. */
  id: string;
  from: Sql;
  ties: Sql[];
  /** The term, and those that break its ties. */
  terms: Term[];
}

const choicesByTable = new WeakMap<Table, Map<string, Choice>>();

/** Among filled values, `nulls first` and `nulls last` are the same order, but an index serves only its own. */
function spellingsOf(term: Term, value: Sql): Spelling[] {
  const { isDescending } = term;
  const byNull = { isFilled: sql`${value} is not null`, isEmpty: sql`${value} is null` };
  const { isFilled, isEmpty } = value === term.value ? byNull : term;
  const orders = [term.sort(value, isDescending, isDescending), term.sort(value, isDescending, !isDescending)];
  return orders.map((order) => ({ value, isFilled, isEmpty, order }));
}

function allSpellingsOf(term: Term): Spelling[] {
  const values = [term.stored, term.isValueIndexable && term.value, term.uncast?.column];
  return values.flatMap((value) => (value ? spellingsOf(term, value) : []));
}

async function sortsUncast(planner: Planner, run: Run, { uncast }: Term, from: Sql): Promise<boolean> {
  if (!uncast) return false;
  return (await planner.typeOf(run, uncast.column, from)) === uncast.type;
}

function emptyKindsOf(term: Term, { value, isEmpty }: Spelling): Sql[] {
  return term.isBlank && value !== term.value ? [sql`${value} is null`, term.isBlank] : [isEmpty];
}

/** The order of a key among the rows that share an empty value, as an index of the two has it. */
export function orderAmongEmpty({ value }: Spelling, key: Term): Sql {
  return sql.join([key.sort(value, key.isDescending, key.isDescending), ...orderSql([key])]);
}

async function hasEmptyRanges(
  planner: Planner,
  run: Run,
  { from, ties, terms }: Candidates,
  spelling: Spelling,
): Promise<boolean> {
  if (ties.length || terms.length !== 2) return false;
  const [term, key] = terms;
  for (const kind of emptyKindsOf(term, spelling)) {
    const first = sql`select 1 from ${from} where ${kind} order by ${orderAmongEmpty(spelling, key)} limit 1`;
    const { sorts, filters } = await planner.estimate(run, first);
    if (sorts || filters) return false;
  }
  return true;
}

async function choose(planner: Planner, run: Run, candidates: Candidates): Promise<Choice> {
  const { from, ties } = candidates;
  const [term, ...later] = candidates.terms;

  function planOf({ isFilled, order }: Spelling, tieBreakers: Term[] = []): Promise<Estimate> {
    const where = sql.join([...ties, isFilled], sql` and `);
    const orders = sql.join([order, ...orderSql(tieBreakers)]);
    return planner.estimate(run, sql`select 1 from ${from} where ${where} order by ${orders} limit 1`);
  }

  const spellings = allSpellingsOf(
    (await sortsUncast(planner, run, term, from)) ? term : { ...term, uncast: undefined },
  );
  const plans = [];
  for (const spelling of spellings) plans.push(await planOf(spelling));
  const costs = plans.map(({ cost }) => cost);
  const index = Math.max(0, costs.indexOf(Math.min(...costs)));
  const hasLongTies = !plans[index].sorts && (await planOf(spellings[index], later)).cost > COST_OF_LONG_TIES;
  return {
    index,
    hasLongTies,
    hasEmptyRanges: await hasEmptyRanges(planner, run, candidates, spellings[index]),
    expires: Date.now() + REMEMBERED_MS,
  };
}

/** Finds the spelling that an index has. It asks the planner and not the catalogue, so it also sees through views. */
export async function chooseSpelling(run: Run, table: Table, candidates: Candidates): Promise<Spelling> {
  const [term] = candidates.terms;
  const { planner } = table.dialect;
  if (!planner) {
    const { stored, isFilled, isEmpty, isDescending } = term;
    return { value: stored, isFilled, isEmpty, order: term.sort(stored, isDescending) };
  }
  const choices = choicesByTable.get(table) ?? new Map<string, Choice>();
  choicesByTable.set(table, choices);
  let choice = choices.get(candidates.id);
  if (!choice || choice.expires < Date.now()) {
    choice = await choose(planner, run, candidates);
    if (choices.size >= REMEMBERED_CHOICES) choices.clear();
    choices.set(candidates.id, choice);
  }
  const spelling = allSpellingsOf(term)[choice.index];
  const emptyRanges = choice.hasEmptyRanges ? emptyKindsOf(term, spelling) : undefined;
  return { ...spelling, hasLongTies: choice.hasLongTies, emptyRanges };
}
