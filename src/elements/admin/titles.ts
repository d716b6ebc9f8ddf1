import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Key } from '../../base/keys.js';
import type { Model } from '../../model/index.js';
import type { Table, Values } from './options.js';

/** What a record is called, unless it has nothing but its key. */
export function titleOf({ title }: Model<Values>, record: Values | undefined): string | undefined {
  const value = title?.split('.').reduce<unknown>((at, name) => (at as Values | undefined)?.[name], record);
  return String((value as string | undefined) ?? '') || undefined;
}

const labelOfKey = ({ keyFields }: Model<Values>, key: Key): string =>
  keyFields.length > 1 ? (JSON.parse(String(key)) as Key[]).join(', ') : String(key);

/** The title of one record, kept up to date while its host is in the page. */
export class LiveTitle implements ReactiveController {
  readonly key: Key;
  /** Nothing until it has come. A record that cannot be read goes by its key. */
  text?: string;

  readonly #host: ReactiveControllerHost;
  readonly #table: Table;
  #readings = 0;
  #stopListening?: () => void;

  constructor(host: ReactiveControllerHost, table: Table, key: Key) {
    this.key = key;
    this.#host = host;
    this.#table = table;
    host.addController(this);
  }

  hostConnected(): void {
    void this.#read();
    this.#stopListening = this.#table.subscribe?.((change) => {
      if (change?.keys?.map(String).includes(String(this.key)) ?? true) void this.#read();
    });
  }

  hostDisconnected(): void {
    this.#stopListening?.();
    this.#stopListening = undefined;
  }

  destroy(): void {
    this.hostDisconnected();
    this.#host.removeController(this);
  }

  async #read(): Promise<void> {
    const reading = ++this.#readings;
    const { model } = this.#table;
    const title = await this.#fetchTitle().catch(() => this.text);
    if (reading !== this.#readings) return;
    this.text = title ?? labelOfKey(model, this.key);
    this.#host.requestUpdate();
  }

  async #fetchTitle(): Promise<string | undefined> {
    const { model } = this.#table;
    const filter = { path: model.key, op: 'in', value: [this.key] } as const;
    const { items } = await this.#table.fetch({ offset: 0, limit: 1, filter });
    const record = items.find((item) => String(model.keyOf(item)) === String(this.key));
    return titleOf(model, record);
  }
}
