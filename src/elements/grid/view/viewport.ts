import type { ReactiveController, ReactiveElement } from 'lit';
import type { Key } from '../../../base/keys.js';
import { clamp, isSameList } from '../../../base/values.js';
import { windowOf } from '../../../core/windows.js';
import { isReady } from '../../../data/rows/row-model.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { ColumnLayout } from '../columns/layout.js';
import { ColumnSizer } from '../columns/sizer.js';
import { firstAnswer } from '../contract/hooks.js';
import type { Alignment, Band, DrawnRow, Place, Range, Section, View } from '../contract/view.js';
import type { Results } from '../results/results.js';
import { BandView } from './band-view.js';
import { bandsOf, type BandsHost } from './bands.js';
import { Body, type BodyHost } from './body.js';
import { columnPart, type ColumnSlot } from './cell.js';
import { Decorator } from './decorator.js';
import { cellAt, placeOf } from './places.js';
import { VerticalScroll } from './vertical-scroll.js';

interface ViewportHost extends BodyHost, BandsHost {
  readonly element: BodyHost['element'] & ReactiveElement;
  readonly columnSet: ColumnSet;
  readonly results: Results;
  /** Other rows are about to be filled. Says whether those that stay must be filled again too. */
  updateViewport(hasOtherRows: boolean): boolean;
  requestUpdate(): void;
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

const PLAIN_GRID = { attributes: { role: 'grid' } };

/** Draws what is in view. Each round reads the layout, computes, and only then writes. */
export class Viewport implements View, ReactiveController {
  readonly scroll = new VerticalScroll();

  bands: Record<'header' | 'footer', readonly Band[]> = { header: [], footer: [] };

  range: Range = { from: 0, to: 0 };
  width = 0;
  headerHeight = 0;
  elements?: Elements;

  readonly #host: ViewportHost;
  readonly #header: BandView;
  readonly #footer: BandView;
  readonly #body: Body;
  readonly #sizer = new ColumnSizer();
  #decorator?: Decorator;
  /** What the slots, the rows and the grid's status were last drawn for. */
  readonly #drawnFor: Record<'slots' | 'rows' | 'status', unknown[]> = { slots: [], rows: [], status: [] };
  #sizes?: ResizeObserver;
  /** The window that it is shown in. Another's frames stop while that one is hidden. */
  #window?: Window;
  #frame = 0;
  #slots: readonly ColumnSlot[] = [];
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
    this.#body = new Body(host, () => this.#sizes);
    this.#header = new BandView(host.element);
    this.#footer = new BandView(host.element);
    host.element.addController(this);
  }

  get layout(): ColumnLayout {
    return this.#sizer.layout;
  }

  get rows(): readonly DrawnRow[] {
    return this.#body.views;
  }

  get busy(): boolean {
    return !!this.#target && !this.#host.results.error && !this.#positionIsLost;
  }

  hostConnected(): void {
    if (!this.elements) return;
    this.#positionIsLost = true;
    this.#observe(this.elements);
  }

