import { CrosshatchError } from '../../base/errors.js';
import { withPath } from '../../base/paths.js';
import type { CrosshatchElement } from '../../core/element.js';
import { SAVE_TIMEOUT_MS } from '../../data/sources/answer-limit.js';
import type { Matches } from '../../data/sources/matches.js';
import { isRetrySafe } from '../../data/sources/outcomes.js';
import { mayBeStored, RecordSaver } from '../../data/sources/record-saver.js';
import { rightsOf } from '../../data/sources/rights.js';
import type { PartialRepository } from '../../data/sources/source.js';
import { describeError, describeFields } from '../../i18n/describe-error.js';
import type { ComboData } from './combo-data.js';
import { messages } from './messages.js';
import { PendingController } from '../../core/pending-fields.js';

interface CreatorHost extends CrosshatchElement {
  readonly source?: PartialRepository<unknown>;
  readonly form: HTMLFormElement | null;
  readonly creatable: boolean;
  readonly createItem?: (text: string) => unknown;
}

/** Stands in a list for the option that adds what was typed. */
export const NEW_ITEM = Symbol('new item');

/** The matches, followed by `NEW_ITEM` once they have come and none of them is what was typed. */
export function withNewItem(matches: Matches, isNamed: (item: unknown) => boolean, isOffered: () => boolean): Matches {
  let last: { found: readonly unknown[]; listed: readonly unknown[] } | undefined;
  const listed = (): readonly unknown[] => {
    const found = matches.items;
    // The permissions may come after the search has begun.
    if (matches.status !== 'ready' || !isOffered()) return found;
    if (last?.found !== found) last = { found, listed: found.some(isNamed) ? found : [...found, NEW_ITEM] };
    return last.listed;
  };
  return {
    get items() {
      return listed();
    },
    get total() {
      return matches.total === undefined ? undefined : matches.total + listed().length - matches.items.length;
    },
    get status() {
      return matches.status;
    },
    loadMore: () => matches.loadMore?.(),
    reload: (onSwap) => matches.reload?.((before) => onSwap(last?.found === before ? last.listed : before)),
    abort: () => matches.abort?.(),
  };
}

/** Adds the record that a combo box lacks, once, however often it is asked. */
export class ComboCreator {
  /** The title that is being added. */
  adding?: string;

  readonly #host: CreatorHost;
  readonly #titlePath: () => string;
  readonly #pending: PendingController;
  /** By title, so that another try has the request key of the one that got no answer. */
  readonly #savers = new Map<string, RecordSaver>();
  #failure?: { title: string; error: unknown; isUnsure: boolean };

  constructor(host: CreatorHost, titlePath: () => string) {
    this.#titlePath = titlePath;
    this.#host = host;
    this.#pending = new PendingController(host, () => !!this.adding);
  }

  get isOffered(): boolean {
    const { createItem, creatable, source } = this.#host;
    return !!createItem || (creatable && !!source?.create && !rightsOf(source).locks(this.#titlePath(), 'create'));
  }

  /** Why a title was not added, if it was the last that was tried. */
  failureOf(title: string): string {
    if (this.#failure?.title !== title) return '';
    const { error, isUnsure } = this.#failure;
    return this.#host.t(isUnsure ? messages.createUnsure : messages.createFailed, {
      title,
      reason: this.#explain(error),
    });
  }

  /** Gives `take` the item, or nothing if it was not added, before a form that waits for it goes on. */
  async add(title: string, data: ComboData, take: (item: unknown) => void): Promise<void> {
    const { createItem } = this.#host;
    this.adding = title;
    this.#failure = undefined;
    this.#pending.hold();
    this.#host.requestUpdate();
    let item: unknown;
    try {
      item = (await (createItem ? createItem(title) : this.#addToSource(title, data))) ?? undefined;
    } catch (error) {
      const isUnsure = !createItem && mayBeStored(error) && !!this.#savers.get(title)?.isUnsure;
      this.#failure = { title, error, isUnsure };
    }
    this.adding = undefined;
    this.#host.requestUpdate();
    take(item);
  }

  async #addToSource(title: string, data: ComboData): Promise<unknown> {
    const source = this.#host.source!;
    const saver = this.#savers.get(title) ?? new RecordSaver(() => SAVE_TIMEOUT_MS);
    this.#savers.set(title, saver);
    // Another user may have added it meanwhile, or an attempt that got no answer.
    const [existing] = await data.fetchTitled(title).catch((error: unknown) => {
      if (saver.isUnsure && !isRetrySafe(source, 'create')) throw error;
      return [];
    });
    const values = withPath({}, data.titlePath, title);
    const record = existing ?? (await saver.send(values, (options) => source.create!(values, options)));
    this.#savers.delete(title);
    return record;
  }

  #explain(error: unknown): string {
    const { locale, source } = this.#host;
    const refusals = (error instanceof CrosshatchError && error.fields) || {};
    return describeFields(refusals, locale, source?.model) || describeError(error, locale);
  }
}
