import { html, nothing } from 'lit';
import type { CrosshatchElement } from '../../core/element.js';
import { askPermission } from '../../core/permission.js';
import type { Member } from '../../data/pivot/member.js';
import type { Filter } from '../../data/query/query.js';
import '../dialog/index.js';
import { messages } from './messages.js';
import type { PivotProperties } from './properties.js';
import type { Records } from './records.js';
import type { PivotTable } from './table.js';

/** Shows the records behind a cell. */
export class RecordsDialog {
  readonly #element: CrosshatchElement & PivotProperties;
  readonly #records: Records;
  #shown?: { heading: string; filter?: Filter };

  constructor(element: CrosshatchElement & PivotProperties, records: Records) {
    this.#element = element;
    this.#records = records;
  }

  async open({ cube, rows, columns, catalog }: PivotTable, row: Member, column: Member): Promise<void> {
    const filter = cube.filterOf(row, column);
    const detail = { row: row.values, column: column.values, filter, fromUser: true };
    if (!(await askPermission(this.#element, 'x-before-show-records', detail))) return;
    const heading = [...rows.labelsOf(row), ...columns.labelsOf(column)].join(' · ');
    this.#shown = { heading: heading || catalog.t(messages.records), filter };
    this.#element.requestUpdate();
  }

  render(): unknown {
    if (!this.#shown) return nothing;
    const { heading, filter } = this.#shown;
    const { source, items, file } = this.#records;
    const { model, filter: own } = this.#element;
    return html`<x-dialog open light-dismiss fullscreen="phone" .heading=${heading} @x-close=${this.#forget}>
      <x-grid
        part="records"
        flat
        resizable
        selection-mode="none"
        .label=${heading}
        .source=${source}
        .items=${items}
        .model=${model}
        .columns=${model ? undefined : file?.columns}
        .baseFilter=${filter}
        .filter=${typeof own === 'function' ? own : undefined}
      ></x-grid>
    </x-dialog>`;
  }

  readonly #forget = (): void => {
    this.#shown = undefined;
    this.#element.requestUpdate();
  };
}
