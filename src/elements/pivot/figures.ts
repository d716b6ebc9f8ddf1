import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { runInSlices } from '../../base/slices.js';
import { isSame } from '../../base/values.js';
import type { Cube } from '../../data/pivot/cube.js';
import { measureText } from '../../data/pivot/notation.js';
import { readCube, type CubeQuery } from '../../data/pivot/read-cube.js';
import type { Source } from '../../data/sources/source.js';
import { keptWhere } from './arrange.js';
import type { Catalog } from './catalog.js';
import type { PivotProperties } from './properties.js';
import type { References } from './references.js';
import { isExpansion, isSort, type PivotState } from './state.js';
import { PivotTable } from './table.js';
import { parseValue } from './terms.js';

/** All that a table is made from. */
export interface Question {
  items?: readonly unknown[];
  source?: Source<unknown>;
  references: References;
  catalog: Catalog;
  state: PivotState;
  filter: PivotProperties['filter'];
  timeZone?: string;
  /** Changes when the same source or array may have other records. */
  revision: number;
}

/** A pivot without values counts its records. */
const valuesOf = ({ values }: PivotState): string[] => (values.length > 0 ? values : ['count']);

/** Whether two questions differ at most in how new the records are, or in how they show. */
function asksTheSame(a: Question, b: Question): boolean {
  const gist = ({ state, filter, timeZone }: Question): unknown[] => [
    [state.rows, state.columns, valuesOf(state)],
    filter ?? undefined,
    timeZone,
  ];
  return a.references === b.references && isSame(gist(a), gist(b));
}

const hasSameCube = (a: Question, b: Question): boolean =>
  asksTheSame(a, b) && a.items === b.items && a.revision === b.revision && a.catalog.locale === b.catalog.locale;

const hasSameTable = (a: Question, b: Question): boolean =>
  hasSameCube(a, b) && a.catalog === b.catalog && isSame(a.state.sort, b.state.sort);

export function check({ state, catalog }: Question): void {
  const refuse = (message: string): never => {
    throw new CrosshatchError('invalid', message);
  };
  const [unknown] = keptWhere(state, (path) => catalog.has(path)).lost;
  if (unknown) refuse(`The records have no field ${describeValue(unknown)}.`);
  if (state.sort && !isSort(state.sort)) refuse("A pivot's sort is { direction: 'asc' | 'desc', value, column }.");
  if (!isExpansion(state.expansion ?? {})) refuse("A pivot's expansion has { keys } or { except } for each axis.");
}

export function cubeFor(
  { items, source, catalog, state, filter, timeZone }: Question,
  signal: AbortSignal,
): Promise<Cube> {
  const { model, locale } = catalog;
  const query: CubeQuery = {
    rows: state.rows,
    columns: state.columns,
    values: valuesOf(state).map((entry) => measureText(parseValue(entry))),
    filter: typeof filter === 'function' ? filter : catalog.fixDates(filter),
    timeZone,
    locale,
  };
  return readCube({ items, source, model }, query, { signal });
}

/** The answer that shows, and the question that it was for. */
export interface Shown<Answer> {
  answer: Answer;
  question: Question;
}

type Solver<Answer> = (question: Question, signal: AbortSignal, shown?: Shown<Answer>) => Promise<Answer>;

/** Labels and sorts a cube. */
export async function tableOf(cube: Cube, question: Question, signal: AbortSignal): Promise<PivotTable> {
  const { state, catalog, references } = question;
  const titles = await references.titlesIn(cube, signal);
  const table = new PivotTable(cube, { ...state, values: valuesOf(state) }, catalog, titles);
  await runInSlices(table.sort(state.sort), signal);
  return table;
}

export const tableFor: Solver<PivotTable> = async (question, signal, shown) => {
  check(question);
  const cube = shown && hasSameCube(shown.question, question) ? shown.answer.cube : await cubeFor(question, signal);
  return tableOf(cube, question, signal);
};

/** Keeps an answer to the latest question. The old one stays until the new one is whole. */
export class Figures<Answer> {
  /** With an `error` too, it is the last answer to the same question, and may be out of date. */
  shown?: Shown<Answer>;
  error?: Error;

  readonly #solve: Solver<Answer>;
  readonly #onChange: () => void;
  #latest?: Question;
  #running?: { question: Question; stop: AbortController };

  constructor(solve: Solver<Answer>, onChange: () => void) {
    this.#solve = solve;
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return !!this.#running;
  }

  /** Whether the table that shows is for other fields or another filter than those now asked for. */
  get isStale(): boolean {
    return !!this.shown && !!this.#latest && !asksTheSame(this.shown.question, this.#latest);
  }

  ask(question: Question): void {
    if (this.#latest && hasSameTable(this.#latest, question)) return;
    this.#latest = question;
    // Newer records wait their turn, or a steady stream of them would keep every answer from the screen.
    if (!this.#running || !asksTheSame(this.#running.question, question)) void this.#answer(question);
  }

  /** Stops work that no one would see. The next question takes it up again. */
  pause(): void {
    if (!this.#running) return;
    this.#running.stop.abort();
    this.#running = undefined;
    this.#latest = undefined;
  }

  clear(): void {
    this.pause();
    this.#latest = undefined;
    this.shown = undefined;
    this.error = undefined;
  }

  async #answer(question: Question): Promise<void> {
    this.#running?.stop.abort();
    this.#running = { question, stop: new AbortController() };
    const { signal } = this.#running.stop;
    if (!this.shown) this.error = undefined;
    const outcome = await this.#solve(question, signal, this.shown).then((answer) => ({ answer }), toError);
    if (signal.aborted) return;
    this.#running = undefined;
    if ('answer' in outcome) {
      this.shown = { answer: outcome.answer, question };
      this.error = undefined;
    } else {
      this.error = outcome;
      const { code = 'unavailable' } = outcome as CrosshatchError;
      if (this.isStale || ['forbidden', 'invalid', 'limit'].includes(code)) this.shown = undefined;
    }
    if (this.#latest !== question) void this.#answer(this.#latest!);
    this.#onChange();
  }
}
