import { LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchError, describeValue } from '../../base/errors.js';
import { ChildrenController } from '../../core/children.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit } from '../../core/events.js';
import { isElement } from '../../core/windows.js';
import { toAlignment, toRatios, type LayoutAlignment } from './appearance.js';
import type { LayoutArea, LayoutAreaInit, LayoutCell } from './area.js';
import type { CellGrid } from './cell-grid.js';
import { ChangeLog } from './change-log.js';
import { EditingController } from './editing.js';
import { LayoutView } from './layout-view.js';
import { Placement, warnOnFailure } from './placement.js';
import { readLayout, settingsOf, writeMarkup, type StoredLayout } from './stored-layout.js';
import { gridLayoutStyles } from './styles.js';
import type { LayoutChangeDetail } from './types.js';

/**
 * Lays its children out in columns and rows. A child says where with `data-area` and `data-align`, or goes at the cursor.
 *
 * @remarks
 * - A refused call throws `overlap`, `out-of-bounds`, `invalid` or `limit`, and changes nothing. In markup, a bad
 *   `data-area` gives a warning, and its child goes at the cursor.
 * - `data-align` on a child is `top`, `middle`, `bottom` or `stretch`, and then `left`, `center`, `right` or `stretch`.
 * - On a grip, the arrow keys move, Shift with them resizes, Enter confirms and Escape undoes. A child that is in the
 *   way swaps places, or is pushed down.
 * - While the children are stacked, a grip changes their order. They keep their sizes for a wider screen.
 * - After an edit, rows that were added for an earlier one go if they are empty. With `collapse-empty`, all empty rows go.
 *
 * @tag x-grid-layout
 * @fires {CustomEvent<LayoutClickDetail>} x-layout-click - There was a click anywhere in the layout.
 * @fires {CustomEvent<LayoutChangeDetail>} x-layout-change - Children have come, gone or moved, or the number of columns or rows has changed.
 * @slot - The children.
 * @csspart grid - The box of all the cells, inside the margin.
 * @csspart cell - The area of each child.
 * @csspart move-handle - What moves a child, while the layout is editable.
 * @csspart resize-handle - What resizes a child, while the layout is editable.
 * @cssprop --x-grid-layout-gap - The size of `spacing`.
 * @cssprop --x-grid-layout-margin - The size of `margin`.
 * @cssprop --x-grid-layout-row-height - The least height of a row.
 */
