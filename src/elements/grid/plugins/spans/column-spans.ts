import { CrosshatchError, describeValue, toError } from '../../../../base/errors.js';
import type { Column } from '../../columns/column.js';
import type { ColumnLayout } from '../../columns/layout.js';
import type { Extent } from '../../contract/view.js';

/** What is wrong with a cell. It becomes an error once it is known what to call the cell's row. */
export type Fault = (row: string) => Error;

export interface RowSpans {
  /** Those of more than one column, in order. */
  readonly extents: readonly Extent[];
  readonly fault?: Fault;
}

const MAX_REMEMBERED_ROWS = 500;

export const cellName = ({ key }: Column, row: string): string => `cell "${key}" of ${row}`;

function lengthOf(column: Column, item: unknown): number {
  const { colSpan } = column.options;
  const length = (typeof colSpan === 'function' ? colSpan(item) : colSpan) ?? 1;
  if (length === Infinity || (Number.isInteger(length) && length >= 1)) return length;
  throw new Error(`It is a whole number from 1, not ${describeValue(length)}.`);
}

/** Which cells of a row cover their neighbours, in one layout of the columns. */
export class ColumnSpans {
  readonly layout: ColumnLayout;
  readonly #spanning: number[];
  readonly #indexes: Map<string, number>;
  readonly #rows = new Map<unknown, RowSpans>();

  constructor(layout: ColumnLayout) {
    const { columns } = layout;
    this.layout = layout;
    this.#spanning = [...columns.keys()].filter((index) => columns[index].options.colSpan != null);
    this.#indexes = new Map(columns.map(({ key }, index) => [key, index]));
  }

  indexOf({ key }: Column): number {
    return this.#indexes.get(key) ?? -1;
  }

  of(item: unknown): RowSpans {
    if (this.#rows.size > MAX_REMEMBERED_ROWS) this.#rows.clear();
    if (!this.#rows.has(item)) this.#rows.set(item, this.#workOut(item));
    return this.#rows.get(item)!;
  }

  extentOf(item: unknown, index: number): Extent {
    return this.of(item).extents.find(([first, last]) => first <= index && index <= last) ?? [index, index];
  }

  /** Of two spans that overlap, the first is kept. */
  #workOut(item: unknown): RowSpans {
    const { columns } = this.layout;
    const extents: Extent[] = [];
    let fault: Fault | undefined;
    for (const first of this.#spanning) {
      const column = columns[first];
      const before = extents.at(-1);
      try {
        const last = this.#reach(first, lengthOf(column, item));
        if (last === first) continue;
        if (!before || before[1] < first) extents.push([first, last]);
        else fault ??= (row) => overlapOfColumns(column, columns[before[0]], row);
      } catch (cause) {
        const reason = toError(cause).message;
        fault ??= (row) =>
          new CrosshatchError('invalid', `The colSpan of the ${cellName(column, row)} failed. ${reason}`, { cause });
      }
    }
    return { extents, fault };
  }

  /** A span ends where frozen and scrolling columns meet, since no cell can be both. */
  #reach(first: number, length: number): number {
    const { layout } = this;
    const canCover = (index: number): boolean =>
      index < layout.columns.length && !layout.columns[index].builtIn && layout.sideOf(index) === layout.sideOf(first);
    let last = first;
    while (last + 1 < first + length && canCover(last + 1)) last++;
    return last;
  }
}

function overlapOfColumns(column: Column, covering: Column, row: string): Error {
  const message = `The ${cellName(column, row)} spans columns, but lies under the span of "${covering.key}".`;
  return new CrosshatchError('overlap', message);
}
