import type { ReactiveController, ReactiveElement } from 'lit';
import { isKey, type Key } from '../../base/keys.js';
import { RightsController } from '../../core/rights-controller.js';
import { ValueCheck } from '../../data/sources/refused-values.js';
import { rightsOf, type RecordWrite, type Rights } from '../../data/sources/rights.js';
import type { Source } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/writes.js';
import type { Model } from '../../model/model.js';

interface RightsHost extends ReactiveElement {
  readonly source?: Source<unknown>;
  readonly model?: Model<unknown>;
  readonly value: unknown;
  readonly readOnly: boolean;
  readonly noGuard: boolean;
}

/** Whether a value may be updated, as asked under one version of the permissions. */
interface Question {
  value: unknown;
  known: unknown;
  /** Only while it is on its way. */
  answered?: Promise<void>;
}

/** What the source of a form lets the user do with the record in it. */
export class FormRights implements ReactiveController {
  readonly #host: RightsHost;
  readonly #isNew: () => boolean;
  readonly #valueCheck = new ValueCheck();
  #asked?: Question;
  #listed?: { value: unknown[]; keys: Set<Key> };

  constructor(host: RightsHost, isNew: () => boolean) {
    this.#host = host;
    this.#isNew = isNew;
    new RightsController(host, () => this.#source);
    host.addController(this);
  }

  get current(): Rights {
    return rightsOf(this.#source);
  }

  /** Whether the record cannot be saved, or that is not known yet. */
  get isRefused(): boolean {
    return this.#maySave !== true;
  }

  /** Whether it could be saved, but that the source now turns the user away, as after a logout. */
  get isShutOut(): boolean {
    return this.current.isShutOut && !this.#host.noGuard && !this.#host.readOnly && !this.isRefused;
  }

  /** Returns the fields whose values would put the record outside the rows that the user may write. */
  async refusedIn(values: Values): Promise<string[]> {
    const source = this.#source;
    if (!source || this.#host.noGuard) return [];
    return this.#valueCheck.refusedIn(source, this.#isNew() ? 'create' : 'update', values);
  }

  /** Whether a form of several records may get another. */
  get mayAddRow(): boolean {
    return this.#host.noGuard || this.current.may('create');
  }

  /** Whether a row of such a form may be changed or removed. One that is not stored yet may. */
  allowsRow(write: RecordWrite, row: unknown): boolean {
    const { model, noGuard } = this.#host;
    const key = model?.keyOf(row ?? {});
    return noGuard || !isKey(key) || !this.#storedKeys.has(key) || !!this.current.mayWrite(write, key);
  }

  /** Resolves once the form knows what to show. There is none if it knows that already. */
  get pending(): Promise<void> | undefined {
    if (!this.#host.isConnected) return undefined;
    if (!this.current.known) return this.current.load();
    const isOpenQuestion = this.#maySave === undefined || Array.isArray(this.#host.value);
    return isOpenQuestion ? this.#asked?.answered : undefined;
  }

  /** A source may be there only for the choices of another model's references. */
  get #source(): Source<unknown> | undefined {
    const { source, model } = this.#host;
    return !source?.model || source.model.name === model?.name ? source : undefined;
  }

  get #key(): Key | undefined {
    const { model, value } = this.#host;
    const key = this.#isNew() || Array.isArray(value) ? undefined : model?.keyOf(value ?? {});
    return isKey(key) ? key : undefined;
  }

  get #storedKeys(): Set<Key> {
    const { model, value } = this.#host;
    if (!Array.isArray(value)) return new Set([this.#key].filter(isKey));
    if (this.#listed?.value !== value) {
      this.#listed = { value, keys: new Set(value.map((row) => model?.keyOf(row ?? {})).filter(isKey)) };
    }
    return this.#listed.keys;
  }

  get #maySave(): boolean | undefined {
    const { current } = this;
    const key = this.#key;
    // Its edits are not meant for the source.
    if (this.#host.noGuard) return true;
    if (Array.isArray(this.#host.value)) return current.may('update') || current.may('create') || current.may('delete');
    return key === undefined ? current.may(this.#isNew() ? 'create' : 'update') : current.mayWrite('update', key);
  }

  hostUpdate(): void {
    const { value, readOnly } = this.#host;
    const { current } = this;
    const varies = current.varies('update') || (Array.isArray(value) && current.varies('delete'));
    if (readOnly || !varies) return;
    if (this.#asked && this.#asked.value === value && this.#asked.known === current.known) return;
    const asked: Question = { value, known: current.known };
    this.#asked = asked;
    asked.answered = current.askAbout([...this.#storedKeys]).then(() => {
      asked.answered = undefined;
    });
  }
}
