import { html, nothing, type TemplateResult } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { yieldToPage } from '../../../../base/slices.js';
import { announce } from '../../../../core/announce.js';
import { emit } from '../../../../core/events.js';
import { alertIcon, closeIcon } from '../../../../core/icons.js';
import type { RowView } from '../../view/row-view.js';
import { checkEdit, type RowEdit } from './checks.js';
import type { Direction } from './history.js';
import { rowTitle, type EditHost } from './host.js';
import { messages } from './messages.js';
import type { GridBatchEditDetail, GridEditCause } from './options.js';
import { Writer } from './writer.js';

const CELLS_BETWEEN_PAUSES = 500;
/** As many as one paste into a repository can have, so that its account is always whole. */
const LISTED_ROWS = 1000;

/** Edits of many cells at once. What they leave unchanged is marked, and accounted for below the rows. */
export class Batches {
  writer: Writer;
  readonly #host: EditHost;
  #running = 0;
  #saved: RowEdit[] = [];
  #refused = new Map<Key, RowEdit>();

  constructor(host: EditHost) {
    this.#host = host;
    this.writer = new Writer(host);
  }

  get busy(): boolean {
    return this.#running > 0;
  }

  /** Starts afresh, for other records. */
  reset(): void {
    this.writer = new Writer(this.#host);
    this.#refused.clear();
  }

  /** Checks and writes edits, as one step of the history. */
  apply(cause: GridEditCause, prepare: () => Promise<RowEdit[]>): Promise<boolean> {
    const prepareChecked = async (): Promise<RowEdit[]> => {
      const edits = await prepare();
      let cells = 0;
      for (const edit of edits) {
        cells += edit.values.size;
        await checkEdit(this.#host, edit);
        if (cells < CELLS_BETWEEN_PAUSES) continue;
        cells = 0;
        await yieldToPage();
      }
      return edits;
    };
    return this.#run(cause, true, (writer) => writer.write(prepareChecked, cause, true));
  }

  travel(direction: Direction, fromUser: boolean): Promise<boolean> {
    return this.#run(direction, fromUser, (writer) => writer.travel(direction, fromUser));
  }

  /** Takes the marks off cells that have been written since. */
  unmark({ key, values }: RowEdit): void {
    const refusals = this.#refused.get(key)?.refusals;
    for (const field of values.keys()) refusals?.delete(field);
    if (refusals?.size === 0) this.#refused.delete(key);
  }

  mark({ row, cells }: RowView): void {
    const refusals = row && this.#refused.get(row.key)?.refusals;
    for (const { id, element } of cells) {
      const message = refusals && [...refusals].find(([{ column }]) => column.key === id)?.[1]();
      if (!message && !element.ariaInvalid) continue;
      element.part.toggle('refused-cell', !!message);
      element.ariaInvalid = message ? 'true' : null;
      element.title = message ?? '';
    }
  }

  render(): TemplateResult | typeof nothing {
    if (this.#refused.size === 0) return nothing;
    const host = this.#host;
    const refused = [...this.#refused.values()];
    const count = refused.reduce((sum, { refusals }) => sum + refusals.size, 0);
    const titleOf = ({ key, item }: RowEdit): string => rowTitle(host, key, item);
    const list = (edits: RowEdit[], describe: (edit: RowEdit) => string): string[] => [
      ...edits.slice(0, LISTED_ROWS).map(describe),
      ...(edits.length > LISTED_ROWS ? [host.t(messages.more, { count: edits.length - LISTED_ROWS })] : []),
    ];
    const faults = list(refused, (edit) => {
      const reasons = [...edit.refusals].map(([{ column }, reason]) =>
        host.t(messages.errorAt, { label: column.label, message: reason() }),
      );
      return `${titleOf(edit)} – ${reasons.join(' ')}`;
    });
    const rows = list(this.#saved, titleOf).join(', ');
    const summary = `${host.t(messages.saved, { count: this.#saved.length })} ${host.t(messages.refused, { count })}`;
    return html`<div class="bar edit-report" part="edit-report">
      ${alertIcon()}
      <div>
        <b role="alert">${summary}</b>
        <div class="account" tabindex="0" role="group" aria-label=${summary}>
          ${rows && html`<p>${host.t(messages.savedRows, { rows })}</p>`} ${faults.map((text) => html`<p>${text}</p>`)}
        </div>
      </div>
      <button class="button icon-only" part="button" aria-label=${host.t(messages.dismiss)} @click=${this.#dismiss}>
        ${closeIcon()}
      </button>
    </div>`;
  }

  readonly #dismiss = (): void => {
    this.#refused.clear();
    this.#host.focus({ preventScroll: true });
    this.#host.requestUpdate();
  };

  async #run(cause: GridEditCause, fromUser: boolean, work: (writer: Writer) => Promise<RowEdit[]>): Promise<boolean> {
    const host = this.#host;
    const { writer } = this;
    this.#running++;
    host.requestUpdate();
    try {
      const edits = await work(writer);
      if (edits.length === 0 || !writer.isCurrent) return false;
      this.#saved = edits.filter(({ values }) => values.size > 0);
      this.#refused = new Map(edits.filter(({ refusals }) => refusals.size > 0).map((edit) => [edit.key, edit]));
      const saved = this.#saved.map(({ key }) => key);
      const refused = edits.flatMap(({ key, refusals }) =>
        [...refusals].map(([{ column }, reason]) => ({ key, column: column.key, message: reason() })),
      );
      if (refused.length === 0) announce(host, host.t(messages.saved, { count: saved.length }));
      emit<GridBatchEditDetail>(host, 'x-batch-edit', { cause, saved, refused, fromUser });
      return refused.length === 0;
    } finally {
      this.#running--;
      host.requestUpdate();
    }
  }
}
