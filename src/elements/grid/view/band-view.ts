import { nothing, render } from 'lit';
import { isSameList } from '../../../base/values.js';
import { Outlet } from '../../../core/renderer.js';
import type { ColumnLayout } from '../columns/layout.js';
import type { GridHeading } from '../columns/options.js';
import { LABEL_BAND, type Band } from '../contract/view.js';
import { spanAt } from './bands.js';
import { columnPart } from './cell.js';
import { recycle } from './recycle.js';

/** What the header or the footer is to show. */
export interface BandFrame {
  layout: ColumnLayout;
  /** The columns that are drawn. */
  indexes: readonly number[];
  /** Changes when renderers are to run again. */
  revision: unknown;
}

class BandCell {
  readonly element = Object.assign(document.createElement('div'), { tabIndex: -1 });
  /** The key of its first column. */
  id = '';

  readonly #host: Element;
  readonly #label = Object.assign(document.createElement('div'), { className: 'label' });
  readonly #outlet: Outlet;
  /** What its attributes and its label were last made from. */
  #placedFor: unknown[] = [];
  #labelledFor: unknown[] = [];

  constructor(host: Element) {
    this.#host = host;
    this.#outlet = new Outlet(host, this.#label);
  }

  draw(band: Band, { layout, revision }: BandFrame, [first, last]: number[], previous: number): void {
    const { element } = this;
    const { name } = band;
    const column = layout.columns[first];
    const group = band.groupOf?.(column);
    const isHeader =
      name === LABEL_BAND ? !!(column.label || column.options.header) : name === 'group-header' && !!group;
    const parts = band.partsOf?.(column) ?? '';
    const placedFor = [name, layout, first, last, previous, isHeader, parts];
    if (!isSameList(placedFor, this.#placedFor)) {
      this.#placedFor = placedFor;
      const { classes, style } = layout.placeCell(first, last, previous);
      element.role = isHeader ? 'columnheader' : 'gridcell';
      element.className = group ? `${classes} group` : classes;
      element.part.value = `cell ${name}-cell ${group ? '' : columnPart(column.key)} ${parts}`.trim();
      element.style.cssText = style;
      element.dataset.label = column.label;
      element.ariaColIndex = String(first + 1);
      element.ariaColSpan = last > first ? String(last - first + 1) : null;
    }
    const sort = (isHeader && band.sortOf?.(column)) || null;
    if (element.ariaSort !== sort) element.ariaSort = sort;
    const heading = band.headingOf?.(column);
    const labelledFor = [heading, typeof heading === 'string' || revision];
    if (!isSameList(labelledFor, this.#labelledFor)) this.#showHeading(heading);
    this.#labelledFor = labelledFor;
    render(band.content?.(column), element, { host: this.#host });
  }

  release(): void {
    this.#outlet.clear();
    render(nothing, this.element);
  }

  #showHeading(heading: GridHeading | undefined): void {
    if (heading == null) this.#label.remove();
    else if (!this.#label.parentNode) this.element.prepend(this.#label);
    try {
      if (heading == null || typeof heading === 'string') this.#outlet.show(heading);
      else this.#outlet.render(heading);
    } catch (error) {
      this.#outlet.show('');
      console.error('<x-grid> could not draw a header or footer.', error);
    }
  }
}

class BandRow {
  readonly element = Object.assign(document.createElement('div'), { role: 'row' });
  /** Its place in the section. */
  id = 0;
  cells: BandCell[] = [];
  parts?: string;

  release(): void {
    for (const cell of this.cells) cell.release();
  }
}

/** Draws the rows of the header or of the footer. */
export class BandView {
  readonly #host: Element;
  #rows: BandRow[] = [];

  constructor(host: Element) {
    this.#host = host;
  }

  draw(container: Element, bands: readonly Band[], rowsBefore: number, frame: BandFrame): void {
    const { layout, indexes } = frame;
    this.#rows = recycle(container, this.#rows, [...bands.keys()], () => new BandRow(), {});
    for (const row of this.#rows) {
      const { element } = row;
      const band = bands[row.id];
      const parts = `row ${band.name}-row ${band.parts ?? ''}`.trim();
      if (row.parts !== parts) {
        row.parts = parts;
        element.className = `row ${band.name}`;
        element.part.value = parts;
      }
      element.ariaRowIndex = String(rowsBefore + row.id + 1);
      const spans: number[][] = [];
      for (const index of indexes) if (index > (spans.at(-1)?.[1] ?? -1)) spans.push(spanAt(band, layout, index));
      const keys = spans.map(([first]) => layout.columns[first].key);
      row.cells = recycle(element, row.cells, keys, () => new BandCell(this.#host), {});
      row.cells.forEach((cell, at) => cell.draw(band, frame, spans[at], spans[at - 1]?.[1] ?? -1));
    }
  }
}
