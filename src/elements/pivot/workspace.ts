import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { CrosshatchError } from '../../base/errors.js';
import { isSame } from '../../base/values.js';
import type { Feed } from '../../core/feed.js';
import { addStyles } from '../../core/style-sheets.js';
import type { Member } from '../../data/pivot/member.js';
import type { ExportFormat } from '../../transfer/export.js';
import { SavedViews, viewStyles, type ViewsElement } from '../views/index.js';
import { keptWhere, pathOf, withWordsApart } from './arrange.js';
import type { Catalog } from './catalog.js';
import { exportTable } from './export.js';
import { Figures, tableFor } from './figures.js';
import { messages } from './messages.js';
import { renderDoubt, renderError, renderNote } from './notices.js';
import { Panel } from './panel.js';
import type { PivotExportOptions, PivotProperties } from './properties.js';
import { Reading } from './reading.js';
import { RecordsDialog } from './records-dialog.js';
import type { StateController } from './state-controller.js';
import { isExpansion, ZONES, type PivotState } from './state.js';
import { TableView } from './table-view.js';
import type { PivotTable } from './table.js';
import { Toolbar } from './toolbar.js';
import { workspaceStyles } from './workspace-styles.js';

type PivotElement = ViewsElement & PivotProperties;

/** All of a pivot but its properties. It joins the parts, and runs an update through them. */
export class Workspace implements ReactiveController {
  readonly element: PivotElement;

  readonly #stored: StateController;
  readonly #reading: Reading;
  readonly #figures = new Figures(tableFor, () => this.element.requestUpdate());
  readonly #view = new TableView(this);
  readonly #panel = new Panel(this);
  readonly #toolbar = new Toolbar(this);
  readonly #dialog: RecordsDialog;
  #views?: SavedViews;

  constructor(element: PivotElement, stored: StateController) {
    this.element = element;
    this.#stored = stored;
    this.#reading = new Reading(this);
    this.#dialog = new RecordsDialog(element, this.#reading.records);
    element.addController(this);
  }

  get catalog(): Catalog {
    return this.#reading.catalog;
  }

  get paths(): string[] {
    const { state } = this;
    return ZONES.flatMap((zone) => state[zone].flatMap((entry) => pathOf(zone, entry) ?? []));
  }

  get error(): Error | undefined {
    return this.#reading.records.error ?? this.#figures.error;
  }

  get feed(): Feed {
    return {
      read: (filter) => {
        const { records, subject, knowsFields } = this.#reading;
        const { source, items, file, error } = records;
        const { revision } = subject;
        const isPending = !knowsFields && this.#reading.busy;
        return {
          source,
          items,
          model: this.element.model,
          described: file?.columns,
          filter,
          revision,
          isPending,
          error,
        };
      },
    };
  }

