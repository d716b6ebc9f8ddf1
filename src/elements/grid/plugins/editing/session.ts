import type { Row } from '../../../../data/rows/row-model.js';
import { hasConditions, placesIn } from '../../../../model/conditions.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { ColumnField, mayBeEditable } from '../../shared/edits/column-field.js';
import { withValues, type RowEdit } from '../../shared/edits/row-edit.js';
import { RowTracker } from '../../shared/row-tracker.js';
import type { Batches } from './batches.js';
import { CellEditor } from './cell-editor.js';
import { checkEdit, conflictReason, refuse } from './checks.js';

/** The open editors of one cell or one row, which are saved together. */
export class Session extends RowTracker {
  /** By column key. */
  readonly editors: Map<string, CellEditor>;
  item: unknown;
  /** Whether it is to close once all that it holds is saved. */
  isEnding = false;
  /** Whether it was closed, after which a draft whose rules are still being asked is not written. */
  isCancelled = false;
  /** How many commits are under way. */
  commits = 0;

  readonly #grid: BuiltInContext;
  readonly #batches: Batches;
  #lacking: readonly string[] = [];
  #checked: Promise<unknown> = Promise.resolve();
  #saved: Promise<unknown> = Promise.resolve();

  constructor(grid: BuiltInContext, batches: Batches, { key, item }: Row, index: number, columns: readonly Column[]) {
    super(key, index);
    this.#grid = grid;
    this.#batches = batches;
    this.item = item;
    this.editors = new Map(columns.map((each) => [each.key, new CellEditor(grid, ColumnField.of(grid, each), item)]));
    this.applyConditions();
  }

  /** Tells each editor what the model's functions say of its field, given what the others hold. */
  applyConditions(): void {
    const { model } = this.#grid.records;
    if (!hasConditions(model)) return;
    const drafts = [...this.editors.values()].filter(({ hasDraft, value }) => hasDraft && value !== undefined);
    const wanted = withValues(this.item, new Map(drafts.map(({ field, value }) => [field, value])));
    const places = placesIn(model!, wanted, this.item);
    for (const editor of this.editors.values()) editor.obey(places);
  }

  /** Opens the cells that the last commit needed a value in, so that they are saved with it. Returns the first. */
  openLacking(): CellEditor | undefined {
    const grid = this.#grid;
    if (!hasConditions(grid.records.model)) return undefined;
    const columns = grid.columnSet.visible.filter(
      (column) =>
        this.#lacking.includes(column.path) && !this.editors.has(column.key) && mayBeEditable(grid, column, this.item),
    );
    for (const column of columns)
      this.editors.set(column.key, new CellEditor(grid, ColumnField.of(grid, column), this.item));
    this.applyConditions();
    return this.editors.get(columns[0]?.key);
  }

  get hasDraft(): boolean {
    return !!this.find(({ hasDraft }) => hasDraft);
  }

  get hasClash(): boolean {
    return !!this.find(({ clash }) => clash);
  }

  find(test: (editor: CellEditor) => unknown): CellEditor | undefined {
    return [...this.editors.values()].find(test);
  }

  /** Takes note of the row as it is drawn. */
  see(item: unknown, index: number): void {
    this.index = index;
    if (item === this.item) return;
    this.item = item;
    for (const editor of this.editors.values()) editor.follow(item);
  }

  /**
   * Checks and saves the drafts, and says whether none is left. `onValid` is called as soon as the rules are met, so
   * that a user need not wait for a server.
   */
  async commit(fromUser: boolean, onValid?: () => void): Promise<boolean> {
    const grid = this.#grid;
    const { writer } = this.#batches;
    const edit: RowEdit = { key: this.key, item: this.item, values: new Map(), refusals: new Map() };
    const drafts = [...this.editors.values()].filter(({ hasDraft }) => hasDraft);
    for (const editor of this.editors.values()) if (!editor.hasDraft) editor.refuse(undefined);
    for (const { field, value } of drafts) edit.values.set(field, value);
    refuse(edit, (field) => {
      const { value, unreadableReason, isOvertaken } = this.editors.get(field.column.key)!;
      if (value === undefined) return unreadableReason;
      return isOvertaken && grid.records.model?.version ? conflictReason(grid, field, this.item) : undefined;
    });
    const outcomes = drafts.map((editor) => editor.send());
    const report = (all: boolean): void =>
      drafts.forEach(({ field }, at) => {
        if (all || edit.refusals.has(field)) outcomes[at](edit.item, edit.refusals.get(field));
      });

    const checked = checkEdit(grid, edit).then(() => {
      this.#lacking = edit.lacking ?? [];
      report(false);
    });
    const saved = checked.then(async () => {
      const isHeldBack = this.isCancelled || (grid.element.editBuffered && edit.refusals.size > 0);
      if (isHeldBack) return drafts.forEach((editor) => editor.recall());
      if (edit.values.size > 0) await writer.write(() => [edit], 'edit', fromUser);
      this.#batches.unmark(edit);
      report(true);
    });
    this.commits++;
    grid.requestUpdate();
    try {
      this.#saved = Promise.allSettled([this.#saved, saved]);
      this.#checked = Promise.allSettled([this.#checked, checked]);
      await this.#checked;
      if (!this.hasDraft && !this.isCancelled) onValid?.();
      await Promise.all([saved, this.#saved]);
      return !this.hasDraft;
    } finally {
      this.commits--;
      grid.requestUpdate();
    }
  }
}
