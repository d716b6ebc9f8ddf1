import type { LitElement, ReactiveController } from 'lit';
import type { Key } from '../../base/keys.js';
import { Highlighter } from '../../core/highlighter.js';
import { SourceFollower } from '../../core/source-follower.js';
import { fold } from '../../data/sources/matches.js';
import type { Source, SourceChange } from '../../data/sources/source.js';
import type { Choices } from './choices.js';
import { NEW_ITEM, withNewItem, type ComboCreator } from './combo-creator.js';
import type { ComboData } from './combo-data.js';
import type { ListboxController } from './listbox.js';
import { PendingController } from '../../core/pending-fields.js';

/** What a search needs of its combo box. */
interface SearchParts {
  readonly choices: Choices;
  readonly list: ListboxController;
  readonly creator: ComboCreator;
  data(): ComboData;
  /** What was typed, trimmed. */
  text(): string;
  chosen(): Key | undefined;
}

/** Fills a combo box's list with what matches its text, and finds the items that the text names. */
export class ComboSearch implements ReactiveController {
  readonly #host: LitElement;
  readonly #parts: SearchParts;
  readonly #pending: PendingController;
  readonly #highlighter = new Highlighter();
  #searched?: { data: ComboData; text: string };
  /** What the user did while the matches were on their way, to be finished when they are here. */
  #whenLoaded?: () => void;
  #lookups = 0;

  constructor(
    host: LitElement & { readonly form: HTMLFormElement | null; readonly source?: Source<unknown> },
    parts: SearchParts,
  ) {
    this.#host = host;
    this.#parts = parts;
    host.addController(this);
    this.#pending = new PendingController(host, () => !!this.#whenLoaded || this.#lookups > 0);
    new SourceFollower(
      host,
      () => [host.source],
      (change) => this.#follow(change),
    );
  }

  get isOutdated(): boolean {
    return this.#searched?.data !== this.#parts.data() || this.#searched.text !== this.#parts.text();
  }

  /** Whether it is not known what the text names, since the source could not be read. */
  get hasFailed(): boolean {
    return !this.isOutdated && this.#parts.list.matches?.status === 'failed';
  }

  hostUpdated(): void {
    const titles = this.#host.renderRoot.querySelectorAll('[part="option"] > span:first-child');
    this.#highlighter.mark(titles, this.#searched?.text ?? '');
  }

  hostDisconnected(): void {
    this.#highlighter.clear();
  }

  start(): void {
    const { list, creator } = this.#parts;
    const [data, text] = [this.#parts.data(), this.#parts.text()];
    let isFirstPage = true;
    const onChange = (): void => {
      this.#host.requestUpdate();
      if (matches.status === 'loading') return;
      if (isFirstPage) list.activate(this.#likeliestOf(matches.items));
      isFirstPage = matches.status === 'failed' && !matches.items.length;
      const unfinished = this.#whenLoaded;
      this.#whenLoaded = undefined;
      if (text === this.#parts.text()) unfinished?.();
    };
    this.#searched = { data, text };
    const found = data.search(text, onChange);
    const isNamed = (item: unknown): boolean => this.#isNamed(item);
    const matches = text ? withNewItem(found, isNamed, () => creator.isOffered) : found;
    this.#whenLoaded = undefined;
    list.show(matches);
    onChange();
  }

  /** Calls `finish` once the matches are here, unless the text changes or something else is waiting for them. */
  afterLoading(finish: () => void): void {
    this.#whenLoaded ??= finish;
    this.#pending.hold();
  }

  /** Gives `take` the items whose title is the text, at once if they are at hand, and never if the text changes. */
  findNamed(take: (named: unknown[]) => void, mayRetry = true): void {
    const { matches } = this.#parts.list;
    if (!this.#parts.text() || !matches) return take([]);
    if (matches.status === 'failed' && mayRetry) matches.loadMore?.();
    if (matches.status === 'loading') return this.afterLoading(() => this.findNamed(take, false));
    const named = matches.items.filter((item) => this.#isNamed(item));
    const mayBeFurtherOn = matches.status === 'ready' && (matches.total ?? Infinity) > matches.items.length;
    if (named.length === 0 && mayBeFurtherOn) void this.#lookUp(take);
    else take(named);
  }

  /** Shows someone's write in the titles and in the list, where the active option stays the same record. */
  #follow({ keys }: SourceChange): void {
    const { list, choices } = this.#parts;
    const identify = (item: unknown): unknown => (item === NEW_ITEM || item === undefined ? item : choices.keyOf(item));
    this.#parts.data().outdate(keys);
    list.reload(identify);
  }

  async #lookUp(take: (named: unknown[]) => void): Promise<void> {
    const [data, text] = [this.#parts.data(), this.#parts.text()];
    this.#lookups++;
    this.#pending.hold();
    const named = await data.fetchTitled(text).catch(() => []);
    this.#lookups--;
    this.#host.requestUpdate();
    if (text === this.#parts.text()) take(named);
  }

  /** The item that the text names, or else the first match. With no text it is the chosen item. */
  #likeliestOf(items: readonly unknown[]): number {
    const chosen = this.#parts.chosen();
    if (!this.#parts.text())
      return chosen === undefined ? -1 : items.findIndex((item) => this.#parts.choices.keyOf(item) === chosen);
    const named = items.findIndex((item) => this.#isNamed(item));
    return Math.max(0, named);
  }

  #isNamed(item: unknown): boolean {
    if (item === NEW_ITEM) return false;
    const [title, text] = [this.#parts.choices.titleOf(item), this.#parts.text()];
    return title.length === text.length && fold(title) === fold(text);
  }
}
