import { SAVE_TIMEOUT_MS } from '../../../../../data/sources/answer-limit.js';
import { RecordSaver } from '../../../../../data/sources/record-saver.js';
import { hasConditions, placesIn } from '../../../../../model/conditions.js';
import type { Column } from '../../../columns/column.js';
import type { BuiltInContext } from '../../../contract/context.js';
import { ColumnField, isOpenIn } from '../../../shared/edits/column-field.js';
import { withValues, type Reason, type RowEdit } from '../../../shared/edits/row-edit.js';
import { CellEditor } from '../cell-editor.js';
import { messages } from '../messages.js';
import { blankRecord, takesValue } from './new-record.js';

/** What a user has typed into the new row. */
export class Draft {
  readonly saver: RecordSaver;
  /** By column key. A column that is hidden meanwhile keeps its editor. */
  readonly editors = new Map<string, CellEditor>();

  readonly #grid: BuiltInContext;
  readonly #blank: unknown;
  /** The refusals that no editor shows. */
  #otherFaults: [ColumnField, Reason][] = [];

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#blank = blankRecord(grid);
    this.saver = new RecordSaver(() => grid.element.saveTimeout ?? SAVE_TIMEOUT_MS);
    this.update(false);
  }

  get isDirty(): boolean {
    return [...this.editors.values()].some(({ hasDraft }) => hasDraft);
  }

  /** In the order of their columns. */
  get shownEditors(): CellEditor[] {
    return this.#grid.columns.flatMap((column) => this.editorIn(column) ?? []);
  }

  /** Why the last attempt failed, without what has been mended since. */
  get faults(): string[] {
    const own = [...this.editors.values()].flatMap(({ field, reason }) => (reason ? [[field, reason] as const] : []));
    return [...own, ...this.#otherFaults].map(([{ column }, reason]) =>
      reason.isOfRow ? reason() : this.#grid.t(messages.errorAt, { label: column.label, message: reason() }),
    );
  }

  editorIn(column: Column): CellEditor | undefined {
    return takesValue(this.#grid, column) ? this.editors.get(column.key) : undefined;
  }

  /** Follows the columns, the locale, and what the model's functions say of the values so far. */
  update(isLocaleNew: boolean): void {
    const grid = this.#grid;
    const { model } = grid.records;
    for (const column of grid.columns.filter((each) => !this.editors.has(each.key) && takesValue(grid, each)))
      this.editors.set(column.key, new CellEditor(grid, ColumnField.of(grid, column), this.#blank, 'create'));
    const places = hasConditions(model) && placesIn(model!, withValues(this.#blank, this.toEdit().values));
    for (const editor of this.editors.values()) {
      if (places) editor.obey(places);
      editor.update(isLocaleNew);
    }
  }

  /** A box that was left unticked says no. */
  toEdit(): RowEdit {
    const { model } = this.#grid.records;
    const edit: RowEdit = { action: 'add', key: '', item: this.#blank, values: new Map(), refusals: new Map() };
    for (const { field, value, hasDraft, unreadableReason } of this.editors.values()) {
      if (value === undefined) edit.refusals.set(field, unreadableReason);
      else if (hasDraft || (value === false && isOpenIn(model, this.#blank, field.column.path)))
        edit.values.set(field, value);
    }
    return edit;
  }

  showRefusals({ refusals }: RowEdit): void {
    for (const editor of this.editors.values()) editor.refuse(undefined);
    this.#otherFaults = [];
    for (const [field, reason] of refusals) {
      const editor = reason.isOfRow ? undefined : this.editors.get(field.column.key);
      if (!editor) this.#otherFaults.push([field, reason]);
      else if (!editor.reason) editor.refuse(reason);
    }
  }
}
