import { clamp, isSame } from '../../../../base/values.js';
import { emit } from '../../../../core/events.js';
import { findRow, type Row } from '../../../../data/rows/row-model.js';
import { attachTarget } from '../../../../dnd/attach.js';
import type { DragOffer, DragPosition, DropDetail, PlaceWalk, TargetBehavior } from '../../../../dnd/contract.js';
import { checkCriteria, meetsCriteria } from '../../../../dnd/criteria.js';
import { checkChoice, DROP_EFFECTS, type DropEffect } from '../../../../dnd/effects.js';
import { PageDrag } from '../../../../dnd/session.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { RowDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { GridErrorDetail } from '../../events.js';
import type { GridDecoration } from '../../plugin.js';
import { loadOf, nameOfRow, parentOf, SEARCHED_ROWS, treePathsOf, type Load } from './load.js';
import { messages } from './messages.js';
import { moveRows } from './move-rows.js';
import type { GridDraggedRows, GridDropDetail, GridDropMode, GridDropPlace } from './options.js';
import { emptySpace, hasSiblingBelow, spotInRow, stepFrom, type Spot } from './spots.js';
import { dropStyles } from './styles.js';

const MODES: readonly GridDropMode[] = ['on-grid', 'between', 'on-top', 'on-top-or-between'];
/** A drag that rests on a branch of a tree for this long opens it. */
const REST_MS = 700;

/** Makes a grid a target of drags, whether of rows or of anything else. */
class RowDrop implements BuiltInHooks, TargetBehavior<Spot> {
  readonly styles = dropStyles;

