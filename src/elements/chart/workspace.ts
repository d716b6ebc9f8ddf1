import { html, nothing, type TemplateResult } from 'lit';
import { announce } from '../../core/announce.js';
import { emit } from '../../core/events.js';
import { closeIcon, icon } from '../../core/icons.js';
import { addStyles } from '../../core/style-sheets.js';
import { allOf } from '../../data/query/query.js';
import { messages as pivotMessages } from '../pivot/messages.js';
import { renderDoubt, renderError, renderNote } from '../pivot/notices.js';
import { statusStyles } from '../pivot/status-styles.js';
import { Drawing } from './drawing.js';
import type { ChartFigureDetail } from './events.js';
import { FigureTable } from './figure-table.js';
import { messages } from './messages.js';
import { paletteStyles } from './palette.js';
import type { Mark, Plot } from './plot.js';
import { Plotter, type ChartElement } from './plotter.js';
import { workspaceStyles } from './workspace-styles.js';

const tableIcon = (): TemplateResult => icon('M2.5 3h11v10h-11zM2.5 6.5h11M2.5 9.75h11M6.5 3v10');

/** All of a chart but its properties. It joins the figures to the drawing and the table. */
export class Workspace {
  readonly element: ChartElement;

  readonly #plotter: Plotter;
  readonly #drawing: Drawing;
  readonly #table: FigureTable;

  constructor(element: ChartElement) {
    this.element = element;
    this.#plotter = new Plotter(element);
    this.#drawing = new Drawing(this);
    this.#table = new FigureTable(element);
  }

  refresh(): void {
    this.#plotter.refresh();
  }

  async whenSettled(): Promise<void> {
    const { element } = this;
    const plotter = this.#plotter;
    while (element.isConnected) {
      await plotter.followed.whenUpdated();
      await element.updateComplete;
      if (element.isUpdatePending || plotter.followed.isUpdatePending) continue;
      if (!plotter.busy || !element.isConnected) return;
      await plotter.reading.nextUpdate();
    }
  }

  activate(mark: Mark): void {
    const { element } = this;
    const { crossFilter, followed, reading, isStale } = this.#plotter;
    if (isStale) return;
    if (crossFilter.isChosen(mark)) {
      this.clearChoice();
    } else if (element.crossFilter && followed.target) {
      crossFilter.choose(followed.target, mark, reading.catalog);
      if (crossFilter.chosen) announce(element, element.t(messages.filtered, { name: mark.name }));
    }
    const filter = allOf(...mark.conditions);
    emit<ChartFigureDetail>(element, 'x-figure-activate', { ...mark.values, filter, fromUser: true });
  }

  clearChoice(): boolean {
    const { crossFilter } = this.#plotter;
    if (!crossFilter.chosen) return false;
    crossFilter.clear();
    announce(this.element, this.element.t(messages.unfiltered));
    return true;
  }

  update(): void {
    addStyles(this.element, [workspaceStyles, paletteStyles, statusStyles]);
    this.#plotter.update();
    const plot = this.#plot;
    if (plot) this.#drawing.show(plot, this.element.type || 'bar', this.#plotter.crossFilter.chosen);
  }

  render(): TemplateResult {
    const { element } = this;
    const { error, busy, isStale, reading } = this.#plotter;
    const plot = this.#plot;
    const label = this.#label;
    const failure = error && renderError(error, reading.catalog, messages, !!plot, this.#retry);
    return html`<div class="toolbar" part="toolbar">
        <span class="caption" part="caption">${label}</span>
        ${this.#renderChoice()}
        <button
          class="button quiet toggle"
          part="button"
          aria-pressed=${element.tableShown}
          @click=${this.#toggleTable}
        >
          ${tableIcon()}${element.t(messages.table)}
        </button>
      </div>
      <div
        class="main ${isStale ? 'stale' : ''} ${element.crossFilter && element.for ? 'filters' : ''}"
        aria-busy=${busy}
      >
        ${busy ? html`<div class="progress"></div>` : nothing}
        ${plot && !element.tableShown ? this.#drawing.render(label) : nothing}
        ${plot ? this.#table.render(plot.table, label) : (failure ?? this.#renderNote())}
      </div>
      <div class="banner">
        ${plot ? failure : nothing}${this.#renderLeftOut()}${renderDoubt(reading.records, element.locale)}
      </div>`;
  }

  /** The plot, if there is something in it that this type can draw. */
  get #plot(): Plot | undefined {
    const { plot, isStale } = this.#plotter;
    if (!plot?.recordCount) return undefined;
    const { type } = this.element;
    const fits = type === 'pie' ? !isStale || this.#drawing.shows(plot, type) : plot.groups || type === 'scatter';
    return fits ? plot : undefined;
  }

  get #label(): string {
    const { label, labelKey, t } = this.element;
    const { plot } = this.#plotter;
    if (labelKey) return t(labelKey);
    if (label || !plot) return label || t(messages.label);
    return plot.x.name ? t(messages.title, { figure: plot.y.name, field: plot.x.name }) : plot.y.name;
  }

  #renderNote(): unknown {
    const { busy, plot } = this.#plotter;
    if (busy) return renderNote(this.element.t(pivotMessages.loading));
    return plot ? renderNote(this.element.t(pivotMessages.noRecords)) : nothing;
  }

  #renderLeftOut(): unknown {
    const plot = this.#plot;
    if (!plot?.leftOut) return nothing;
    return renderNote(this.element.t(messages.leftOut, { count: plot.leftOut, total: plot.recordCount }));
  }

  #renderChoice(): unknown {
    const { name } = this.#plotter.crossFilter.chosen ?? {};
    if (name === undefined) return nothing;
    const clear = (): void => {
      this.clearChoice();
      this.#keepFocus();
    };
    return html`<button
      class="button chip"
      part="chip"
      aria-label=${this.element.t(messages.clear, { name })}
      @click=${clear}
    >
      <bdi>${name}</bdi>${closeIcon()}
    </button>`;
  }

  /** For a button that is about to go. */
  #keepFocus(): void {
    this.element.renderRoot.querySelector<HTMLElement>('.toggle')!.focus();
  }

  readonly #retry = (): void => {
    this.refresh();
    this.#keepFocus();
  };

  readonly #toggleTable = (): void => {
    this.element.tableShown = !this.element.tableShown;
  };
}