  hostDisconnected(): void {
    this.#sizes?.disconnect();
    this.#window?.cancelAnimationFrame(this.#frame);
    clearTimeout(this.#rest);
  }

  hostUpdated(): void {
    if (!this.elements) {
      const find = (name: string): HTMLElement => this.#host.element.shadowRoot!.querySelector(`.${name}`)!;
      this.elements = {
        scroller: find('scroller'),
        head: find('head'),
        body: find('body'),
        foot: find('foot'),
        probe: find('probe'),
      };
      this.#decorator = new Decorator(this.elements.scroller, 'scroller');
      this.elements.scroller.addEventListener('scroll', () => this.scrolled(), { passive: true });
      if (this.#host.element.isConnected) this.#observe(this.elements);
    }
    this.draw(true);
  }

  rowAt(index: number): DrawnRow | undefined {
    return this.rows.find((row) => row.index === index);
  }

  cellAt(section: Section, index: number, columnKey: string | undefined): HTMLElement | undefined {
    return cellAt(this, section, index, columnKey);
  }

  placeOf(event: Event): Place | undefined {
    return placeOf(this, event);
  }

  reveal(index: number, alignment: Alignment = 'nearest'): void {
    this.#target = { index, alignment };
  }

  revealColumn(key: string): void {
    this.#targetColumn = key;
  }

  fitColumn(key: string, width: number): boolean {
    return this.#sizer.fit(key, width);
  }

  invalidate(key?: Key): void {
    this.#body.invalidate(key);
    if (key === undefined) this.#bandRevision = {};
  }

  revisionOf(key: Key): string {
    return this.#body.revisionOf(key);
  }

  redecorate(): void {
    this.#decorateGrid();
    this.#body.redecorate();
  }

  draw(everything = false): void {
    const { elements } = this;
    const { plugins, results } = this.#host;
    // Moving a focused node fires events, whose listeners may ask for a draw.
    if (this.#drawing) return this.#host.requestUpdate();
    if (!elements || !this.#host.element.isConnected) return;
    this.#drawing = true;
    try {
      for (const plugin of plugins.list) plugin.willDraw?.();
      const reachedEnd = this.#readPosition(elements);
      const anchor = this.#body.views.find(({ index }) => index >= this.scroll.firstVisible)?.index;
      this.#measure(elements, anchor);
      for (let round = 0; round < MAX_ROUNDS; round++) {
        if (reachedEnd) this.scroll.toEnd();
        this.#write(elements, everything && round === 0);
        if (!this.#measure(elements, anchor)) break;
      }
      if (this.#target && !results.awaitsRows && !results.rows.busy && this.#hasTarget() && !this.#positionIsLost)
        this.#target = undefined;
    } finally {
      this.#drawing = false;
    }
    for (const plugin of plugins.list) plugin.drawn?.();
    // Drawing sets the rows to work, and the grid's status must follow.
    const { rows, busy, error } = results;
    if (this.#isNews('status', [rows, rows.count, busy, error, this.busy])) this.#host.requestUpdate();
  }

  scrolled(): void {
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => this.draw(), REST_MS);
    this.#scrolling = true;
    this.draw();
    this.#scrolling = false;
  }

  #isNews(topic: 'slots' | 'rows' | 'status', values: unknown[]): boolean {
    const before = this.#drawnFor[topic];
    this.#drawnFor[topic] = values;
    return !isSameList(values, before);
  }

  #observe(elements: Elements): void {
    this.#sizes?.disconnect();
    const view = windowOf(this.#host.element);
    this.#window = view;
    // Drawing inside the observer's callback would change what it observes, which browsers report as an error.
    this.#sizes = new view.ResizeObserver(() => {
      view.cancelAnimationFrame(this.#frame);
      this.#frame = view.requestAnimationFrame(() => this.draw());
    });
    for (const element of Object.values(elements)) this.#sizes.observe(element);
    for (const { element } of this.#body.views) this.#sizes.observe(element);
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
    this.headerHeight = head.offsetHeight;
    const viewHeight = Math.max(0, scroller.clientHeight - this.headerHeight - foot.offsetHeight);
    const resized = viewHeight !== scroll.viewHeight || scroller.clientWidth !== this.width;
    scroll.viewHeight = viewHeight;
    this.width = scroller.clientWidth;
    const heights = this.#body.views
      .filter(({ row }) => row)
      .map(({ index, element }): [number, number] => [index, element.offsetHeight]);
    const first = scroll.firstVisible;
    const isInView = anchor !== undefined && anchor >= first && anchor <= first + scroll.rowsInView;
    const usual = firstAnswer(this.#host.plugins, (plugin) => plugin.usualRowHeight?.()) ?? probe.offsetHeight;
    return scroll.remeasure(usual || scroll.heights.usual, heights, isInView ? anchor : first) || resized;
  }

  #write(elements: Elements, everything: boolean): void {
    const { scroll } = this;
    const { results, plugins } = this.#host;
    const swap = results.advance(scroll.rangeFrom(scroll.firstVisible), { from: 0, to: scroll.rangeFrom(0).to });
    if (swap) this.#bandRevision = {};
    if (swap?.fromTop) {
      scroll.restart();
      for (const plugin of plugins.list) plugin.willReveal?.(0);
    }
    const { rows } = results;
    const waits = results.awaitsRows || this.#waitsForTarget();
    const range = this.#chooseRange(waits ? undefined : this.#target);
    if (!waits) rows.show(range.from, rows.counted ? Math.min(range.to, scroll.span.to) : range.to);
    const mustRefill = this.#moveRangeTo({ from: range.from, to: Math.min(range.to, scroll.span.to) });

    const kept = plugins.list.flatMap((plugin) => plugin.kept?.() ?? []);
    const keptRows = kept.flatMap((each) => each.rows ?? []);
    const indexes = new Set(keptRows.filter((index) => index >= scroll.span.from && index < scroll.span.to));
    for (let index = this.range.from; index < this.range.to; index++) indexes.add(index);

    const changed = everything || !!swap;
    const keptColumns = kept.flatMap((each) => each.columns ?? []);
    this.#writeColumns(elements, keptColumns, changed);
    this.#decorateGrid();
    this.#body.draw(elements.body, {
      rows,
      indexes: [...indexes].sort((a, b) => a - b),
      kept: keptRows,
      slots: this.#slots,
      headerRows: this.bands.header.length,
      everything: changed || mustRefill,
      scrolling: this.#scrolling,
    });
    this.#writePosition(elements);
  }

  /** Tells the plugins if other rows are to be drawn, and says whether those that stay must be filled again. */
  #moveRangeTo(range: Range): boolean {
    const { rows } = this.#host.results;
    const hasMoved = range.from !== this.range.from || range.to !== this.range.to;
    const hasOtherRows = this.#isNews('rows', [rows, rows.count, rows.counted]);
    this.range = range;
    return (hasMoved || hasOtherRows) && this.#host.updateViewport(hasOtherRows);
  }

  #decorateGrid(): void {
    const decorations = this.#host.plugins.list.flatMap((plugin) => plugin.decorateGrid?.() ?? []);
    this.#decorator?.apply([...decorations, PLAIN_GRID]);
  }

  #hasTarget(): boolean {
    const { rows } = this.#host.results;
    return rows.counted || this.#target!.index < rows.count;
  }

