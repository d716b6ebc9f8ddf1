import { CrosshatchError } from '../base/errors.js';
import { isRecord, isSame } from '../base/values.js';
import { createQueue } from '../base/queue.js';
import type { Repository } from '../data/sources/source.js';
import { catalog, messagesChanged } from './catalog.js';
import { addBundle, checkLocale, checkMessage, loadLocale } from './registry.js';
import { identityOf, readMessageRecords, writeMessageRecords, type MessageRecord } from './message-records.js';

/** All edited translations, as JSON. */
export interface MessageEdits {
  version: 1;
  messages: MessageRecord[];
}

type Edits = ReadonlyMap<string, MessageRecord>;

function toEdits(records: Iterable<MessageRecord>): Edits {
  const checked = Array.from(records, ({ locale, key, text }): MessageRecord => {
    if (typeof key !== 'string' || !key) throw new CrosshatchError('invalid', 'A message needs a key.');
    return { locale: checkLocale(locale), key, text: checkMessage(key, text) };
  });
  return new Map(checked.map((record) => [identityOf(record), record]));
}

/** What turns `before` into `after`: the records to write, and the identities of those to remove. */
function difference(before: Edits, after: Edits): [MessageRecord[], string[]] {
  return [
    [...after].filter(([identity, { text }]) => before.get(identity)?.text !== text).map(([, record]) => record),
    [...before.keys()].filter((identity) => !after.has(identity)),
  ];
}

/**
 * Reads and changes translations while the application runs. Edits lie over all other messages, so each can be undone.
 * It fires `x-edits-change` when they change.
 */
export class MessageStore extends EventTarget {
  #edits: Edits = new Map();
  #removeBundles: (() => void)[] = [];
  /** The edits as each repository last had them. Only what changed since is written, which spares other people's. */
  readonly #synced = new WeakMap<object, Edits>();
  /** Two saves at once would both create a record that neither found. */
  readonly #inTurn = createQueue();

  /** A message as it is written in exactly this locale, with no fallback and its parameters not filled in. */
  get(locale: string, key: string): string | undefined {
    const bundles = catalog.get(checkLocale(locale));
    return bundles?.find(({ messages }) => messages?.has(key))?.messages?.get(key);
  }

  /** Every loaded message of exactly this locale, by key. */
  getAll(locale: string): Record<string, string> {
    const bundles = catalog.get(checkLocale(locale)) ?? [];
    return Object.fromEntries(bundles.toReversed().flatMap(({ messages }) => [...(messages ?? [])]));
  }

  /** Changes or adds a message. */
  set(locale: string, key: string, text: string): void {
    this.#add([{ locale, key, text }]);
  }

  /** Undoes the edit of one message, those of one locale, or all. */
  reset(locale?: string, key?: string): void {
    const tag = locale === undefined ? undefined : checkLocale(locale);
    const kept = [...this.#edits].filter(
      ([, edit]) => edit.locale !== (tag ?? edit.locale) || edit.key !== (key ?? edit.key),
    );
    this.#replace(new Map(kept));
  }

  /** Copies one locale's messages to another, which keeps those it has unless `overwrite` is set. */
  async copy(from: string, to: string, { overwrite = false } = {}): Promise<void> {
    await Promise.all([loadLocale(from), loadLocale(to)]);
    const copied = Object.entries(this.getAll(from)).filter(([key]) => overwrite || this.get(to, key) === undefined);
    this.#add(copied.map(([key, text]) => ({ locale: to, key, text })));
  }

  /** All edits, as JSON. Setting it replaces them. */
  get edits(): MessageEdits {
    return { version: 1, messages: Array.from(this.#edits.values(), (record) => ({ ...record })) };
  }

  set edits(edits: MessageEdits) {
    if (edits?.version !== 1 || !Array.isArray(edits.messages) || !edits.messages.every(isRecord)) {
      throw new CrosshatchError('invalid', 'Edits must be { version: 1, messages: [{ locale, key, text }] }.');
    }
    this.#replace(toEdits(edits.messages));
  }

  /** Takes in the edits that a repository holds. Those made here and not yet saved to it are kept. */
  load<T extends MessageRecord>(repository: Repository<T>): Promise<void> {
    return this.#inTurn(async () => {
      const stored = toEdits(await readMessageRecords(repository));
      const [changed, removed] = difference(this.#synced.get(repository) ?? new Map(), this.#edits);
      const merged = new Map([...stored, ...toEdits(changed)]);
      for (const identity of removed) merged.delete(identity);
      this.#synced.set(repository, stored);
      this.#replace(merged);
    });
  }

  /** Writes the edits to a repository, one `{ locale, key, text }` record each, and deletes those that were undone. */
  save<T extends MessageRecord>(repository: Repository<T>): Promise<void> {
    return this.#inTurn(async () => {
      const edits = this.#edits;
      await writeMessageRecords(repository, ...difference(this.#synced.get(repository) ?? new Map(), edits));
      this.#synced.set(repository, edits);
    });
  }

  #add(records: MessageRecord[]): void {
    this.#replace(new Map([...this.#edits, ...toEdits(records)]));
  }

  #replace(edits: Edits): void {
    if (isSame(difference(this.#edits, edits), [[], []])) return;
    this.#edits = edits;
    const byLocale = new Map<string, Map<string, string>>();
    for (const { locale, key, text } of edits.values()) {
      byLocale.set(locale, (byLocale.get(locale) ?? new Map<string, string>()).set(key, text));
    }
    for (const remove of this.#removeBundles) remove();
    this.#removeBundles = Array.from(byLocale, ([locale, messages]) => addBundle(locale, { messages, edited: true }));
    messagesChanged();
    this.dispatchEvent(new CustomEvent('x-edits-change', { detail: { fromUser: false } }));
  }
}

/** The application's translations. */
export const messageStore = new MessageStore();
