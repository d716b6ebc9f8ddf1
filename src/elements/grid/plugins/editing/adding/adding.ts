import { emit } from '../../../../../core/events.js';
import { UnsavedGuard } from '../../../../../core/unsaved.js';
import { rightsOf } from '../../../../../data/sources/rights.js';
import type { PartialRepository } from '../../../../../data/sources/source.js';
import type { Column } from '../../../columns/column.js';
import type { AddingApi, Area } from '../../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../../contract/context.js';
import type { BuiltInHooks } from '../../../contract/hooks.js';
import type { Update } from '../../../contract/update.js';
import type { Place } from '../../../contract/view.js';
import type { RowEdit } from '../../../shared/edits/row-edit.js';
import type { GridEditCause, GridRowEditDetail } from '../options.js';
import { ArrayStore } from './array-store.js';
import { reasonOfRow } from './failure.js';
import { messages } from './messages.js';
import { blankRecord, checkNewRow, refuseRow, takesValue } from './new-record.js';
import { NewRow } from './new-row.js';
import { SourceStore } from './source-store.js';
import { addingStyles } from './styles.js';

/** Lets users add rows, by typing into a row below the others or by pasting past the end. */
class Adding implements BuiltInHooks, AddingApi {
  readonly styles = addingStyles;

  readonly #grid: BuiltInContext<'editing'>;
  readonly #row: NewRow;
  readonly #guard: UnsavedGuard;
  #store!: ArrayStore | SourceStore;

  constructor(grid: BuiltInContext<'editing'>) {
    this.#grid = grid;
    this.#row = new NewRow(grid);
    this.#guard = new UnsavedGuard(grid.element, this);
  }

  get isOffered(): boolean {
    const { element, records, columns } = this.#grid;
    const source: PartialRepository<unknown> | undefined = records.source;
    const isPossible = source ? source.create && rightsOf(source).may('create') : records.items;
    return !!isPossible && !element.matches(':disabled') && columns.some((column) => this.takes(column));
  }

  /** A draft outlasts a permission that lapses, as on a logout. */
  get bands(): BuiltInHooks['bands'] {
    return this.isOffered || this.#row.draft ? { footer: this.#row.band } : undefined;
  }

  get area(): Area | undefined {
    const { navigation, results, columns } = this.#grid;
    const { section, index, columnKey } = navigation.active;
    if (section !== 'footer' || index !== this.#row.index) return undefined;
    const column = columns.find(({ key }) => key === columnKey) ?? columns[0];
    return { from: results.rows.count, to: results.rows.count, columns: [column] };
  }

  get busy(): boolean {
    return this.#row.isSaving;
  }

  get dirty(): boolean {
    return !!this.#row.draft?.isDirty;
  }

  discard(): void {
    this.#row.close();
  }

  async whenSaved(): Promise<void> {
    if (this.busy) await this.#grid.element.whenSettled();
  }

  takes(column: Column): boolean {
    return takesValue(this.#grid, column);
  }

  newRow(position: number): RowEdit {
    const item = blankRecord(this.#grid);
    return { action: 'add', key: `+${position}`, item, values: new Map(), refusals: new Map() };
  }

  check(edit: RowEdit): Promise<void> {
    return checkNewRow(this.#grid, edit);
  }

  async write(edits: RowEdit[], cause: GridEditCause, fromUser: boolean): Promise<void> {
    const grid = this.#grid;
    const store = this.#store;
    const { draft } = this.#row;
    const isRemoval = edits[0].action === 'remove';
    if (isRemoval) await store.remove(edits);
    else if (cause === 'edit' && draft && store instanceof SourceStore) await store.addTyped(edits[0], draft.saver);
    else if (this.isOffered) await store.add(edits);
    else for (const edit of edits) refuseRow(grid, edit, {}, reasonOfRow(grid, messages.mayNotAdd));
    if (store !== this.#store) return;
    const done = edits.filter(({ values }) => values.size > 0);
    for (const { key, item } of done)
      emit<GridRowEditDetail>(grid.element, isRemoval ? 'x-row-remove' : 'x-row-add', { key, item, cause, fromUser });
    // Not awaited, since a search for the row waits for this work to end. Its failure undoes nothing.
    if (cause === 'paste' && done.length > 0) grid.element.scrollToKey(done.at(-1)!.key).catch(() => {});
  }

  update(update: Update): void {
    const grid = this.#grid;
    if (update.recordsDid('origin')) {
      this.#store = grid.records.source ? new SourceStore(grid) : new ArrayStore(grid);
      this.#row.close();
    }
    if (!update.viewport) this.#row.draft?.update(update.locale);
  }

  below(): unknown {
    return this.#row.renderBar();
  }

  kept(): { columns: string[] } {
    return { columns: [...(this.#row.draft?.editors.keys() ?? [])] };
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    return place.band === this.#row.band && this.#row.keydown(event, place);
  }

  click(_event: MouseEvent, { band, column, inControl }: Place): boolean {
    if (band !== this.#row.band) return false;
    if (!inControl || !this.#row.draft) this.#row.open(column);
    return true;
  }

  destroy(): void {
    this.#guard.hostDisconnected();
    this.#grid.element.removeController(this.#guard);
  }
}

export const plugin: BuiltInPlugin = (grid) => new Adding(grid);
