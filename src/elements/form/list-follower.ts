import type { ReactiveController } from 'lit';
import { isSame } from '../../base/values.js';
import { emit } from '../../core/events.js';
import { SourceFollower } from '../../core/source-follower.js';
import type { XForm } from './form.js';
import type { ListRecords } from './list-records.js';

/** However fast others write, the list is read again at most this often. */
const INTERVAL_MS = 400;

/** Keeps the form of a list route up to date with a live source, whenever it has no edits. */
export class ListFollower implements ReactiveController {
  readonly #form: XForm<unknown>;
  readonly #records: ListRecords;
  #isDue = false;
  #isReading = false;

  constructor(form: XForm<unknown>, records: ListRecords) {
    this.#form = form;
    this.#records = records;
    form.addController(this);
    new SourceFollower(
      form,
      () => [form.source],
      () => {
        this.#isDue = true;
        this.hostUpdated();
      },
    );
  }

  hostUpdated(): void {
    if (this.#isDue && !this.#isReading && !this.#form.dirty && this.#form.isConnected) void this.#catchUp();
  }

  async #catchUp(): Promise<void> {
    const form = this.#form;
    const { value } = form;
    this.#isReading = true;
    this.#isDue = false;
    // After a failure the rows stay as they were, and a save would still meet the newer ones.
    const rows = await this.#records.read().catch(() => undefined);
    if (form.dirty || form.value !== value) this.#isDue = true;
    else if (rows && !isSame(rows, value)) {
      form.value = this.#records.startFrom(rows);
      emit(form, 'x-record-change', { value: rows, fromUser: false });
    }
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    this.#isReading = false;
    this.hostUpdated();
  }
}