  readonly #grid: BuiltInContext;
  readonly #detach: () => void;
  #hovered?: Spot;
  #isMalformed = false;
  #opening?: ReturnType<typeof setTimeout>;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#detach = attachTarget(grid.element, this);
  }

  update(update: Update): void {
    if (!update.has('dropMode', 'dropOptions')) return;
    const { dropMode, dropOptions } = this.#grid.element;
    try {
      checkChoice('dropMode', dropMode, MODES);
      checkChoice('dropEffect', dropOptions?.dropEffect ?? 'none', DROP_EFFECTS);
      checkCriteria(dropOptions?.criteria ?? {});
      this.#isMalformed = false;
    } catch (error) {
      this.#isMalformed = true;
      emit<GridErrorDetail>(this.#grid.element, 'x-load-error', { error: error as Error, fromUser: false });
      console.error('<x-grid> takes no drops.', error);
    }
  }

  destroy(): void {
    this.#detach();
  }

  decorateGrid(): GridDecoration | undefined {
    return this.#hovered?.location === 'empty' ? { attributes: { 'data-takes-drop': '' } } : undefined;
  }

  decorateRow(_row: Row | undefined, index: number): RowDecoration | undefined {
    const spot = this.#hovered;
    return spot?.index === index && spot.location !== 'empty' ? { parts: [`drop-${spot.location}-row`] } : undefined;
  }

  placeAt({ clientY }: DragPosition): Spot | undefined {
    const { view, results } = this.#grid;
    const mode = this.#mode;
    if (!view.elements) return undefined;
    const { scroller, head, foot } = view.elements;
    // The edges that scroll are those of the rows, which the header and footer cover.
    scroller.style.scrollPaddingBlock = `${head.offsetHeight}px ${foot.offsetHeight}px`;
    if (mode === 'on-grid' || !results.rows.count) return emptySpace(results.rows);
    const top = head.getBoundingClientRect().bottom;
    if (clientY < top && mode === 'on-top') return undefined;
    const y = clamp(clientY, top, foot.hidden ? Infinity : foot.getBoundingClientRect().top - 1);
    for (const { element, index } of view.rows) {
      const box = element.getBoundingClientRect();
      if (y >= box.top && y < box.bottom) return spotInRow(results.rows, mode, index, (y - box.top) / box.height);
    }
    return view.range.to >= view.scroll.span.to ? emptySpace(results.rows) : undefined;
  }

  readonly walk: PlaceWalk<Spot> = {
    first: (offer) => {
      const { view, results } = this.#grid;
      const load = loadOf(offer);
      if (this.#mode === 'on-grid' || !results.rows.count) return emptySpace(results.rows);
      const index = load?.grid === this.#grid ? load.index : view.scroll.firstVisible;
      return { location: this.#mode === 'on-top' ? 'on-top' : 'above', index };
    },
    step: (from, by, offer) => {
      const { rows } = this.#grid.results;
      const mode = this.#mode;
      const load = loadOf(offer);
      const spot = mode === 'on-grid' ? undefined : stepFrom(rows, mode, from, by);
      const isAfterItself = load?.grid === this.#grid && spot?.location === 'above' && spot.index === load.index + 1;
      const changesNothing = isAfterItself && load.detail.count === 1 && hasSiblingBelow(rows, load.index);
      return changesNothing ? stepFrom(rows, mode, spot, Math.sign(by)) : spot;
    },
  };

  dropEffect(): DropEffect | undefined {
    return this.#isMalformed ? 'none' : this.#grid.element.dropOptions?.dropEffect;
  }

  accepts(offer: DragOffer, spot: Spot): boolean {
    const grid = this.#grid;
    const { criteria = {}, canDrop } = grid.element.dropOptions ?? {};
    const load = loadOf(offer);
    const row = this.#rowAt(spot);
    if (!meetsCriteria(offer.payload, criteria) || row?.synthetic) return false;
    // The keyboard may go to a row that is yet to be loaded, since only going there loads it. It cannot drop there.
    if (!row && spot.location !== 'empty') return offer.input === 'keyboard' && spot !== this.#hovered;
    if (load?.grid === grid && this.#mode === 'on-grid') return false;
    if (load && row && this.#isWithin(row, load)) return false;
    // A drop among its own rows can only be meant to change them.
    const { limits } = grid.records;
    if (limits && load?.grid === grid && !load.detail.items.every((item) => limits.mayUpdate(item))) return false;
    return !canDrop || canDrop({ ...offer, ...this.#detailOf(offer, spot) });
  }

  describe(spot: Spot, offer: DragOffer): string {
    const grid = this.#grid;
    const label = grid.view.elements!.scroller.ariaLabel || grid.t(messages.grid);
    if (this.#mode === 'on-grid') return label;
    const row = this.#rowAt(spot);
    const name = row ? nameOfRow(grid, row) : grid.t(messages.row, { position: spot.index + 1 });
    const place = grid.t(messages[spot.location], { row: name });
    return offer.source === grid.element ? place : `${label}, ${place}`;
  }

  reveal({ location, index }: Spot): DOMRect {
    const { view, results } = this.#grid;
    this.#grid.element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
    if (this.#mode === 'on-grid' || !results.rows.count) return view.elements!.body.getBoundingClientRect();
    const shown = Math.min(index, results.rows.count - 1);
    view.reveal(shown);
    view.draw();
    const element = view.rowAt(shown)?.element ?? this.#grid.element;
    // A grid that is taller than the window has to be scrolled past.
    if (this.#grid.element.offsetHeight > innerHeight)
      element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const { top, bottom, height } = element.getBoundingClientRect();
    const { left, width } = this.#grid.element.getBoundingClientRect();
    const y = location === 'above' ? top : location === 'on-top' ? top + height / 2 : bottom;
    // The drag's image is shown beside this point, where it leaves the rows' names in view.
    return new DOMRect(left + width / 2, y);
  }

  hover(spot: Spot, effect: DropEffect, { input }: DragOffer): void {
    if (!isSame(spot, this.#hovered)) {
      clearTimeout(this.#opening);
      if (spot.location === 'on-top' && input !== 'keyboard')
        this.#opening = setTimeout(() => this.#open(spot), REST_MS);
    }
    this.#grid.element.setAttribute('data-drag-over', effect);
    this.#mark(spot);
  }

  leave(): void {
    clearTimeout(this.#opening);
    this.#grid.element.removeAttribute('data-drag-over');
    this.#mark(undefined);
  }

  drop(detail: DropDetail, spot: Spot): void {
    const grid = this.#grid;
    const load = loadOf(detail);
    const drop = { ...detail, ...this.#detailOf(detail, spot) };
    if (load && grid.element.moveRows) {
      if (spot.location === 'on-top') this.#open(spot);
      moveRows(grid, load, drop);
    }
    emit<GridDropDetail>(grid.element, 'x-drop', drop);
    if (load && detail.input === 'keyboard') void this.#follow(load, spot);
  }

  get #mode(): GridDropMode {
    const { dropMode, moveRows, sort, groupBy } = this.#grid.element;
    // A sort would take rows away from where they were put.
    if (!moveRows || !(sort.length || groupBy?.length) || !dropMode!.endsWith('between')) return dropMode!;
    return dropMode !== 'between' || Object.values(treePathsOf(this.#grid)).some(Boolean) ? 'on-top' : 'on-grid';
  }

  #rowAt({ location, index }: Spot): Row | undefined {
    return location === 'empty' ? undefined : this.#grid.results.rows.rowAt(index);
  }

  #open(spot: Spot): void {
    const row = this.#rowAt(spot);
    if (row && 'level' in row) this.#grid.element.expand(row.key);
  }

  /** Whether a row is one of those dragged, or below one of them in a tree. */
  #isWithin(row: Row, load: Load): boolean {
    const { records } = this.#grid;
    const hasSameRecords =
      load.grid === this.#grid || (!!records.source && records.source === load.grid.records.source);
    for (let at: Row | undefined = row; at; at = parentOf(at)) {
      if (hasSameRecords ? load.has(at) : load.detail.items.includes(at.item)) return true;
    }
    return false;
  }

  #detailOf(offer: DragOffer, spot: Spot): GridDraggedRows & GridDropPlace {
    const row = this.#rowAt(spot);
    const dragged = loadOf(offer)?.detail ?? { items: [], count: 0 };
    return { ...dragged, location: spot.location, targetItem: row?.item, targetIndex: row && spot.index };
  }

  #mark(spot: Spot | undefined): void {
    this.#hovered = spot;
    this.#grid.view.redecorate();
  }

  /** Takes the focus to where the gripped row has landed, unless it has gone elsewhere meanwhile. */
  async #follow({ grid: from, gripped, detail }: Load, { index }: Spot): Promise<void> {
    const grid = this.#grid;
    await grid.element.whenSettled();
    const { rows } = grid.results;
    const reach = detail.count + SEARCHED_ROWS;
    const landed = findRow(rows, grid.records.keyOfItem(gripped.item)!, Math.max(0, index - reach), index + reach);
    if (landed < 0 || PageDrag.current || !from.element.matches(':focus-within')) return;
    grid.navigation.moveTo({ ...grid.navigation.active, section: 'body', index: landed });
  }
}

export const plugin: BuiltInPlugin = (grid) => new RowDrop(grid);
