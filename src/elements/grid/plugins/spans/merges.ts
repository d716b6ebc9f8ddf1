import { CrosshatchError, describeValue, toError } from '../../../../base/errors.js';
import { isEmpty, isSame } from '../../../../base/values.js';
import { isRecordRow, type Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { cellName, type ColumnSpans } from './column-spans.js';

/** How many rows one press of a key passes at most, so that it answers at once. */
const MAX_STRIDE = 10_000;

export const rowName = ({ key }: Row): string => `the row with the key ${describeValue(key)}`;

function areEqual({ options: { mergeRows }, read }: Column, above: unknown, below: unknown): boolean {
  if (typeof mergeRows === 'function') return mergeRows(above, below);
  const value = read(below);
  return !isEmpty(value) && isSame(value, read(above));
}

/** Which cells are one with the cell above. It asks only about neighbours, so a run may be of any length. */
export class Merges {
  readonly #grid: BuiltInContext;
  readonly #spans: ColumnSpans;
  readonly #report: (error: Error) => void;

  constructor(grid: BuiltInContext, spans: ColumnSpans, report: (error: Error) => void) {
    this.#grid = grid;
    this.#spans = spans;
    this.#report = report;
  }

  joinsAbove(index: number, column: Column): boolean {
    const { results, view, element } = this.#grid;
    if (index <= view.scroll.span.from || index >= view.scroll.span.to) return false;
    const above = results.rows.rowAt(index - 1);
    const below = results.rows.rowAt(index);
    if (!isRecordRow(above) || !isRecordRow(below) || element.isDetailsOpen(above.key)) return false;
    try {
      return areEqual(column, above.item, below.item) && this.#lineUp(column, above, below);
    } catch (cause) {
      const message = `The ${cellName(column, rowName(below))} could not be merged. ${toError(cause).message}`;
      this.#report(new CrosshatchError('invalid', message, { cause }));
      return false;
    }
  }

  /** The last row of a merged cell in one direction, as far as the rows are at hand. */
  endOf(index: number, column: Column, step: 1 | -1): number {
    let end = index;
    while (Math.abs(end - index) < MAX_STRIDE && this.joinsAbove(step > 0 ? end + 1 : end, column)) end += step;
    return end;
  }

  /** Whether two cells of equal value make a rectangle. If a span covers just one of them, the two overlap. */
  #lineUp(column: Column, ...rows: [Row, Row]): boolean {
    const spans = this.#spans;
    const at = spans.indexOf(column);
    const extents = rows.map(({ item }) => spans.extentOf(item, at));
    const [coveredAt, alsoCovered] = [0, 1].filter((each) => extents[each][0] < at);
    if (coveredAt === undefined) return isSame(extents[0], extents[1]);
    if (alsoCovered === undefined) {
      const { key } = spans.layout.columns[extents[coveredAt][0]];
      const cell = cellName(column, rowName(rows[coveredAt]));
      const message = `The ${cell} merges with its neighbour, but lies under the span of "${key}".`;
      this.#report(new CrosshatchError('overlap', message));
    }
    return false;
  }
}
