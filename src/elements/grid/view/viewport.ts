import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { clamp } from '../../../base/values.js';
import { Watch } from '../../../base/watch.js';
import { ArrayRows } from '../../../data/rows/array-rows.js';
import { isReady } from '../../../data/rows/row-model.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { ColumnLayout } from '../columns/layout.js';
import { ColumnSizer } from '../columns/sizer.js';
import type { DataController } from '../results/results.js';
import { firstAnswer, type Range } from '../contract/hooks.js';
import type { Band } from './band.js';
import { BandView } from './band-view.js';
import { bandsOf, type BandsHost } from './bands.js';
import { Body, type BodyHost } from './body.js';
import type { ColumnSlot } from './cell.js';
import { columnPart } from './part-names.js';
import { VerticalScroll, type Alignment } from './vertical-scroll.js';

interface ViewportHost extends ReactiveControllerHost, BodyHost, BandsHost {
  readonly columnSet: ColumnSet;
  readonly data: DataController;
}

interface Target {
  index: number;
  alignment: Alignment;
}

type Elements = Record<'scroller' | 'head' | 'body' | 'foot' | 'probe', HTMLElement>;

/** Drawing can change sizes, which changes what to draw. That settles in two or three rounds. */
const MAX_ROUNDS = 6;
/** How long scrolling must rest before the rows' elements are put in order, for screen readers and text selection. */
const REST_MS = 150;

/** Draws what is in view. Each round reads the layout, computes, and only then writes. */
export class Viewport implements ReactiveController {
  readonly body: Body;
  readonly scroll = new VerticalScroll();
  readonly sizer = new ColumnSizer();
  bands: Record<'header' | 'footer', readonly Band[]> = { header: [], footer: [] };
  /** The rows that are drawn, besides those kept by features. */
  range: Range = { from: 0, to: 0 };
  /** There once the grid has first rendered. */
  elements?: Elements;

  readonly #host: ViewportHost;
  readonly #header: BandView;
  readonly #footer: BandView;
  readonly #columnWindow = new Watch();
  readonly #dataState = new Watch();
  #sizes?: ResizeObserver;
  #frame = 0;
  #slots: readonly ColumnSlot[] = [];
  #viewWidth = 0;
  #scrolledSideways = 0;
  /** A scroller that is hidden or moved in the page forgets its position, which is then ours to put back. */
  #positionIsLost = false;
  #target?: Target;
  #targetColumn?: string;
  /** Changes when renderers in the header and footer should run again. */
  #bandRevision = {};
  #drawing = false;
  #scrolling = false;
  #rest?: ReturnType<typeof setTimeout>;