  /** The state as it shows: without the fields that the user may not see. */
  get state(): PivotState {
    const { catalog } = this;
    return keptWhere(withWordsApart(catalog, this.#stored.current), (path) => catalog.allows(path)).state;
  }

  get label(): string {
    const { label, labelKey, t } = this.element;
    return labelKey ? t(labelKey) : label || t(messages.label);
  }

  change(changes: Partial<PivotState>): void {
    this.#stored.change(changes);
  }

  showRecords(table: PivotTable, row: Member, column: Member): void {
    void this.#dialog.open(table, row, column);
  }

  refresh(): void {
    this.#reading.refresh();
  }

  async whenSettled(): Promise<void> {
    const { element } = this;
    while (element.isConnected) {
      await element.updateComplete;
      if (this.#view.grid.isConnected) await this.#view.grid.whenSettled();
      if (element.isUpdatePending) continue;
      if (!this.#busy || !element.isConnected) return;
      await this.#reading.nextUpdate();
    }
  }

  async export(format: ExportFormat, { signal }: PivotExportOptions = {}): Promise<Blob> {
    await this.whenSettled();
    const { shown } = this.#figures;
    if (this.error) throw this.error;
    if (!shown) throw new CrosshatchError('invalid', 'The pivot has nothing to export: it shows no records.');
    const isRightToLeft = this.element.matches(':dir(rtl)');
    return exportTable(shown.answer, this.state.expansion, format, { signal, isRightToLeft });
  }

  update(): void {
    const { element } = this;
    addStyles(element, [...workspaceStyles, viewStyles]);
    this.#reading.follow(element);
    this.#followViews();
    if (this.#knowsFields && this.#stored.isUnchecked) this.#dropUnknownFields();
    if (this.#knowsFields && element.isConnected) this.#ask();
    else if (!this.#knowsFields) this.#figures.clear();
    const { shown, isStale } = this.#figures;
    const { expansion } = isStale ? shown!.question.state : this.state;
    if (shown) this.#view.show(shown.answer, shown.question.state.sort, isExpansion(expansion) ? expansion : {});
    this.#view.grid.label = this.label;
  }

  render(): TemplateResult {
    const { element } = this;
    const { shown, isStale } = this.#figures;
    const error = this.error;
    const hasRows = !!shown && !shown.answer.isEmpty;
    const failure = error && renderError(error, this.catalog, messages, hasRows, this.#retry);
    return html`<div class="workspace">
        ${this.#toolbar.render(this.#views?.render(), hasRows && !error, this.#figures.shown?.answer.cube)}
        <div class="main">
          <div class="table ${isStale ? 'stale' : ''}">
            ${this.#busy ? html`<div class="progress"></div>` : nothing}
            ${hasRows ? this.#view.grid : (failure ?? this.#renderNote())}
            <div class="banner">
              ${hasRows ? failure : nothing}${this.#toolbar.renderFailure()}${renderDoubt(this.#reading.records, element.locale)}
            </div>
          </div>
          ${element.panelHidden ? nothing : this.#panel.render()}
        </div>
      </div>
      ${this.#dialog.render()}`;
  }

  hostDisconnected(): void {
    this.#figures.pause();
  }

  #renderNote(): unknown {
    if (this.#busy) return renderNote(this.element.t(messages.loading));
    return this.#figures.shown ? renderNote(this.element.t(messages.noRecords)) : nothing;
  }

  get #busy(): boolean {
    return this.#reading.busy || this.#figures.busy || !!this.#views?.busy;
  }

  get #knowsFields(): boolean {
    return this.#reading.knowsFields;
  }

  #followViews(): void {
    if (this.element.views) {
      this.#views ??= this.#startViews();
      this.#views.update();
    } else {
      this.#views?.destroy();
      this.#views = undefined;
    }
  }

  #startViews(): SavedViews {
    const stored = this.#stored;
    const knowsFields = (): boolean => this.#knowsFields;
    return new SavedViews(this.element, {
      kind: 'pivot',
      replacedState: stored.replacedState,
      get state() {
        return stored.current;
      },
      get isReady() {
        return knowsFields();
      },
      apply: (state) => (stored.apply(state) ? this.#dropUnknownFields() : undefined),
      announce: () => stored.announce(true),
    });
  }

  /** Gives the labels of the fields that a state has, but that do not show. */
  #dropUnknownFields(): string[] {
    const { catalog } = this;
    if (!this.#knowsFields) return [];
    const whole = withWordsApart(catalog, this.#stored.current);
    const { state, lost } = keptWhere(whole, (path) => catalog.has(path) && catalog.allows(path));
    this.#stored.isUnchecked = false;
    if (!isSame(state, whole)) this.#stored.assign(state);
    return lost.map((path) => catalog.describe(path).label);
  }

  #ask(): void {
    const { filter, timeZone } = this.element;
    this.#figures.ask({ ...this.#reading.subject, state: this.state, filter, timeZone });
  }

  readonly #retry = (): void => {
    this.refresh();
    // The button is about to go, and the focus must not go with it.
    this.element.renderRoot.querySelector<HTMLElement>('.actions [aria-expanded]:last-child')?.focus();
  };
}
