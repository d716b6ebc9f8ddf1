import { html, nothing } from 'lit';
import type { CrosshatchElement } from '../../core/element.js';
import { askPermission } from '../../core/permission.js';
import type { Cube } from '../../data/pivot/cube.js';
import type { Member } from '../../data/pivot/member.js';
import type { MeasureOperator } from '../../data/query/aggregates.js';
import type { Filter } from '../../data/query/query.js';
import '../dialog/index.js';
import type { GridColumn } from '../grid/index.js';
import { messages } from './messages.js';
import type { PivotProperties } from './properties.js';
import type { Records } from './records.js';
import type { PivotTable } from './table.js';

type RecordColumn = GridColumn<unknown, string, MeasureOperator>;

/** Room for a total beside its name. */
const TOTAL_WIDTH_PX = 150;

/** What explains a cell: the instants, in the zone that grouped them, and the fields of its figures with their totals. */
function leadingColumns({ rows, columns, values, timeZone }: Cube): RecordColumn[] {
  const format = { dateStyle: 'medium', timeStyle: 'short', timeZone } as const;
  const instants = [...rows.dimensions, ...columns.dimensions].filter(({ type }) => type === 'datetime');
  const all: RecordColumn[] = [
    ...instants.map(({ path }) => ({ path, format })),
    ...values.flatMap(({ path, op }) => (path ? { path, aggregate: op, minWidth: TOTAL_WIDTH_PX } : [])),
  ];
  return all.filter(({ path }, at) => all.findIndex((other) => other.path === path) === at);
}

/** Shows the records behind a cell. */
export class RecordsDialog {
  readonly #element: CrosshatchElement & PivotProperties;
  readonly #records: Records;
  #shown?: { heading: string; filter?: Filter; columns: RecordColumn[] };

  constructor(element: CrosshatchElement & PivotProperties, records: Records) {
    this.#element = element;
    this.#records = records;
  }

  async open({ cube, rows, columns, catalog }: PivotTable, row: Member, column: Member): Promise<void> {
    const filter = cube.filterOf(row, column);
    const detail = { row: row.values, column: column.values, filter, fromUser: true };
    if (!(await askPermission(this.#element, 'x-before-show-records', detail))) return;
    const heading = [...rows.labelsOf(row), ...columns.labelsOf(column)].join(' · ');
    this.#shown = { heading: heading || catalog.t(messages.records), filter, columns: this.#columnsFor(cube) };
    this.#element.requestUpdate();
  }

  render(): unknown {
    if (!this.#shown) return nothing;
    const { heading, filter, columns } = this.#shown;
    const { source, items } = this.#records;
    const { model, filter: own } = this.#element;
    return html`<x-dialog open light-dismiss fullscreen="phone" .heading=${heading} @x-close=${this.#forget}>
      <x-grid
        part="records"
        auto-columns
        flat
        resizable
        selection-mode="none"
        .label=${heading}
        .source=${source}
        .items=${items}
        .model=${model}
        .columns=${columns}
        .baseFilter=${filter}
        .filter=${typeof own === 'function' ? own : undefined}
      ></x-grid>
    </x-dialog>`;
  }

  /** The grid adds the other fields, but only a file knows its own headers. */
  #columnsFor(cube: Cube): RecordColumn[] {
    const leading = leadingColumns(cube);
    const ofFile = (!this.#element.model && this.#records.file?.columns) || [];
    return [
      ...leading.map((column) => ({ ...ofFile.find(({ path }) => path === column.path), ...column })),
      ...ofFile.filter(({ path }) => !leading.some((column) => column.path === path)),
    ];
  }

  readonly #forget = (): void => {
    this.#shown = undefined;
    this.#element.requestUpdate();
  };
}