export class XGridLayout extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, gridLayoutStyles];
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, slotAssignment: 'manual' };

  /** Puts a gap between the cells. */
  @property({ type: Boolean }) spacing = false;
  /** Puts a margin inside every edge, or inside those it names: `top`, `right`, `bottom`, `left`. */
  @property() margin: boolean | string = false;
  /** Gives no room, and no gap, to rows and columns that have no visible child. */
  @property({ type: Boolean, attribute: 'collapse-empty' }) collapseEmpty = false;
  /** The width, in pixels, below which the children are stacked in reading order. */
  @property({ type: Number, attribute: 'stack-below' }) stackBelow = 0;
  /** Lets users move and resize the children. */
  @property({ type: Boolean, reflect: true }) editable = false;

  readonly #children = new ChildrenController(this, ['data-area', 'data-align', 'hidden']);
  readonly #placement = new Placement();
  readonly #changes = new ChangeLog();
  readonly #view: LayoutView = new LayoutView(
    this,
    this.#placement,
    new EditingController(this, {
      current: () => this.#grid,
      isStacked: () => this.#view.stacked,
      commit: (grid) => this.#commitEdit(grid),
    }),
  );
  #columnExpand: number[] = [];
  #rowExpand: number[] = [];
  #fromUser = false;

  /** The number of columns. Lowering it so as to cut an area throws `out-of-bounds`. */
  @property({ type: Number, noAccessor: true })
  get columns(): number {
    return this.#grid.columns;
  }

  set columns(count: number) {
    this.#resize('columns', count);
  }

  /** The number of rows. Lowering it so as to cut an area throws `out-of-bounds`. */
  @property({ type: Number, noAccessor: true })
  get rows(): number {
    return this.#grid.rows;
  }

  set rows(count: number) {
    this.#resize('rows', count);
  }

  /** Where the next child without an area goes, or the first free cell after that. */
  @property({ attribute: false, noAccessor: true })
  get cursor(): LayoutCell {
    return this.#grid.cursor;
  }

  set cursor(cell: LayoutCell) {
    this.#grid.cursor = cell;
  }

  /** Each column's share of the spare width. All zero means evenly. */
  @property({ attribute: 'column-expand' })
  get columnExpand(): number[] {
    return this.#columnExpand;
  }

  set columnExpand(ratios: number[]) {
    this.#columnExpand = toRatios(ratios);
  }

  /** Each row's share of the spare height. All zero means evenly. */
  @property({ attribute: 'row-expand' })
  get rowExpand(): number[] {
    return this.#rowExpand;
  }

  set rowExpand(ratios: number[]) {
    this.#rowExpand = toRatios(ratios);
  }

  /** The alignment of children that are added from now on. It starts as `top left`. */
  @property({ attribute: 'default-align' })
  get defaultAlign(): LayoutAlignment {
    return this.#placement.defaultAlignment;
  }

  set defaultAlign(alignment: LayoutAlignment) {
    if (this.hasUpdated) this.#read();
    this.#placement.defaultAlignment = toAlignment(alignment ?? 'top left');
  }

  /** Adds a child, or moves one, to an area or to the cursor. Throws `overlap` or `out-of-bounds`, and then changes nothing. */
  add(element: Element, area?: LayoutAreaInit): void {
    this.#checkChild(element);
    if (area) this.#edit().place(element, area);
    else this.#edit().flow(element);
    this.#placement.settle(element);
    if (element.parentNode !== this) this.append(element);
  }

  /** Puts `next` in the place of `old`. If both are children they swap, and if `old` is not, `next` is added. */
  replace(old: Element | null, next: Element): void {
    this.#checkChild(next);
    if (!old || !this.areaOf(old)) return this.areaOf(next) ? undefined : this.add(next);
    this.#edit().replace(old, next);
    this.#placement.settle(next, this.#placement.alignmentOf(old));
    if (next.parentNode === this) this.#placement.settle(old);
    else old.replaceWith(next);
  }

  /** Removes the child that covers a cell, and returns it. */
  removeAt(column: number, row: number): Element | undefined {
    const child = this.elementAt(column, row);
    if (child) this.#remove([child]);
    return child;
  }

  /** Removes every child, and puts the cursor at the first cell. */
  removeAll(): void {
    this.#remove(this.#children.elements);
    this.#edit().clear();
  }

  /** Inserts an empty row. Later rows move down, and what spans that line is stretched. */
  insertRow(index: number): void {
    this.#edit().insertRow(index);
    if (index < this.#rowExpand.length) this.#rowExpand.splice(index, 0, 0);
  }

  /** Removes a row with the children that start in it. Later rows move up, and what spans it shrinks. */
  removeRow(index: number): void {
    this.#remove(this.#edit().removeRow(index));
    this.#rowExpand.splice(index, 1);
  }

  /** Moves the cursor to the start of the next row. */
  newLine(): void {
    this.#grid.newLine();
  }

  /** Moves the cursor on by one cell. */
  space(): void {
    this.#grid.space();
  }

  /** The child that covers a cell. */
  elementAt(column: number, row: number): Element | undefined {
    return this.#grid.itemAt({ column, row });
  }

  /** The cells that a child has. */
  areaOf(element: Element): LayoutArea | undefined {
    return this.#grid.areaOf(element);
  }

  /** Where a child sits in its area. */
  alignmentOf(element: Element): LayoutAlignment | undefined {
    return this.areaOf(element) && this.#placement.alignmentOf(element);
  }

  /** Sets where a child sits in its area. */
  setAlignment(element: Element, alignment: LayoutAlignment): void {
    if (!this.#edit().areaOf(element)) throw new CrosshatchError('not-found', 'Add the element before aligning it.');
    this.#placement.align(element, toAlignment(alignment));
  }

  /** The layout as versioned JSON. Setting it arranges the present children, with any that it does not know below. */
  get state(): StoredLayout {
    const children = this.#children.elements.flatMap((child) => {
      const area = this.areaOf(child);
      return area ? { ...(child.id && { id: child.id }), area, align: this.#placement.alignmentOf(child)! } : [];
    });
    return { version: 1, columns: this.columns, rows: this.rows, ...settingsOf(this), children };
  }

  set state(stored: StoredLayout) {
    const { grid, settings, alignments } = readLayout(stored, this.#children.elements);
    this.#placement.pendingSize = {};
    this.#adopt(grid);
    for (const [child, alignment] of alignments) this.#placement.align(child, alignment);
    Object.assign(this, settings);
  }

  /** The layout and its children as HTML, with every area and alignment written out. */
  toMarkup(): string {
    return writeMarkup(this);
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === 'columns' || name === 'rows') {
      if (value !== null) this.#placement.pendingSize[name] = Number(value);
      this.requestUpdate();
    } else {
      warnOnFailure(() => super.attributeChangedCallback(name, old, value), `"${name}" stays as it was.`);
    }
  }

  protected override willUpdate(): void {
    this.#read();
  }

  protected override render(): TemplateResult {
    return this.#view.render();
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const [change, fromUser] = [this.#changes.take(this.#placement.grid), this.#fromUser];
    this.#fromUser = false;
    if (change) emit<LayoutChangeDetail>(this, 'x-layout-change', { ...change, fromUser });
  }

  get #grid(): CellGrid<Element> {
    this.#read();
    return this.#placement.grid;
  }

  /** The grid, for a change that must be drawn. */
  #edit(): CellGrid<Element> {
    this.requestUpdate();
    return this.#grid;
  }

  #read(): void {
    if (!this.#children.takeChanges() && Object.keys(this.#placement.pendingSize).length === 0) return;
    this.#placement.read(this.#children.elements, !this.hasUpdated || document.readyState === 'loading');
  }

  #resize(name: 'columns' | 'rows', given: number | string): void {
    // Vue hands a static attribute to the property as text.
    const count = typeof given === 'string' ? Number(given) : given;
    delete this.#placement.pendingSize[name];
    // Children that are not placed yet should find the larger grid; a smaller one must be checked against them all.
    const grid = count >= this.#placement.grid[name] ? this.#placement.grid : this.#grid;
    grid[name] = count;
    this.#placement.pendingSize[name] = count;
    this.requestUpdate();
  }

  #checkChild(element: Element): void {
    if (isElement(element) && !element.contains(this)) return;
    throw new CrosshatchError(
      'invalid',
      `A child is an element that the layout is not in, not ${describeValue(element)}.`,
    );
  }

  #remove(children: Element[]): void {
    for (const child of children) {
      this.#placement.forget(child);
      child.remove();
    }
  }

  #adopt(grid: CellGrid<Element>): void {
    this.#read();
    this.#placement.grid = grid;
    for (const [child] of grid.entries) this.#placement.settle(child);
    this.requestUpdate();
  }

  #commitEdit(grid: CellGrid<Element>): void {
    this.#adopt(grid);
    this.#fromUser = true;
    this.performUpdate();
  }
}
