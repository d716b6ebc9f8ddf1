import type { PropertyValues } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { clamp, isSame } from '../../../../base/values.js';
import { emit } from '../../../../core/events.js';
import type { Sort } from '../../../../data/query/query.js';
import { findRow, type Row } from '../../../../data/rows/row-model.js';
import { attachTarget } from '../../../../dnd/attach.js';
import type { DragOffer, DragPosition, DropDetail, PlaceWalk, TargetBehavior } from '../../../../dnd/contract.js';
import { checkCriteria, meetsCriteria } from '../../../../dnd/criteria.js';
import { checkChoice, DROP_EFFECTS, type DropEffect } from '../../../../dnd/effects.js';
import { PageDrag } from '../../../../dnd/session.js';
import type { GridErrorDetail } from '../../events.js';
import type { GridFeature } from '../../contract/hooks.js';
import type { Navigation } from '../../view/navigation.js';
import type { RowView } from '../../view/row-view.js';
import { loadOf, nameOfRow, parentOf, SEARCHED_ROWS, treePathsOf, type Load, type RowDragHost } from './host.js';
import { messages } from './messages.js';
import { moveRows } from './move-rows.js';
import type { GridDraggedRows, GridDropDetail, GridDropMode, GridDropOptions, GridDropPlace } from './options.js';
import { emptySpace, hasSiblingBelow, spotInRow, stepFrom, type Spot } from './spots.js';
import { dropStyles } from './styles.js';

interface DropHost extends RowDragHost {
  readonly dropMode?: GridDropMode | null;
  readonly dropOptions?: GridDropOptions;
  readonly sort: readonly Sort[];
  readonly navigation: Navigation;
  expand?(key: Key): void;
  whenSettled(): Promise<void>;
}

const MODES: readonly GridDropMode[] = ['on-grid', 'between', 'on-top', 'on-top-or-between'];
/** A drag that rests on a branch of a tree for this long opens it. */
const REST_MS = 700;

/** Makes a grid a target of drags, whether of rows or of anything else. */
export class RowDrop implements GridFeature, TargetBehavior<Spot> {
  readonly styles = dropStyles;

  readonly #host: DropHost;
  readonly #detach: () => void;
  #hovered?: Spot;
  #isMalformed?: boolean;
  #opening?: ReturnType<typeof setTimeout>;

  constructor(host: DropHost) {
    this.#host = host;
    this.#detach = attachTarget(host, this);
  }

