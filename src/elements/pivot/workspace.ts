import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { CrosshatchError } from '../../base/errors.js';
import { isSame, isSameList } from '../../base/values.js';
import { emit } from '../../core/events.js';
import { RightsController } from '../../core/rights-controller.js';
import { SourceFollower } from '../../core/source-follower.js';
import { addStyles } from '../../core/style-sheets.js';
import type { Member } from '../../data/pivot/member.js';
import type { Source } from '../../data/sources/source.js';
import { messageWatchers } from '../../i18n/catalog.js';
import type { ExportFormat } from '../../transfer/export.js';
import { SavedViews, viewStyles, type ViewsElement } from '../views/index.js';
import { keptWhere, pathOf, withWordsApart } from './arrange.js';
import { Catalog } from './catalog.js';
import type { PivotErrorDetail } from './events.js';
import { exportTable } from './export.js';
import { Figures } from './figures.js';
import { messages } from './messages.js';
import { renderDoubt, renderError, renderNote } from './notices.js';
import { Panel } from './panel.js';
import type { PivotExportOptions, PivotProperties } from './properties.js';
import { RecordsDialog } from './records-dialog.js';
import { Records } from './records.js';
import { References } from './references.js';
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
  catalog!: Catalog;

  readonly #stored: StateController;
  readonly #redraw = (): void => this.element.requestUpdate();
  readonly #records = new Records(this.#redraw);
  readonly #figures = new Figures(this.#redraw);
  readonly #rights: RightsController;
  readonly #view = new TableView(this);
  readonly #panel = new Panel(this);
  readonly #toolbar = new Toolbar(this);
  readonly #dialog: RecordsDialog;
  readonly #waiting = new Set<() => void>();
  #references!: References;
  #views?: SavedViews;
  #catalogInputs: unknown[] = [];
  #referenceInputs: unknown[] = [];
  #revision = 0;
  #reportedError?: Error;

  constructor(element: PivotElement, stored: StateController) {
    this.element = element;
    this.#stored = stored;
    this.#dialog = new RecordsDialog(element, this.#records);
    this.#rights = new RightsController(element, () => this.#records.source);
    new SourceFollower(
      element,
      () => this.#followedSources(),
      (change, source) => {
        this.#references.outdate(source, change);
        this.#readAgain();
      },
    );
    element.addController(this);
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
    this.#records.outdate();
    this.#references?.outdate();
    this.#readAgain();
  }

  async whenSettled(): Promise<void> {
    const { element } = this;
    while (element.isConnected) {
      await element.updateComplete;
      if (this.#view.grid.isConnected) await this.#view.grid.whenSettled();
      if (element.isUpdatePending) continue;
      if (!this.#busy || !element.isConnected) return;
      await new Promise<void>((wake) => this.#waiting.add(wake));
    }
  }

  async export(format: ExportFormat, { signal }: PivotExportOptions = {}): Promise<Blob> {
    await this.whenSettled();
    const { shown } = this.#figures;
    if (this.#error) throw this.#error;
    if (!shown) throw new CrosshatchError('invalid', 'The pivot has nothing to export: it shows no records.');
    return exportTable(shown.table, this.state.expansion, format, signal);
  }

  update(): void {
    const { element } = this;
    addStyles(element, [...workspaceStyles, viewStyles]);
    this.#records.follow(element, !!element.model, element.locale);
    this.#followFields();
    this.#followViews();
    if (this.#knowsFields && this.#stored.isUnchecked) this.#dropUnknownFields();
    if (this.#knowsFields && element.isConnected) this.#ask();
    else if (!this.#knowsFields) this.#figures.clear();
    const { shown, isStale } = this.#figures;
    const { expansion } = isStale ? shown!.question.state : this.state;
    if (shown) this.#view.show(shown.table, shown.question.state.sort, isExpansion(expansion) ? expansion : {});
    this.#view.grid.label = this.label;
  }

  render(): TemplateResult {
    const { element } = this;
    const { shown, isStale } = this.#figures;
    const error = this.#error;
    const hasRows = !!shown && !shown.table.isEmpty;
    const failure = error && renderError(error, this.catalog, hasRows, this.#retry);
    return html`<div class="workspace">
        ${this.#toolbar.render(this.#views?.render(), hasRows && !error)}
        <div class="main">
          <div class="table ${isStale ? 'stale' : ''}">
            ${this.#busy ? html`<div class="progress"></div>` : nothing}
            ${hasRows ? this.#view.grid : (failure ?? this.#renderNote())}
            <div class="banner">
              ${hasRows ? failure : nothing}${this.#toolbar.renderFailure()}${renderDoubt(this.#records, element.locale)}
            </div>
          </div>
          ${element.panelHidden ? nothing : this.#panel.render()}
        </div>
      </div>
      ${this.#dialog.render()}`;
  }

  hostConnected(): void {
    messageWatchers.add(this.#forgetWords);
    this.#forgetWords();
  }

  hostUpdated(): void {
    const error = this.#error;
    if (error && error !== this.#reportedError) {
      emit<PivotErrorDetail>(this.element, 'x-load-error', { error, fromUser: false });
    }
    this.#reportedError = error;
    this.#wake();
  }

  hostDisconnected(): void {
    messageWatchers.delete(this.#forgetWords);
    this.#figures.pause();
    this.#wake();
  }

  #renderNote(): unknown {
    if (this.#busy) return renderNote(this.element.t(messages.loading));
    return this.#figures.shown ? renderNote(this.element.t(messages.noRecords)) : nothing;
  }

  get #error(): Error | undefined {
    return this.#records.error ?? this.#figures.error;
  }

  get #busy(): boolean {
    return this.#records.busy || this.#figures.busy || !this.#rights.current.known || !!this.#views?.busy;
  }

  get #knowsFields(): boolean {
    return this.#records.isReady && !!this.#rights.current.known;
  }

  #followFields(): void {
    const { source, sample } = this.#records;
    const { known, isShutOut } = this.#rights.current;
    const { locale } = this.element;
    const model = this.element.model ?? source?.model;
    const referenceInputs = [source, model, known, isShutOut];
    if (!isSameList(referenceInputs, this.#referenceInputs)) this.#references = new References(source, model);
    this.#referenceInputs = referenceInputs;
    const catalogInputs = [...referenceInputs, sample, locale];
    if (!isSameList(catalogInputs, this.#catalogInputs)) this.catalog = new Catalog(this.#records, model, locale);
    this.#catalogInputs = catalogInputs;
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
    const { items, source } = this.#records;
    const { catalog, state } = this;
    const [references, revision] = [this.#references, this.#revision];
    this.#figures.ask({ items, source, references, catalog, state, filter, timeZone, revision });
  }

  #followedSources(): (Source<unknown> | undefined)[] {
    if (!this.#knowsFields) return [];
    const { state } = this;
    const paths = ZONES.flatMap((zone) => state[zone].flatMap((entry) => pathOf(zone, entry) ?? []));
    return [this.#records.source, ...this.#references.sourcesBehind(paths)];
  }

  #readAgain(): void {
    this.#revision++;
    this.#redraw();
  }

  readonly #retry = (): void => {
    this.refresh();
    // The button is about to go, and the focus must not go with it.
    this.element.renderRoot.querySelector<HTMLElement>('.actions [aria-expanded]:last-child')?.focus();
  };

  readonly #forgetWords = (): void => {
    this.#catalogInputs = [];
    this.#redraw();
  };

  #wake(): void {
    for (const wake of this.#waiting) wake();
    this.#waiting.clear();
  }
}
