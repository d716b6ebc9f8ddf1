import { html, nothing, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { toError } from '../../../base/errors.js';
import { emit } from '../../../core/events.js';
import { alertIcon } from '../../../core/icons.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { DataController } from '../results/results.js';
import type { GridErrorDetail, GridRowCountDetail } from '../events.js';
import type { Features } from '../contract/hooks.js';
import { messages } from '../messages.js';
import type { Viewport } from './viewport.js';

interface StatusHost extends ReactiveControllerHost, HTMLElement {
  readonly isUpdatePending: boolean;
  readonly filter?: unknown;
  readonly search: string;
  readonly data: DataController;
  readonly columnSet: ColumnSet;
  readonly view: Viewport;
  readonly features: Features & { error?: Error };
  readonly changes: { announce(fromUser: boolean): void };
  clearFilters(): void;
  t(key: string): string;
}

/** Whether the grid is loading, empty, failed or settled: shown over the rows, and told to code. */
export class Status implements ReactiveController {
  readonly #host: StatusHost;
  readonly #waiting = new Set<() => void>();
  #failure?: { error: Error; retry: () => void; rows: unknown };
  #reportedError?: Error;
  #reportedCount = 0;

  constructor(host: StatusHost) {
    this.#host = host;
    host.addController(this);
  }

  get busy(): boolean {
    const { data, view, features } = this.#host;
    return data.busy || view.busy || features.list.some(({ busy }) => busy);
  }

  get error(): Error | undefined {
    const { columnSet, features, data } = this.#host;
    if (this.#failure?.rows !== data.latest) this.#failure = undefined;
    return columnSet.error ?? features.error ?? data.error ?? this.#failure?.error;
  }

  /** Shows that something a feature did has failed, until it is retried or the rows change. */
  fail(error: unknown, retry: () => void): void {
    this.#failure = { error: toError(error), retry, rows: this.#host.data.latest };
    this.#host.requestUpdate();
  }

  async whenSettled(): Promise<void> {
    const host = this.#host;
    for (;;) {
      while (!(await host.updateComplete));
      // A scroll or a resize is reported only with the next frame.
      host.view.draw();
      if (host.isUpdatePending) continue;
      if (!this.busy || !host.isConnected) return;
      await new Promise<void>((wake) => this.#waiting.add(wake));
    }
  }

  hostUpdated(): void {
    const host = this.#host;
    const { error } = this;
    const { counted, recordCount, count: lines } = host.data.rows;
    const count = recordCount ?? lines;
    if (error !== this.#reportedError) {
      this.#reportedError = error;
      if (error) emit<GridErrorDetail>(host, 'x-load-error', { error, fromUser: false });
    }
    if (count !== this.#reportedCount && !host.data.stale && (counted || !host.data.rows.busy)) {
      this.#reportedCount = count;
      emit<GridRowCountDetail>(host, 'x-row-count-change', { rowCount: host.data.rowCount, fromUser: false });
    }
    this.#wake();
  }

  hostDisconnected(): void {
    this.#wake();
  }

  render(): TemplateResult {
    const host = this.#host;
    const { error } = this;
    const { busy, rows } = host.data;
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
    if (!host.filter && !host.search?.trim()) {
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
      <div><b>${host.t(messages.failed)}</b><span dir="auto">${error.message}</span></div>
      <button class="button" part="button" @click=${this.#retry}>${host.t(messages.retry)}</button>
    </div>`;
  }

  readonly #clearFilters = (): void => {
    this.#host.clearFilters();
    this.#host.changes.announce(true);
    this.#host.focus();
  };

  readonly #retry = (): void => {
    const failure = this.#failure;
    this.#failure = this.#reportedError = this.#host.features.error = undefined;
    failure?.retry();
    this.#host.data.retry();
    // The button is about to go, and the focus must not go with it.
    this.#host.focus({ preventScroll: true });
  };

  #wake(): void {
    for (const wake of this.#waiting) wake();
    this.#waiting.clear();
  }
}