  update(changed: PropertyValues): void {
    if (this.#isMalformed !== undefined && !changed.has('dropMode') && !changed.has('dropOptions')) return;
    const { dropMode, dropOptions } = this.#host;
    try {
      checkChoice('dropMode', dropMode, MODES);
      checkChoice('dropEffect', dropOptions?.dropEffect ?? 'none', DROP_EFFECTS);
      checkCriteria(dropOptions?.criteria ?? {});
      this.#isMalformed = false;
    } catch (error) {
      this.#isMalformed = true;
      emit<GridErrorDetail>(this.#host, 'x-load-error', { error: error as Error, fromUser: false });
      console.error('<x-grid> takes no drops.', error);
    }
  }

  dispose(): void {
    this.#detach();
  }

  updateRow({ element, index }: RowView): void {
    const location = this.#hovered?.index === index ? this.#hovered.location : undefined;
    for (const each of ['above', 'below', 'on-top']) element.part.toggle(`drop-${each}-row`, each === location);
  }

  placeAt({ clientY }: DragPosition): Spot | undefined {
    const { view, data } = this.#host;
    const mode = this.#mode;
    if (!view.elements) return undefined;
    const { scroller, head, foot } = view.elements;
    // The edges that scroll are those of the rows, which the header and footer cover.
    scroller.style.scrollPaddingBlock = `${head.offsetHeight}px ${foot.offsetHeight}px`;
    if (mode === 'on-grid' || !data.rows.count) return emptySpace(data.rows);
    const top = head.getBoundingClientRect().bottom;
    if (clientY < top && mode === 'on-top') return undefined;
    const y = clamp(clientY, top, foot.hidden ? Infinity : foot.getBoundingClientRect().top - 1);
    for (const { element, index } of view.body.views) {
      const box = element.getBoundingClientRect();
      if (y >= box.top && y < box.bottom) return spotInRow(data.rows, mode, index, (y - box.top) / box.height);
    }
    return view.range.to >= view.scroll.span.to ? emptySpace(data.rows) : undefined;
  }

  readonly walk: PlaceWalk<Spot> = {
    first: (offer) => {
      const { view, data } = this.#host;
      const load = loadOf(offer);
      if (this.#mode === 'on-grid' || !data.rows.count) return emptySpace(data.rows);
      const index = load?.grid === this.#host ? load.index : view.scroll.firstVisible;
      return { location: this.#mode === 'on-top' ? 'on-top' : 'above', index };
    },
    step: (from, by, offer) => {
      const { rows } = this.#host.data;
      const mode = this.#mode;
      const load = loadOf(offer);
      const spot = mode === 'on-grid' ? undefined : stepFrom(rows, mode, from, by);
      const isAfterItself = load?.grid === this.#host && spot?.location === 'above' && spot.index === load.index + 1;
      const changesNothing = isAfterItself && load.detail.count === 1 && hasSiblingBelow(rows, load.index);
      return changesNothing ? stepFrom(rows, mode, spot, Math.sign(by)) : spot;
    },
  };

  dropEffect(): DropEffect | undefined {
    return this.#isMalformed ? 'none' : this.#host.dropOptions?.dropEffect;
  }

  accepts(offer: DragOffer, spot: Spot): boolean {
    const host = this.#host;
    const { criteria = {}, canDrop } = host.dropOptions ?? {};
    const load = loadOf(offer);
    const row = this.#rowAt(spot);
    if (!meetsCriteria(offer.payload, criteria) || row?.synthetic) return false;
    // The keyboard may go to a row that is yet to be loaded, since only going there loads it. It cannot drop there.
    if (!row && spot.location !== 'empty') return offer.input === 'keyboard' && spot !== this.#hovered;
    if (load?.grid === host && this.#mode === 'on-grid') return false;
    if (load && row && this.#isWithin(row, load)) return false;
    return !canDrop || canDrop({ ...offer, ...this.#detailOf(offer, spot) });
  }

  describe(spot: Spot, offer: DragOffer): string {
    const host = this.#host;
    const label = host.view.elements!.scroller.ariaLabel || host.t(messages.grid);
    if (this.#mode === 'on-grid') return label;
    const row = this.#rowAt(spot);
    const name = row ? nameOfRow(host, row) : host.t(messages.row, { position: spot.index + 1 });
    const place = host.t(messages[spot.location], { row: name });
    return offer.source === host ? place : `${label}, ${place}`;
  }

  reveal({ location, index }: Spot): DOMRect {
    const { view, data } = this.#host;
    this.#host.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
    if (this.#mode === 'on-grid' || !data.rows.count) return view.elements!.body.getBoundingClientRect();
    const shown = Math.min(index, data.rows.count - 1);
    view.reveal(shown);
    view.draw();
    const element = view.body.viewAt(shown)?.element ?? this.#host;
    // A grid that is taller than the window has to be scrolled past.
    if (this.#host.offsetHeight > innerHeight) element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const { top, bottom, height } = element.getBoundingClientRect();
    const { left, width } = this.#host.getBoundingClientRect();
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
    this.#host.setAttribute('data-drag-over', effect);
    this.#mark(spot);
  }

  leave(): void {
    clearTimeout(this.#opening);
    this.#host.removeAttribute('data-drag-over');
    this.#mark(undefined);
  }

  drop(detail: DropDetail, spot: Spot): void {
    const host = this.#host;
    const load = loadOf(detail);
    const drop = { ...detail, ...this.#detailOf(detail, spot) };
    if (load && host.moveRows) {
      if (spot.location === 'on-top') this.#open(spot);
      moveRows(host, load, drop);
    }
    emit<GridDropDetail>(host, 'x-drop', drop);
    if (load && detail.input === 'keyboard') void this.#follow(load, spot);
  }

  get #mode(): GridDropMode {
    const { dropMode, moveRows, sort, groupBy } = this.#host;
    // A sort would take rows away from where they were put.
    if (!moveRows || !(sort.length || groupBy?.length) || !dropMode!.endsWith('between')) return dropMode!;
    return dropMode !== 'between' || Object.values(treePathsOf(this.#host)).some(Boolean) ? 'on-top' : 'on-grid';
  }

  #rowAt({ location, index }: Spot): Row | undefined {
    return location === 'empty' ? undefined : this.#host.data.rows.rowAt(index);
  }

  #open(spot: Spot): void {
    const row = this.#rowAt(spot);
    if (row && 'level' in row) this.#host.expand?.(row.key);
  }

  /** Whether a row is one of those dragged, or below one of them in a tree. */
  #isWithin(row: Row, load: Load): boolean {
    const { origin } = this.#host;
    const hasSameRecords = load.grid === this.#host || (!!origin.source && origin.source === load.grid.origin.source);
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
    const { view } = this.#host;
    this.#hovered = spot;
    view.elements?.scroller.parentElement!.toggleAttribute('data-takes-drop', spot?.location === 'empty');
    for (const each of view.body.views) this.updateRow(each);
  }

  /** Takes the focus to where the gripped row has landed, unless it has gone elsewhere meanwhile. */
  async #follow({ grid, gripped, detail }: Load, { index }: Spot): Promise<void> {
    const host = this.#host;
    await host.whenSettled();
    const { rows } = host.data;
    const reach = detail.count + SEARCHED_ROWS;
    const landed = findRow(rows, host.origin.keyOfItem(gripped.item)!, Math.max(0, index - reach), index + reach);
    if (landed < 0 || PageDrag.current || !grid.matches(':focus-within')) return;
    host.navigation.moveTo({ ...host.navigation.active, section: 'body', index: landed });
  }
}
