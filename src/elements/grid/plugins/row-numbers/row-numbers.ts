import { css, html } from 'lit';
import type { Row } from '../../../../data/rows/row-model.js';
import { valueFormatter } from '../../../../i18n/formats.js';
import type { Column } from '../../columns/column.js';
import type { GridColumn } from '../../columns/options.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { messages } from '../../shared/messages.js';

const KEY = 'x-row-number';
const MIN_DIGITS = 3;

const styles = css`
  .cell[part~='row-number'] {
    padding-inline: 0 8px;
    color: var(--_muted);
    font-size: 0.86em;
  }
`;

/** A column that numbers the rows. It widens as they grow, and does not narrow, which a filter would make jumpy. */
class RowNumbers implements BuiltInHooks {
  readonly styles = styles;
  columns: GridColumn[] = [];

  readonly #grid: BuiltInContext;
  #digits = 0;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#fit();
  }

  update(): void {
    this.#fit();
  }

  headerExtras({ key }: Column): unknown {
    return key === KEY ? html`<span class="visually-hidden">${this.#grid.t(messages.rowNumber)}</span>` : undefined;
  }

  decorateCell(_row: Row | undefined, { key }: Column, index: number): CellDecoration | undefined {
    if (key !== KEY) return undefined;
    const format = valueFormatter({ type: 'integer', noGrouping: true }, this.#grid.locale);
    return { text: format(index + 1), parts: ['row-number'] };
  }

  #fit(): void {
    const { results, records } = this.#grid;
    const digits = Math.max(MIN_DIGITS, String(records.items?.length ?? 0).length, String(results.rows.count).length);
    if (digits <= this.#digits) return;
    this.#digits = digits;
    this.columns = [{ key: KEY, width: `calc(${digits}ch + 12px)`, frozen: true, align: 'end' }];
    queueMicrotask(() => this.#grid.requestUpdate());
  }
}

export const plugin: BuiltInPlugin = (grid) => new RowNumbers(grid);
