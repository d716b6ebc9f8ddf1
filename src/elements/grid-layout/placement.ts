import { toError } from '../../base/errors.js';
import { toAlignment, type LayoutAlignment } from './appearance.js';
import { parseArea, type LayoutArea } from './area.js';
import { CellGrid } from './cell-grid.js';

type Size = Partial<Record<'columns' | 'rows', number>>;

interface ChildRecord {
  /** The attributes as they were last read. They count again only when they change. */
  areaText?: string | null;
  alignText?: string | null;
  alignment: LayoutAlignment;
  /** The child is at the cursor only because its markup gave no usable area, so it makes way for one that does. */
  flowed?: boolean;
}

/** Markup has no caller to throw to, so a mistake in it is a warning. */
export function warnOnFailure(action: () => void, outcome: string): boolean {
  try {
    action();
    return true;
  } catch (thrown) {
    console.warn(`<x-grid-layout>: ${toError(thrown).message} ${outcome}`);
    return false;
  }
}

/** Keeps a `CellGrid` in step with a layout's children and their attributes. It never writes to a child. */
export class Placement {
  grid = new CellGrid<Element>();
  defaultAlignment: LayoutAlignment = 'top left';
  /** Sizes from attributes. They are applied together with the children, so their order does not matter. */
  pendingSize: Size = {};

  readonly #records = new Map<Element, ChildRecord>();

  alignmentOf(child: Element): LayoutAlignment | undefined {
    return this.#records.get(child)?.alignment;
  }

  align(child: Element, alignment: LayoutAlignment): void {
    this.#records.get(child)!.alignment = alignment;
  }

  /** Takes note of a child that code or a gesture has placed, whatever its `data-area` says. */
  settle(child: Element, alignment = this.defaultAlignment): void {
    Object.assign(this.#recordOf(child, alignment), { areaText: child.getAttribute('data-area'), flowed: false });
  }

  forget(child: Element): void {
    this.grid.remove(child);
    this.#records.delete(child);
  }

  /** Follows the children. With `isMarkup`, they are a stored layout that is being read for the first time. */
  read(children: Element[], isMarkup: boolean): void {
    const present = new Set(children);
    const gone = [...this.#records.keys()].filter((child) => !present.has(child));
    for (const child of gone) this.forget(child);
    if (gone.length > 0 && this.#records.size === 0) this.grid.clear();

    const size = Object.entries(this.pendingSize) as [keyof Size, number][];
    this.pendingSize = {};
    const unplaced = children.filter((child) => this.#needsPlace(child, size.length > 0));
    for (const child of unplaced) this.grid.remove(child);
    for (const [name, count] of size) {
      warnOnFailure(() => {
        this.grid[name] = count;
      }, `"${name}" stays as it was.`);
    }

    const flowing = new Set(unplaced);
    for (const child of unplaced) this.#placeByAttribute(child, flowing);
    for (const child of children.filter((each) => flowing.has(each))) {
      this.#records.get(child)!.flowed = true;
      warnOnFailure(() => this.grid.flow(child), 'The child is not drawn.');
    }
    const isStored = isMarkup && unplaced.length > 0 && children.every((child) => child.hasAttribute('data-area'));
    if (isStored) this.grid.cursor = { column: 0, row: this.grid.rows };
  }

  #recordOf(child: Element, alignment: LayoutAlignment): ChildRecord {
    const record = this.#records.get(child) ?? { alignment, alignText: null };
    this.#records.set(child, record);
    const text = child.getAttribute('data-align');
    if (text !== record.alignText) {
      record.alignText = text;
      warnOnFailure(() => {
        record.alignment = toAlignment(text ?? alignment);
      }, 'It is ignored.');
    }
    return record;
  }

  #needsPlace(child: Element, isResized: boolean): boolean {
    const record = this.#recordOf(child, this.defaultAlignment);
    const [before, text] = [record.areaText, child.getAttribute('data-area')];
    record.areaText = text;
    const wasRefused = !!record.flowed && text !== null;
    return text !== before || (isResized && wasRefused);
  }

  #placeByAttribute(child: Element, flowing: Set<Element>): void {
    const record = this.#records.get(child)!;
    const text = record.areaText;
    if (text == null) return;
    warnOnFailure(() => {
      const area = parseArea(text);
      if (area.lastColumn < this.grid.columns) this.#makeRoom(area, flowing);
      this.grid.place(child, area);
      record.flowed = false;
      flowing.delete(child);
    }, 'The child goes at the cursor instead.');
  }

  #makeRoom(area: LayoutArea, flowing: Set<Element>): void {
    this.grid.growTo(area.lastRow + 1);
    const rivals = this.grid.itemsIn(area);
    if (!rivals.every((rival) => this.#records.get(rival)?.flowed)) return;
    for (const rival of rivals) {
      this.grid.remove(rival);
      flowing.add(rival);
    }
  }
}