  #waitsForTarget(): boolean {
    const { rows, stale } = this.#host.results;
    // In a stream of arrays, the rows would be replaced before they had the target.
    if (this.#target?.alignment !== 'start' || !rows.answersSoon || stale) return false;
    const { from, to } = this.scroll.rangeFrom(clamp(this.#target.index, 0, rows.count - this.scroll.rowsInView));
    rows.show(from, to);
    return !isReady(rows, from, to);
  }

  #chooseRange(target: Target | undefined): Range {
    const { scroll } = this;
    const { results, plugins } = this.#host;
    const { count } = results.rows;
    const index = clamp(target?.index ?? 0, 0, Math.max(0, count - 1));
    if (target) for (const plugin of plugins.list) plugin.willReveal?.(index);
    scroll.span = firstAnswer(plugins, (plugin) => plugin.span?.()) ?? { from: 0, to: count };
    if (target) scroll.reveal(index, target.alignment);
    // Rows on their way must not cost the view its place.
    if (count > 0 || !results.stale) scroll.settle();
    return scroll.rangeFrom(scroll.firstVisible);
  }

  #writeColumns({ scroller, head, foot, probe }: Elements, kept: string[], everything: boolean): void {
    const host = this.#host;
    const { visible, arrangement } = host.columnSet;
    const { rows } = host.results;
    this.#sizer.update(visible, arrangement.widths, this.width, probe);
    const { layout } = this;
    const targetColumn = layout.indexOf(this.#targetColumn);
    if (targetColumn >= 0) this.#scrolledSideways = layout.scrolledToShow(targetColumn, this.#scrolledSideways);

    const indexes = layout.indexesInView(this.#scrolledSideways, kept);
    if (this.#isNews('slots', [layout, ...indexes])) {
      this.#slots = indexes.map((index, at) => {
        const column = layout.columns[index];
        return {
          column,
          index,
          parts: `cell body-cell ${columnPart(column.key)}`,
          ...layout.placeCell(index, index, indexes[at - 1] ?? -1),
        };
      });
    } else if (!everything) return;

    this.bands = bandsOf(host, visible);
    const { header, footer } = this.bands;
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
    for (const view of this.#body.views) view.moveTo(clamp(scroll.positionOf(view.index), -1e5, spacerHeight));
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
