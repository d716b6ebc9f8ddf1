import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { runInSlices } from '../../../../base/slices.js';
import { ArrayRows } from '../../../../data/rows/array-rows.js';
import type { RowModel } from '../../../../data/rows/row-model.js';
import type { ColumnSet } from '../../columns/column-set.js';
import type { DataController } from '../../results/results.js';
import type { Origin } from '../../records/record-store.js';
import type { GridFeature, RowsRequest } from '../../contract/hooks.js';
import type { Selector } from '../../selection/selector.js';
import type { Viewport } from '../../view/viewport.js';
import { Flashes } from './flashes.js';
import { KeptOrder } from './kept-order.js';
import { Ledger, readBatch, type Batch } from './ledger.js';

interface LiveHost extends ReactiveControllerHost, Element {
  readonly flashChanges: boolean;
  readonly isUpdatePending: boolean;
  readonly locale: string;
  readonly columnSet: ColumnSet;
  readonly origin: Origin;
  readonly data: DataController;
  readonly selector: Selector;
  readonly view: Viewport;
}

interface Waiting {
  changes: unknown;
  resolve: () => void;
  reject: (error: unknown) => void;
}

/** Applies batches of changes, in the order in which they came. */
export class LiveData implements GridFeature, ReactiveController {
  readonly #host: LiveHost;
  readonly #flashes = new Flashes();
  readonly #waiting: Waiting[] = [];
  /** With the array and the key path that it stands for. */
  #ledger?: { ledger: Ledger; given: unknown; keyOf: unknown; revision: number };
  #order?: { kept: KeptOrder; signature: unknown[]; sorting: AbortController };
  /** The array that the latest batch made, until rows are made of it. */
  #fresh?: readonly unknown[];
  #isOpening = false;

  constructor(host: LiveHost) {
    this.#host = host;
    host.addController(this);
  }

  get busy(): boolean {
    return this.#waiting.length > 0;
  }

  /** A grid that is not in the page draws nothing, so there is nothing to wait for. */
  hostDisconnected(): void {
    queueMicrotask(() => this.#drain());
  }

  dispose(): void {
    this.#host.removeController(this);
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
    const { origin, data, locale, columnSet } = this.#host;
    const signature = [origin.edits, locale, columnSet.all];
    const isSameQuery =
      cause === 'refresh' && data.isFlat && signature.every((each, at) => each === this.#order?.signature[at]);
    if (!followsBatch || !isSameQuery || this.#order?.kept.isBehind) this.#dropOrder();
    if (!followsBatch || !(test ?? order)) return undefined;
    if (!this.#order) {
      const { kept, sorting } = (this.#order = {
        kept: new KeptOrder({ test, order }),
        signature,
        sorting: new AbortController(),
      });
      // If a filter or comparator throws, the plain rows meet the same error and show it.
      runInSlices(kept.start(items), sorting.signal).catch(() => {});
    }
    try {
      const answer = this.#order.kept.answerFor(items);
      return answer && new ArrayRows(items, { keyOf, answer }, onChange);
    } catch {
      return void this.#dropOrder();
    }
  }

  drawn(): void {
    const { view, data } = this.#host;
    this.#flashes.draw(view.body.views, !data.stale && !this.#host.isUpdatePending);
    if (this.busy) queueMicrotask(() => this.#drain());
  }

  #dropOrder(): void {
    this.#order?.sorting.abort();
    this.#order = undefined;
  }

  #drain(): void {
    const host = this.#host;
    const { origin, data } = host;
    if (this.#isOpening || !this.busy) return;
    origin.update();
    // Rows that are being made get to the screen first, or a steady stream of batches would keep them from it.
    if (host.isConnected && (data.stale || origin.loading)) return;
    const ledger = origin.source ? undefined : this.#openLedger();
    if (!ledger && !origin.source) return;
    for (const { changes, resolve, reject } of this.#waiting.splice(0)) {
      try {
        const batch = readBatch(changes, origin.keyOf);
        if (ledger) this.#applyToArray(batch, ledger);
        else this.#applyToSource(batch);
        for (const [key, item] of batch.update) host.selector.noteItem(key, item);
        host.selector.noteRemoved([...batch.remove].filter((key) => !batch.add.has(key)));
        resolve();
      } catch (error) {
        reject(error);
      }
    }
    host.requestUpdate();
  }

  /** The ledger of the grid's items. If there is none yet, it starts one and drains again when that is ready. */
  #openLedger(): Ledger | undefined {
    const { items = [], given, keyOf, revision } = this.#host.origin;
    const open = this.#ledger;
    // `refreshItem` makes a copy in which every key is where it was.
    if (open && open.given === given && open.keyOf === keyOf && open.revision === revision)
      return Object.assign(open.ledger, { items });
    const ledger = new Ledger(items);
    this.#dropOrder();
    this.#isOpening = true;
    runInSlices(ledger.open(keyOf))
      .then(
        () => (this.#ledger = { ledger, given, keyOf, revision }),
        (error) => this.#waiting.splice(0).forEach(({ reject }) => reject(error)),
      )
      .finally(() => {
        this.#isOpening = false;
        this.#host.requestUpdate();
        this.#drain();
      });
    return undefined;
  }

  #applyToArray(batch: Batch, ledger: Ledger): void {
    const delta = ledger.apply(batch, (key, before) => this.#noteUpdate(key, before, batch.update.get(key)));
    this.#order?.kept.note(delta);
    this.#host.origin.adopt((this.#fresh = this.#ledger!.given = ledger.items));
  }

  /** The source has the changes already. What they do to the order, only it can say. */
  #applyToSource({ add, update, remove }: Batch): void {
    const { data, origin } = this.#host;
    for (const { key, item } of [...data.rows.loaded()]) {
      if (!update.has(key)) continue;
      this.#noteUpdate(key, item, update.get(key));
      data.replace(update.get(key));
    }
    origin.edits++;
    // A page that is on its way may have been read before the changes.
    if (add.size + remove.size + data.query.sort.length > 0 || data.query.filter || data.rows.busy) data.renew();
  }

  #noteUpdate(key: Key, before: unknown, after: unknown): void {
    if (before === after) this.#host.view.body.invalidate(key);
    else if (this.#host.flashChanges) this.#flashes.note(key, before);
  }
}
