import type { ReactiveController } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { runInSlices } from '../../../../base/slices.js';
import { ArrayRows } from '../../../../data/rows/array-rows.js';
import type { KeyReader, Row, RowModel } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { LiveApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks, RowsRequest } from '../../contract/hooks.js';
import type { RecordChange } from '../../records/record-change.js';
import { Flashes } from './flashes.js';
import { KeptOrder } from './kept-order.js';
import { Ledger, readBatch, type Batch } from './ledger.js';

interface Waiting {
  changes: unknown;
  resolve: () => void;
  reject: (error: unknown) => void;
}

/** Applies batches of changes, in the order in which they came. */
class LiveData implements BuiltInHooks, LiveApi, ReactiveController {
  readonly #grid: BuiltInContext;
  readonly #flashes = new Flashes();
  readonly #waiting: Waiting[] = [];
  readonly #unsubscribe: () => void;
  /** For as long as every key of the array is where the ledger has it. */
  #ledger?: { ledger: Ledger; isOpen: boolean };
  #order?: { kept: KeptOrder; locale: string; columns: unknown; sorting: AbortController };
  /** The array that the latest batch made, until rows are made of it. */
  #fresh?: readonly unknown[];

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    grid.element.addController(this);
    this.#unsubscribe = grid.records.subscribe((change) => this.#follow(change));
  }

  get busy(): boolean {
    return this.#waiting.length > 0;
  }

  /** A grid that is not in the page draws nothing, so there is nothing to wait for. */
  hostDisconnected(): void {
    queueMicrotask(() => this.#drain());
  }

  destroy(): void {
    this.#grid.element.removeController(this);
    this.#unsubscribe();
    this.#dropOrder();
  }

  apply(changes: unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ changes, resolve, reject });
      this.#drain();
    });
  }

  createRows({ items, test, order, keyOf, cause, onChange }: RowsRequest): RowModel | undefined {
    const followsBatch = !!items && items === this.#fresh;
    this.#fresh = undefined;
    const isSameQuery = cause === 'refresh' && this.#grid.results.isFlat && this.#isOrderFor(this.#grid);
    if (!followsBatch || !isSameQuery || this.#order?.kept.isBehind) this.#dropOrder();
    if (!followsBatch || !(test ?? order)) return undefined;
    if (!this.#order) {
      const { locale, columnSet } = this.#grid;
      const sorting = new AbortController();
      this.#order = { kept: new KeptOrder({ test, order }), locale, columns: columnSet.all, sorting };
      // If a filter or comparator throws, the plain rows meet the same error and show it.
      runInSlices(this.#order.kept.start(items), sorting.signal).catch(() => {});
    }
    try {
      const answer = this.#order.kept.answerFor(items);
      return answer && new ArrayRows(items, { keyOf, answer }, onChange);
    } catch {
      this.#dropOrder();
      return undefined;
    }
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    return row && this.#flashes.flashOf(row, column, this.#showsEveryChange);
  }

  drawn(): void {
    this.#flashes.tidy(this.#showsEveryChange);
    if (this.busy) queueMicrotask(() => this.#drain());
  }

  get #showsEveryChange(): boolean {
    const { element, results } = this.#grid;
    return !results.stale && !element.isUpdatePending;
  }

  #follow({ kind }: RecordChange): void {
    if (kind === 'batch' || kind === 'page') return;
    this.#dropOrder();
    // An edit leaves every key where it was.
    if (kind !== 'edit') this.#ledger = undefined;
  }

  #isOrderFor({ locale, columnSet }: BuiltInContext): boolean {
    return locale === this.#order?.locale && columnSet.all === this.#order.columns;
  }

  #dropOrder(): void {
    this.#order?.sorting.abort();
    this.#order = undefined;
  }

  #drain(): void {
    const grid = this.#grid;
    const { records, results } = grid;
    if (!this.busy) return;
    records.sync();
    // Rows that are being made get to the screen first, or a steady stream of batches would keep them from it.
    if (grid.element.isConnected && (results.stale || records.loading)) return;
    const ledger = records.source ? undefined : this.#openLedger();
    if (!ledger && !records.source) return;
    for (const { changes, resolve, reject } of this.#waiting.splice(0)) {
      try {
        const batch = readBatch(changes, records.keyOf);
        if (ledger) this.#applyToArray(batch, ledger);
        else this.#applyToSource(batch);
        resolve();
      } catch (error) {
        reject(error);
      }
    }
    grid.requestUpdate();
  }

  /** The ledger of the grid's items. If there is none yet, it starts one and drains again when that is ready. */
  #openLedger(): Ledger | undefined {
    const { items = [], keyOf } = this.#grid.records;
    if (this.#ledger) return this.#ledger.isOpen ? Object.assign(this.#ledger.ledger, { items }) : undefined;
    const opening = { ledger: new Ledger(items), isOpen: false };
    this.#ledger = opening;
    this.#dropOrder();
    void this.#open(opening, keyOf);
    return undefined;
  }

  async #open(opening: { ledger: Ledger; isOpen: boolean }, keyOf: KeyReader): Promise<void> {
    try {
      await runInSlices(opening.ledger.open(keyOf));
      opening.isOpen = true;
    } catch (error) {
      this.#ledger = undefined;
      for (const { reject } of this.#waiting.splice(0)) reject(error);
    }
    this.#grid.requestUpdate();
    this.#drain();
  }

  #applyToArray(batch: Batch, ledger: Ledger): void {
    const delta = ledger.apply(batch, (key, before) => this.#noteUpdate(key, before, batch.update.get(key)));
    this.#order?.kept.note(delta);
    this.#fresh = ledger.items;
    this.#grid.records.apply({ ...batch, items: ledger.items });
  }

  #applyToSource(batch: Batch): void {
    const { results, records } = this.#grid;
    for (const { key, item } of results.rows.loaded()) {
      if (batch.update.has(key)) this.#noteUpdate(key, item, batch.update.get(key));
    }
    records.apply(batch);
  }

  #noteUpdate(key: Key, before: unknown, after: unknown): void {
    if (before === after) this.#grid.view.invalidate(key);
    else if (this.#grid.element.flashChanges) this.#flashes.note(key, before);
  }
}

export const plugin: BuiltInPlugin = (grid) => new LiveData(grid);
