import { html, nothing, type TemplateResult } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { yieldToPage } from '../../../../base/slices.js';
import { announce } from '../../../../core/announce.js';
import { emit } from '../../../../core/events.js';
import { alertIcon, closeIcon } from '../../../../core/icons.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { CellDecoration } from '../../contract/decorations.js';
import type { RowEdit } from '../../shared/edits/row-edit.js';
import { checkEdit } from './checks.js';
import type { Direction } from './history.js';
import { messages } from './messages.js';
import type { GridBatchEditDetail, GridEditCause } from './options.js';
import { rowTitle } from './row-title.js';
import { revealEdits } from './sight.js';
import { summaryOf } from './summary.js';
import { Writer } from './writer.js';

const CELLS_BETWEEN_PAUSES = 500;
/** The rest of a longer account is only counted. */
const LISTED_ROWS = 1000;

const remains = ({ action }: RowEdit): boolean => action !== 'remove';

/** Edits of many cells at once. What they leave unchanged is marked, and accounted for below the rows. */
export class Batches {
  writer: Writer;
  readonly #grid: BuiltInContext<'adding'>;
  #running = 0;
  #saved: RowEdit[] = [];
  #refused = new Map<Key, RowEdit>();

  constructor(grid: BuiltInContext<'adding'>) {
    this.#grid = grid;
    this.writer = new Writer(grid);
  }

  get busy(): boolean {
    return this.#running > 0;
  }

  /** Starts afresh, for other records. */
  reset(): void {
    this.writer = new Writer(this.#grid);
    this.#refused.clear();
  }

  /** Checks and writes edits, as one step of the history. */
  apply(cause: GridEditCause, prepare: () => Promise<RowEdit[]>): Promise<boolean> {
    const prepareChecked = async (): Promise<RowEdit[]> => {
      const edits = await prepare();
      let cells = 0;
      for (const edit of edits) {
        cells += edit.values.size;
        await (edit.action ? this.#grid.use('adding')?.check(edit) : checkEdit(this.#grid, edit));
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

  /** The mark of a cell that was refused. */
  markOf(key: Key, columnKey: string): CellDecoration | undefined {
    const edit = this.#refused.get(key);
    const refusals = edit?.action ? undefined : edit?.refusals;
    const reason = refusals && [...refusals].find(([{ column }]) => column.key === columnKey)?.[1];
    return reason && { parts: ['refused-cell'], attributes: { 'aria-invalid': 'true', title: reason() } };
  }

  render(): TemplateResult | typeof nothing {
    if (this.#refused.size === 0) return nothing;
    const grid = this.#grid;
    const refused = [...this.#refused.values()];
    const titleOf = ({ key, item }: RowEdit): string => rowTitle(grid, key, item);
    const list = (edits: RowEdit[], describe: (edit: RowEdit) => string): string[] => [
      ...edits.slice(0, LISTED_ROWS).map(describe),
      ...(edits.length > LISTED_ROWS ? [grid.t(messages.more, { count: edits.length - LISTED_ROWS })] : []),
    ];
    const faults = list(refused, (edit) => {
      const reasons = [...edit.refusals].map(([{ column }, reason]) =>
        reason.isOfRow ? reason() : grid.t(messages.errorAt, { label: column.label, message: reason() }),
      );
      return `${titleOf(edit)} – ${reasons.join(' ')}`;
    });
    const rows = list(this.#saved.filter(remains), titleOf).join(', ');
    const summary = summaryOf(grid, this.#saved, refused);
    return html`<div class="bar edit-report" part="edit-report">
      ${alertIcon()}
      <div>
        <b role="alert">${summary}</b>
        <div class="account" tabindex="0" role="group" aria-label=${summary}>
          ${rows && html`<p>${grid.t(messages.savedRows, { rows })}</p>`} ${faults.map((text) => html`<p>${text}</p>`)}
        </div>
      </div>
      <button class="button icon-only" part="button" aria-label=${grid.t(messages.dismiss)} @click=${this.#dismiss}>
        ${closeIcon()}
      </button>
    </div>`;
  }

  readonly #dismiss = (): void => {
    this.#refused.clear();
    this.#grid.element.focus({ preventScroll: true });
    this.#grid.requestUpdate();
  };

  async #run(cause: GridEditCause, fromUser: boolean, work: (writer: Writer) => Promise<RowEdit[]>): Promise<boolean> {
    const grid = this.#grid;
    const { writer } = this;
    this.#running++;
    grid.requestUpdate();
    try {
      const edits = await work(writer);
      if (edits.length === 0 || !writer.isCurrent) return false;
      this.#saved = edits.filter(({ values }) => values.size > 0);
      this.#refused = new Map(edits.filter(({ refusals }) => refusals.size > 0).map((edit) => [edit.key, edit]));
      // Not awaited, since a search for the row waits for this work to end. Its failure undoes nothing.
      if (cause === 'undo' || cause === 'redo') revealEdits(grid, this.#saved.filter(remains)).catch(() => {});
      const saved = this.#saved.map(({ key }) => key);
      const refused = edits.flatMap(({ key, refusals }) =>
        [...refusals].map(([{ column }, reason]) => ({ key, column: column.key, message: reason() })),
      );
      if (refused.length === 0) announce(grid.element, summaryOf(grid, this.#saved, []));
      emit<GridBatchEditDetail>(grid.element, 'x-batch-edit', { cause, saved, refused, fromUser });
      return refused.length === 0;
    } finally {
      this.#running--;
      grid.requestUpdate();
    }
  }
}
