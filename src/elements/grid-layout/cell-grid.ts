import { CrosshatchError } from '../../base/errors.js';
import { checkWhole, covers, formatArea, inReadingOrder, overlaps, toArea } from './area.js';
import type { LayoutArea, LayoutAreaInit, LayoutCell } from './area.js';

/** Well within what browsers draw: Firefox stops at 10,000 grid lines. */
export const MAX_TRACKS = 5000;

const outOfBounds = (message: string): CrosshatchError => new CrosshatchError('out-of-bounds', message);

function checkCount(name: 'columns' | 'rows', count: number): void {
  if (checkWhole(name, count) < 1) throw outOfBounds(`"${name}" must be at least 1, not ${count}.`);
  if (count > MAX_TRACKS) throw new CrosshatchError('limit', `A layout has at most ${MAX_TRACKS} ${name}.`);
}

/** The rules of a grid layout: which item has which cells, and where the next one goes. What throws changes nothing. */
export class CellGrid<Item> {
  #columns = 1;
  #rows = 1;
  #cursor: LayoutCell = { column: 0, row: 0 };
  #areas = new Map<Item, LayoutArea>();

  get columns(): number {
    return this.#columns;
  }

  set columns(count: number) {
    checkCount('columns', count);
    this.#refuseCut(`${count} columns`, (area) => area.lastColumn >= count);
    this.#columns = count;
    if (this.#cursor.column >= count) this.newLine();
  }

  get rows(): number {
    return this.#rows;
  }

  set rows(count: number) {
    checkCount('rows', count);
    this.#refuseCut(`${count} rows`, (area) => area.lastRow >= count);
    if (count < this.#rows && this.#cursor.row > count) this.#cursor = { column: 0, row: count };
    this.#rows = count;
  }

  /** It may be below the last row: rows are added when something is put there. */
  get cursor(): LayoutCell {
    return { ...this.#cursor };
  }

  set cursor(cell: LayoutCell) {
    const { column, row } = toArea(cell);
    if (column < 0 || row < 0 || column >= this.#columns) {
      throw outOfBounds(`The cursor cannot go to column ${column}, row ${row} in ${this.#columns} columns.`);
    }
    this.#cursor = { column, row };
  }

  /** Every item with its area, in reading order. */
  get entries(): [Item, Readonly<LayoutArea>][] {
    return [...this.#areas].sort(([, a], [, b]) => inReadingOrder(a, b));
  }

  areaOf(item: Item): LayoutArea | undefined {
    const area = this.#areas.get(item);
    return area && { ...area };
  }

  itemAt(cell: LayoutCell): Item | undefined {
    for (const [item, area] of this.#areas) if (covers(area, cell)) return item;
    return undefined;
  }

  itemsIn(area: LayoutArea): Item[] {
    const items: Item[] = [];
    for (const [item, other] of this.#areas) if (overlaps(area, other)) items.push(item);
    return items;
  }

  /** Gives an item an area, or a new one if it has one already. */
  place(item: Item, init: LayoutAreaInit): void {
    const area = toArea(init);
    if (area.column < 0 || area.row < 0 || area.lastColumn >= this.#columns || area.lastRow >= this.#rows) {
      const size = `${this.#columns} columns and ${this.#rows} rows`;
      throw outOfBounds(`The area "${formatArea(area)}" is outside the layout's ${size}. Raise those first.`);
    }
    const rival = this.itemsIn(area).find((other) => other !== item);
    if (rival !== undefined) {
      const taken = formatArea(this.#areas.get(rival)!);
      throw new CrosshatchError('overlap', `The area "${formatArea(area)}" overlaps "${taken}", which is taken.`);
    }
    this.#areas.set(item, area);
    if (covers(area, this.#cursor)) this.#cursor = this.#cellAfter(area, this.#cursor);
  }

  /** Puts an item in the first free cell from the cursor on. */
  flow(item: Item): void {
    let cell = this.#cursor;
    let taker = this.itemAt(cell);
    while (taker !== undefined && taker !== item) {
      cell = this.#cellAfter(this.#areas.get(taker)!, cell);
      taker = this.itemAt(cell);
    }
    this.growTo(cell.row + 1);
    this.#cursor = cell;
    this.place(item, cell);
  }

  growTo(rows: number): void {
    if (rows > this.#rows) this.rows = rows;
  }

  remove(item: Item): void {
    this.#areas.delete(item);
  }

  clear(): void {
    this.#areas.clear();
    this.#cursor = { column: 0, row: 0 };
  }

  /** `next` takes the place of `old`. If both are here they swap, and if `old` is not, `next` is added. */
  replace(old: Item, next: Item): void {
    const [oldArea, nextArea] = [this.#areas.get(old), this.#areas.get(next)];
    if (!oldArea) return nextArea ? undefined : this.flow(next);
    if (nextArea) this.#areas.set(old, nextArea);
    else this.#areas.delete(old);
    this.#areas.set(next, oldArea);
  }

  newLine(): void {
    this.#cursor = { column: 0, row: this.#cursor.row + 1 };
  }

  space(): void {
    this.#cursor = this.#cellAfter(toArea(this.#cursor), this.#cursor);
  }

  insertRow(index: number): void {
    this.#checkRow(index, this.#rows);
    this.rows++;
    const shift = (row: number): number => (row >= index ? row + 1 : row);
    for (const [item, area] of this.#areas) {
      this.#areas.set(item, { ...area, row: shift(area.row), lastRow: shift(area.lastRow) });
    }
    this.#cursor = { ...this.#cursor, row: shift(this.#cursor.row) };
  }

  /** Returns the items that started in the row, and went with it. */
  removeRow(index: number): Item[] {
    this.#checkRow(index, this.#rows - 1);
    const removed: Item[] = [];
    for (const [item, area] of this.#areas) {
      if (area.row === index) removed.push(item);
      else if (area.lastRow >= index) {
        this.#areas.set(item, { ...area, row: area.row > index ? area.row - 1 : area.row, lastRow: area.lastRow - 1 });
      }
    }
    for (const item of removed) this.remove(item);
    if (this.#rows === 1) {
      this.clear();
    } else {
      this.#rows--;
      if (this.#cursor.row > index) this.#cursor = { ...this.#cursor, row: this.#cursor.row - 1 };
    }
    return removed;
  }

  /** Where the cursor goes from `cell` to get past an area. */
  #cellAfter(area: LayoutArea, { row }: LayoutCell): LayoutCell {
    if (area.lastColumn + 1 < this.#columns) return { column: area.lastColumn + 1, row };
    return { column: 0, row: (area.column === 0 ? area.lastRow : row) + 1 };
  }

  #checkRow(index: number, last: number): void {
    if (checkWhole('row', index) < 0 || index > last)
      throw outOfBounds(`The row must be from 0 to ${last}, not ${index}.`);
  }

  #refuseCut(size: string, isCut: (area: LayoutArea) => boolean): void {
    const area = [...this.#areas.values()].find(isCut);
    if (area) throw outOfBounds(`${size} would cut the area "${formatArea(area)}". Move or remove its child first.`);
  }
}
