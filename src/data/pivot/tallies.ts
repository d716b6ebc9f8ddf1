import type { Work } from '../../base/slices.js';
import type { Accumulator } from '../memory/accumulators.js';
import { Crosstab, type TypeReader } from './crosstab.js';
import type { Member } from './member.js';
import { pivotPaths, type CheckedPivotQuery, type PivotCell, type PivotResult } from './query.js';

/** The running figures of one cell. */
export interface Tally {
  readonly row: Member;
  readonly column: Member;
  count: number;
  /** One for each of the query's values. */
  readonly figures: readonly Accumulator[];
}

/** The cells of a pivot while it is worked out. Records go into the innermost, which are added up at the end. */
export class Tallies {
  readonly #query: CheckedPivotQuery;
  readonly #typeOf: TypeReader;
  readonly #makers: readonly (() => Accumulator)[];
  readonly #table: Crosstab<Tally>;

  constructor(query: CheckedPivotQuery, typeOf: TypeReader, makers: readonly (() => Accumulator)[]) {
    this.#query = query;
    this.#typeOf = typeOf;
    this.#makers = makers;
    this.#table = new Crosstab(query, typeOf);
    this.at([], []);
  }

  /** The cell with some values. A new one is made with its subtotals, so that the limits count those at once. */
  at(row: readonly unknown[], column: readonly unknown[]): Tally {
    return this.#tallyOf(this.#table.rows.memberAt(row), this.#table.columns.memberAt(column));
  }

  refuseMoreCells(): never {
    return this.#table.refuseMoreCells();
  }

  *finish(): Work<PivotResult> {
    const { rows, columns } = this.#query;
    for (const tally of this.#table) {
      if (tally.row.level === rows.length - 1 && tally.column.level === columns.length - 1) yield this.#addUp(tally);
    }
    const cells: PivotCell[] = [];
    for (const { row, column, count, figures } of this.#table) {
      for (const figure of figures) if (figure.settle) yield* figure.settle();
      cells.push({ row: row.values, column: column.values, count, values: figures.map((figure) => figure.result()) });
      yield;
    }
    return { cells, types: Object.fromEntries(pivotPaths(this.#query).map((path) => [path, this.#typeOf(path)])) };
  }

  #tallyOf(row: Member, column: Member): Tally {
    const known = this.#table.get(row, column);
    if (known) return known;
    if (row.parent) this.#tallyOf(row.parent, column);
    if (column.parent) this.#tallyOf(row, column.parent);
    return this.#table.add(row, column, { row, column, count: 0, figures: this.#makers.map((make) => make()) });
  }

  #addUp(innermost: Tally): void {
    for (let row: Member | undefined = innermost.row; row; row = row.parent) {
      for (let column: Member | undefined = innermost.column; column; column = column.parent) {
        const total = this.#table.get(row, column)!;
        if (total === innermost) continue;
        total.count += innermost.count;
        total.figures.forEach((figure, at) => figure.merge(innermost.figures[at]));
      }
    }
  }
}
