import { sql } from 'kysely';
import { CrosshatchError } from '../../base/errors.js';
import { runInSlices, type Work } from '../../base/slices.js';
import { cellLimitOf } from '../../data/pivot/crosstab.js';
import { isPeriod, type CheckedPivotQuery, type PivotResult } from '../../data/pivot/query.js';
import { Tallies, type Tally } from '../../data/pivot/tallies.js';
import type { Span } from '../../data/pivot/time-zone.js';
import { resolvePath } from '../../data/query/model-path.js';
import type { Run } from '../reading.js';
import { Rows, type View } from '../rows.js';
import type { TextRow } from '../select.js';
import { pivotFigureOf, type PivotFigure } from './figures.js';
import { groupingOf, type Grouping } from './groupings.js';
import { cellsSql, readCell, type Selection } from './statements.js';
import { selectSpans } from './zone-spans.js';

/** Most pivots have fewer cells, and most of those with too many columns show that within as many. */
const FIRST_CELLS = 10_000;

function countIn(tally: Tally, records: number): void {
  tally.count += records;
}

/** The selects of one pivot. How many there are depends on the query alone. */
class PivotReading {
  readonly #run: Run;
  readonly #view: View;
  readonly #query: CheckedPivotQuery;
  readonly #rows: readonly Grouping[];
  readonly #columns: readonly Grouping[];
  readonly #figures: readonly PivotFigure[];
  readonly #records: Pick<Selection, 'buckets' | 'matching'>;

  constructor(run: Run, view: View, query: CheckedPivotQuery, spans: ReadonlyMap<string, Span[]>) {
    const rows = new Rows(view);
    this.#run = run;
    this.#view = view;
    this.#query = query;
    [this.#rows, this.#columns] = [query.rows, query.columns].map((dimensions) =>
      dimensions.map((each) => groupingOf(view, rows.operand(each.path), each, spans.get(each.path) ?? [])),
    );
    this.#figures = query.values.map((measure) => pivotFigureOf(rows, view, measure));
    const where = rows.test(query.filter);
    this.#records = { buckets: view.table.dialect.buckets, matching: sql`from ${rows.from()} where ${where}` };
  }

  async read(): Promise<PivotResult> {
    const tallies = await this.#readInnermost();
    const wholes = this.#figuresOf('whole');
    const selects = [...(wholes.length ? [wholes] : []), ...this.#figuresOf('middle').map((figure) => [figure])];
    for (let down = 0; down <= this.#rows.length; down++) {
      for (let across = 0; across <= this.#columns.length; across++) {
        for (const figures of selects) await this.#readSubtotals(tallies, down, across, figures);
      }
    }
    return runInSlices(tallies.finish());
  }

  #figuresOf(kind: PivotFigure['kind']): PivotFigure[] {
    return this.#figures.filter((figure) => figure.kind === kind);
  }

  async #readInnermost(): Promise<Tallies> {
    const { model } = this.#view.table;
    const groupings = [...this.#rows, ...this.#columns];
    const selection = { ...this.#records, groupings, figures: this.#figuresOf('added') };
    const makers = this.#figures.map(({ make }) => make);
    const limit = cellLimitOf(this.#query);
    for (let most = FIRST_CELLS; ; most = limit) {
      const tallies = new Tallies(this.#query, (path) => resolvePath(model, path).type, makers);
      const cells = await this.#run(sql`${cellsSql(selection)} limit ${sql.lit(most + 1)}`);
      await runInSlices(this.#enter(tallies, selection, this.#rows.length, cells, countIn));
      if (cells.length <= most) return tallies;
      if (most >= limit) tallies.refuseMoreCells();
    }
  }

  async #readSubtotals(tallies: Tallies, down: number, across: number, figures: PivotFigure[]): Promise<void> {
    const groupings = [...this.#rows.slice(0, down), ...this.#columns.slice(0, across)];
    const selection = { ...this.#records, groupings, figures };
    const cells = await this.#run(cellsSql(selection));
    const entered = new Set<Tally>();
    const checkNew = (tally: Tally): void => {
      if (entered.has(tally)) this.#refuseSplitGroup(figures[0]);
      entered.add(tally);
    };
    await runInSlices(this.#enter(tallies, selection, down, cells, checkNew));
  }

  *#enter(
    tallies: Tallies,
    selection: Selection,
    rowLevels: number,
    cells: readonly TextRow[],
    visit: (tally: Tally, records: number) => void,
  ): Work {
    const places = selection.figures.map((figure) => this.#figures.indexOf(figure));
    for (const cell of cells) {
      const { values, count, figures } = readCell(selection, cell);
      const tally = tallies.at(values.slice(0, rowLevels), values.slice(rowLevels));
      visit(tally, count);
      figures.forEach((figure, at) => tally.figures[places[at]].add(figure));
      yield;
    }
  }

  /** Two groups of the database read as one value, and such a figure cannot be made from theirs. */
  #refuseSplitGroup(figure: PivotFigure): never {
    const { op, path } = this.#query.values[this.#figures.indexOf(figure)];
    const problem = `The database cannot find the ${op} of "${path}" in these groups`;
    throw new CrosshatchError('unsupported', `${problem}, since it holds one group's value in several forms.`);
  }
}

export async function selectPivot(run: Run, view: View, query: CheckedPivotQuery): Promise<PivotResult> {
  const spans = new Map<string, Span[]>();
  for (const { path, by } of [...query.rows, ...query.columns]) {
    if (isPeriod(by) && !spans.has(path)) spans.set(path, await selectSpans(run, view, query, path));
  }
  return new PivotReading(run, view, query, spans).read();
}