  constructor(host: ViewportHost) {
    this.#host = host;
    this.body = new Body(host, () => this.#sizes);
    this.#header = new BandView(host);
    this.#footer = new BandView(host);
    host.addController(this);
  }

  get layout(): ColumnLayout {
    return this.sizer.layout;
  }

  /** Whether a scroll to a row is waiting for that row. */
  get busy(): boolean {
    return !!this.#target && !this.#host.data.error && !this.#positionIsLost;
  }

  hostConnected(): void {
    if (!this.elements) return;
    this.#positionIsLost = true;
    this.#observe(this.elements);
  }

  hostDisconnected(): void {
    this.#sizes?.disconnect();
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#rest);
  }

  hostUpdated(): void {
    if (!this.elements) {
      const find = (name: string): HTMLElement => this.#host.shadowRoot!.querySelector(`.${name}`)!;
      this.elements = {
        scroller: find('scroller'),
        head: find('head'),
        body: find('body'),
        foot: find('foot'),
        probe: find('probe'),
      };
      this.elements.scroller.addEventListener('scroll', () => this.#scrolled(), { passive: true });
      if (this.#host.isConnected) this.#observe(this.elements);
    }
    this.draw(true);
  }

  /** Scrolls to a row at the next draw, or as soon after as the row exists. */
  reveal(index: number, alignment: Alignment = 'nearest'): void {
    this.#target = { index, alignment };
  }

  revealColumn(key: string): void {
    this.#targetColumn = key;
  }

  /** Has every renderer run again at the next draw. */
  invalidate(): void {
    this.body.invalidate();
    this.#bandRevision = {};
  }

  draw(everything = false): void {
    const { elements } = this;
    const { features, data } = this.#host;
    // Moving a focused node fires events, whose listeners may ask for a draw.
    if (this.#drawing) return this.#host.requestUpdate();
    if (!elements || !this.#host.isConnected) return;
    this.#drawing = true;
    try {
      for (const feature of features.list) feature.willDraw?.();
      const reachedEnd = this.#readPosition(elements);
      const anchor = this.body.views.find(({ index }) => index >= this.scroll.firstVisible)?.index;
      this.#measure(elements, anchor);
      for (let round = 0; round < MAX_ROUNDS; round++) {
        if (reachedEnd) this.scroll.toEnd();
        this.#write(elements, everything && round === 0);
        if (!this.#measure(elements, anchor)) break;
      }
      if (this.#target && !data.stale && !data.rows.busy && this.#hasTarget() && !this.#positionIsLost)
        this.#target = undefined;
    } finally {
      this.#drawing = false;
    }
    for (const feature of features.list) feature.drawn?.();
    // Drawing sets the rows to work, and the grid's status must follow.
    const { rows, busy, error } = data;
    if (this.#dataState.changed(rows, rows.count, busy, error, this.busy)) this.#host.requestUpdate();
  }

  #scrolled(): void {
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => this.draw(), REST_MS);
    this.#scrolling = true;
    this.draw();
    this.#scrolling = false;
  }

  #observe(elements: Elements): void {
    // Drawing inside the observer's callback would change what it observes, which browsers report as an error.
    this.#sizes ??= new ResizeObserver(() => {
      cancelAnimationFrame(this.#frame);
      this.#frame = requestAnimationFrame(() => this.draw());
    });
    for (const element of Object.values(elements)) this.#sizes.observe(element);
    for (const { element } of this.body.views) this.#sizes.observe(element);
  }

  /** Follows the scroller, and says whether the user has just brought it to its end. */
  #readPosition({ scroller }: Elements): boolean {
    if (scroller.clientHeight === 0) this.#positionIsLost = true;
    if (this.#positionIsLost) return false;
    const moved = scroller.scrollTop !== this.scroll.scrollTop;
    this.scroll.scrolledTo(scroller.scrollTop);
    this.#scrolledSideways = Math.abs(scroller.scrollLeft);
    return moved && this.scroll.atEnd && !this.#target;
  }

  /** Reads every size, and says whether one is not as it was. */
  #measure({ scroller, head, foot, probe }: Elements, anchor: number | undefined): boolean {
    const { scroll } = this;
    if (scroller.clientHeight === 0) return false;
    const viewHeight = Math.max(0, scroller.clientHeight - head.offsetHeight - foot.offsetHeight);
    const resized = viewHeight !== scroll.viewHeight || scroller.clientWidth !== this.#viewWidth;
    scroll.viewHeight = viewHeight;
    this.#viewWidth = scroller.clientWidth;
    const heights = this.body.views
      .filter(({ row }) => row)
      .map(({ index, element }): [number, number] => [index, element.offsetHeight]);
    const first = scroll.firstVisible;
    const isInView = anchor !== undefined && anchor >= first && anchor <= first + scroll.rowsInView;
    return scroll.remeasure(probe.offsetHeight || scroll.heights.usual, heights, isInView ? anchor : first) || resized;
  }

  #write(elements: Elements, everything: boolean): void {
    const { scroll } = this;
    const { data, features } = this.#host;
    const swap = data.advance(scroll.rangeFrom(scroll.firstVisible), { from: 0, to: scroll.rangeFrom(0).to });
    if (swap) this.#bandRevision = {};
    if (swap?.fromTop) {
      scroll.restart();
      for (const feature of features.list) feature.willReveal?.(0);
    }
    const { rows } = data;
    const waits = data.stale || this.#waitsForTarget();
    const range = this.#chooseRange(waits ? undefined : this.#target);
    if (!waits) rows.show(range.from, rows.counted ? Math.min(range.to, scroll.span.to) : range.to);
    this.range = { from: range.from, to: Math.min(range.to, scroll.span.to) };

    const kept = features.list.flatMap((feature) => feature.keptRows?.() ?? []);
    const indexes = new Set(kept.filter((index) => index >= scroll.span.from && index < scroll.span.to));
    for (let index = this.range.from; index < this.range.to; index++) indexes.add(index);
    const changed = everything || !!swap;
    this.#writeColumns(elements, changed);
    const headerRows = this.bands.header.length;
    const sorted = [...indexes].sort((a, b) => a - b);
    this.body.draw(elements.body, {
      rows,
      indexes: sorted,
      slots: this.#slots,
      headerRows,
      everything: changed,
      scrolling: this.#scrolling,
    });
    this.#writePosition(elements);
  }

  #hasTarget(): boolean {
    const { rows } = this.#host.data;
    return rows.counted || this.#target!.index < rows.count;
  }

  /** An array's rows are a moment's work away, which is less than drawing blanks for them first would take. */
  #waitsForTarget(): boolean {
    const { rows } = this.#host.data;
    if (this.#target?.alignment !== 'start' || !(rows instanceof ArrayRows)) return false;
    const { from, to } = this.scroll.rangeFrom(clamp(this.#target.index, 0, rows.count - this.scroll.rowsInView));
    rows.show(from, to);
    return !isReady(rows, from, to);
  }

  #chooseRange(target: Target | undefined): Range {
    const { scroll } = this;
    const { data, features } = this.#host;
    const { count } = data.rows;
    const index = clamp(target?.index ?? 0, 0, Math.max(0, count - 1));
    if (target) for (const feature of features.list) feature.willReveal?.(index);
    scroll.span = firstAnswer(features, (feature) => feature.span?.()) ?? { from: 0, to: count };
    if (target) scroll.reveal(index, target.alignment);
    // Rows on their way must not cost the view its place.
    if (count > 0 || !data.stale) scroll.settle();
    return scroll.rangeFrom(scroll.firstVisible);
  }

  #writeColumns({ scroller, head, foot, probe }: Elements, everything: boolean): void {
    const host = this.#host;
    const { visible, arrangement } = host.columnSet;
    const { rows } = host.data;
    this.sizer.update(visible, arrangement.widths, this.#viewWidth, probe);
    const { layout } = this;
    const targetColumn = layout.indexOf(this.#targetColumn);
    if (targetColumn >= 0) this.#scrolledSideways = layout.scrolledToShow(targetColumn, this.#scrolledSideways);
    const kept = host.features.list.flatMap((feature) => feature.keptColumns?.() ?? []);
    const indexes = layout.indexesInView(this.#scrolledSideways, kept);
    if (this.#columnWindow.changed(layout, ...indexes)) {
      this.#slots = indexes.map((index, at) => {
        const column = layout.columns[index];
        return {
          column,
          index,
          part: columnPart(column.key),
          ...layout.placeCell(index, index, indexes[at - 1] ?? -1),
        };
      });
    } else if (!everything) return;

    const { header, footer } = (this.bands = bandsOf(host, visible));
    const frame = { layout, indexes, revision: this.#bandRevision };
    this.#header.draw(head, header, 0, frame);
    this.#footer.draw(foot, footer, header.length + rows.count, frame);
    foot.hidden = footer.length === 0;
    for (const section of scroller.children) (section as HTMLElement).style.width = `${layout.width}px`;
    scroller.ariaColCount = String(visible.length);
    scroller.ariaRowCount = String(rows.counted ? header.length + rows.count + footer.length : -1);
  }

  #writePosition({ scroller, body }: Elements): void {
    const { scroll } = this;
    const { spacerHeight } = scroll;
    body.style.height = `${spacerHeight}px`;
    // A kept row far out of view must not stretch the scroller.
    for (const view of this.body.views) view.moveTo(clamp(scroll.positionOf(view.index), -1e5, spacerHeight));
    if (scroller.clientHeight === 0) return;
    if (scroller.scrollTop !== scroll.scrollTop) {
      scroller.scrollTop = scroll.scrollTop;
      scroll.scrollTop = scroller.scrollTop;
    }
    if (this.#positionIsLost || this.#targetColumn) {
      scroller.scrollLeft = this.#scrolledSideways * (scroller.matches(':dir(rtl)') ? -1 : 1);
    }
    this.#positionIsLost = false;
    this.#targetColumn = undefined;
  }
}
