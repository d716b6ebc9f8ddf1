import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { toError, type CrosshatchError } from '../../../base/errors.js';
import { emit } from '../../../core/events.js';
import { alertIcon } from '../../../core/icons.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Plugins } from '../contract/hooks.js';
import type { View } from '../contract/view.js';
import type { GridErrorDetail, GridRowCountDetail } from '../events.js';
import { messages } from '../messages.js';
import type { Results } from '../results/results.js';

interface StatusHost {
  readonly element: ReactiveElement & { readonly filter?: unknown; readonly search: string; clearFilters(): void };
  readonly results: Results;
  readonly columnSet: ColumnSet;
  readonly view: View;
  readonly plugins: Plugins & { readonly error?: Error; retry(): void };
  readonly state: { announce(fromUser: boolean): void };
  readonly locale: string;
  requestUpdate(): void;
  t(key: string): string;
}

/** Loaded with the first error. */
let describeError: ((error: unknown, locale: string) => string) | undefined;

/** Whether the grid is loading, empty, failed or settled: shown over the rows, and told to code. */
export class Status implements ReactiveController {
  readonly #host: StatusHost;
  readonly #waiting = new Set<() => void>();
  #failure?: { error: Error; retry: () => void; rows: unknown };
  #reportedError?: Error;
  #reportedCount = 0;
  #errorToExplain?: Error;
  #isLoadingReasons = false;

  constructor(host: StatusHost) {
    this.#host = host;
    host.element.addController(this);
  }

  get busy(): boolean {
    const { results, view, plugins } = this.#host;
    return this.#isLoadingReasons || results.busy || view.busy || plugins.list.some(({ busy }) => busy);
  }

  get error(): Error | undefined {
    const { columnSet, plugins, results } = this.#host;
    if (this.#failure?.rows !== results.latest) this.#failure = undefined;
    const misuse = plugins.list.find(({ error }) => error)?.error;
    return columnSet.error ?? plugins.error ?? results.error ?? this.#failure?.error ?? misuse;
  }

  /** Shows that something a plugin did has failed, until it is retried or the rows change. */
  fail(error: unknown, retry: () => void): void {
    this.#failure = { error: toError(error), retry, rows: this.#host.results.latest };
    this.#host.requestUpdate();
  }

  async whenSettled(): Promise<void> {
    const host = this.#host;
    for (;;) {
      while (!(await host.element.updateComplete));
      // A scroll or a resize is reported only with the next frame.
      host.view.draw();
      if (host.element.isUpdatePending) continue;
      if (!this.busy || !host.element.isConnected) return;
      await new Promise<void>((wake) => this.#waiting.add(wake));
    }
  }

  async #loadReasons(error: Error): Promise<void> {
    this.#errorToExplain = error;
    this.#isLoadingReasons = true;
    describeError = await import('../../../i18n/describe-error.js').then(
      (loaded) => loaded.describeError,
      () => undefined,
    );
    this.#isLoadingReasons = false;
    this.#host.requestUpdate();
  }

  #reasonFor(error: Error): string {
    if (describeError) return describeError(error, this.#host.locale);
    if (error !== this.#errorToExplain) void this.#loadReasons(error);
    if (this.#isLoadingReasons) return '';
    // They did not load, so the network is down. That is the cause too, unless the error was an answer.
    const { code = 'unavailable' } = error as Partial<CrosshatchError>;
    return code === 'unavailable' || code === 'timeout' ? this.#host.t(messages.offline) : error.message;
  }

  hostUpdated(): void {
    const host = this.#host;
    const { error } = this;
    const { counted, recordCount, count: lines } = host.results.rows;
    const count = recordCount ?? lines;
    if (error !== this.#reportedError) {
      this.#reportedError = error;
      if (error) emit<GridErrorDetail>(host.element, 'x-load-error', { error, fromUser: false });
    }
    if (count !== this.#reportedCount && !host.results.isHeldUp && (counted || !host.results.rows.busy)) {
      this.#reportedCount = count;
      emit<GridRowCountDetail>(host.element, 'x-row-count-change', {
        rowCount: host.results.rowCount,
        fromUser: false,
      });
    }
    this.#wake();
  }

  hostDisconnected(): void {
    this.#wake();
  }

  render(): TemplateResult {
    const host = this.#host;
    const { error } = this;
    const { busy, rows } = host.results;
    const hasRows = rows.count > 0;
    return html`${busy ? html`<div class="progress" part="progress"></div>` : nothing}
      <div class="status ${hasRows ? 'banner' : ''}" role="status">
        ${error ? this.#renderError(error) : hasRows ? nothing : busy ? this.#renderLoading() : this.#renderEmpty()}
      </div>`;
  }

  #renderLoading(): TemplateResult {
    return html`<div class="notice waiting" part="loading">${this.#host.t(messages.loading)}</div>`;
  }

  #renderEmpty(): TemplateResult {
    const host = this.#host;
    if (!host.element.filter && !host.element.search?.trim()) {
      return html`<div class="notice" part="empty"><slot name="empty">${host.t(messages.empty)}</slot></div>`;
    }
    return html`<div class="notice" part="empty">
      ${host.t(messages.noMatches)}
      <button class="button" part="button" @click=${this.#clearFilters}>${host.t(messages.clearFilters)}</button>
    </div>`;
  }

  #renderError(error: Error): TemplateResult {
    const host = this.#host;
    return html`<div class="notice error" part="error" role="alert">
      ${alertIcon()}
      <div><b>${host.t(messages.failed)}</b><span dir="auto">${this.#reasonFor(error)}</span></div>
      <button class="button" part="button" @click=${this.#retry}>${host.t(messages.retry)}</button>
    </div>`;
  }

  readonly #clearFilters = (): void => {
    this.#host.element.clearFilters();
    this.#host.state.announce(true);
    this.#host.element.focus();
  };

  readonly #retry = (): void => {
    const failure = this.#failure;
    this.#failure = undefined;
    this.#reportedError = undefined;
    this.#host.plugins.retry();
    failure?.retry();
    this.#host.results.retry();
    // The button is about to go, and the focus must not go with it.
    this.#host.element.focus({ preventScroll: true });
  };

  #wake(): void {
    for (const wake of this.#waiting) wake();
    this.#waiting.clear();
  }
}
