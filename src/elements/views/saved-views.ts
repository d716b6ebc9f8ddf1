import { toError } from '../../base/errors.js';
import { isSame } from '../../base/values.js';
import { announce } from '../../core/announce.js';
import type { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { SourceFollower } from '../../core/source-follower.js';
import { mayBeStored } from '../../data/sources/record-saver.js';
import type { PartialRepository, Source } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/stored-records.js';
import { describeError } from '../../i18n/describe-error.js';
import { localRepository } from './local-repository.js';
import { messages } from './messages.js';
import { ViewBar, type Notice, type ViewActions } from './view-bar.js';
import { MAX_VIEWS, ViewList, ViewRefusal, type SavedView } from './view-list.js';

/** Its `x-state-change` is listened to, and `x-view-change` is fired on it. */
export interface ViewsElement extends CrosshatchElement {
  readonly views?: string | null;
  readonly viewStore?: Source<unknown> | null;
}

/** A function is called each time that the phrase is shown, and so can follow the locale. */
type Phrase = string | (() => string);

/** What views are saved of. */
export interface ViewSubject {
  /** Keeps apart the views of different elements whose lists have one name. */
  readonly kind: string;
  /** Plain JSON. */
  readonly state: unknown;
  /** Whether it knows its fields, and so can tell which of them a view lacks. */
  readonly isReady: boolean;
  /** The state that the page gave, if the user's last one has taken its place. No default view opens then. */
  readonly replacedState?: unknown;
  /** Applies what it can of a state, and names in words what it left out. It returns nothing for an unreadable one. */
  apply(state: unknown): Phrase[] | undefined;
  /** Fires the events for a state that the user has chosen. */
  announce?(): void;
}

/** The named views of one element: which is open, and what the user does with them. */
export class SavedViews implements ViewActions {
  list!: ViewList;
  notice?: Notice;
  /** Why the list could not be read. */
  readError?: Error;

  readonly #element: ViewsElement;
  readonly #subject: ViewSubject;
  readonly #bar: ViewBar;
  readonly #follower: SourceFollower;
  /** The open view as it was opened or last saved, and the state that it gave. */
  #opened?: { view: SavedView; state: unknown };
  /** The state that the page gave. */
  #standard: unknown;
  /** Until a user or a view has changed the state. */
  #isUntouched: boolean;
  #isDefaultDue: boolean;
  #reads = 0;
  #writes = 0;

  constructor(element: ViewsElement, subject: ViewSubject) {
    this.#element = element;
    this.#subject = subject;
    this.#bar = new ViewBar(element, this);
    this.#standard = subject.replacedState ?? subject.state;
    this.#isUntouched = !subject.replacedState;
    this.#isDefaultDue = this.#isUntouched;
    this.#follower = new SourceFollower(
      element,
      () => [this.list?.repository],
      () => void this.read(),
    );
    element.addEventListener('x-state-change', this.#stateChanged);
  }

  get busy(): boolean {
    return this.#reads + this.#writes > 0;
  }

  get isWriting(): boolean {
    return this.#writes > 0;
  }

  /** Whether a default view may be about to open. */
  get awaitsDefault(): boolean {
    return this.#isDefaultDue && !this.readError;
  }

  /** The open view, as it is stored now. */
  get current(): SavedView | undefined {
    return this.list.find(this.#opened?.view.key);
  }

  /** Whether the screen shows something else than the open view or, with none, than the page gave. */
  get isChanged(): boolean {
    const { current } = this;
    if (!current) return !this.#isUntouched && !isSame(this.#subject.state, this.#standard);
    const { view, state } = this.#opened!;
    return !isSame(this.#subject.state, state) || !isSame(current.state, view.state);
  }

  /** Follows the element's properties, and opens the default view as soon as that can be done. */
  update(): void {
    const { views, viewStore } = this.#element;
    const repository = (viewStore ?? localRepository) as PartialRepository<Values>;
    if (repository !== this.list?.repository || views !== this.list.name) this.#startList(repository, views!);
    if (!this.#isDefaultDue || !this.list.views || !this.#subject.isReady) return;
    this.#isDefaultDue = false;
    if (this.list.default) this.open(this.list.default, false);
  }

  render(): unknown {
    return this.#bar.render();
  }

  destroy(): void {
    this.#follower.destroy();
    this.#element.removeEventListener('x-state-change', this.#stateChanged);
  }

  async read(): Promise<void> {
    const { list } = this;
    this.#reads++;
    const error = await list.read().then(() => undefined, toError);
    this.#reads--;
    if (list === this.list) this.readError = error;
    this.#element.requestUpdate();
  }

  /** Without a view, goes back to the state that the page gave. */
  open(view: SavedView | undefined, fromUser = true): void {
    const element = this.#element;
    const subject = this.#subject;
    const dropped = subject.apply(view ? view.state : this.#standard);
    const name = view?.name;
    element.requestUpdate();
    this.notice = undefined;
    if (!dropped) {
      this.notice = { isError: true, text: () => element.t(messages.unreadable, { name }) };
      return;
    }
    if (view && dropped.length > 0) {
      this.notice = { text: () => element.t(messages.dropped, { name, parts: listOf(dropped, element.locale) }) };
    }
    this.#isUntouched = false;
    this.#isDefaultDue = false;
    this.#opened = view && { view, state: subject.state };
    this.#tell(fromUser);
    // A listener may know better what the page gave, as a CRUD does that was opened by a link.
    if (!view) this.#standard = subject.state;
    if (fromUser) subject.announce?.();
  }

  saveAs(name: string): Promise<boolean> {
    const { state } = this.#subject;
    return this.#write(name, messages.saved, async (list) => {
      const view = await list.add(name, state);
      if (list !== this.list) return;
      this.#opened = { view, state };
      this.#tell(true);
    });
  }

  save(): Promise<boolean> {
    const { state } = this.#subject;
    const opened = this.#opened!;
    return this.#write(this.current!.name, messages.saved, async (list) => {
      try {
        opened.view = await list.replaceState(opened.view, state);
        opened.state = state;
      } catch (error) {
        // The user is told, and saving again is their decision to replace the other person's version.
        const theirs = error instanceof ViewRefusal && list.find(opened.view.key);
        if (theirs) Object.assign(opened, { view: theirs, state: theirs.state });
        throw error;
      }
    });
  }

  rename(view: SavedView, name: string): Promise<boolean> {
    return this.#write(name, messages.saved, (list) => list.rename(view, name));
  }

  setDefault(view: SavedView, isDefault: boolean): Promise<boolean> {
    return this.#write(view.name, messages.saved, (list) => list.setDefault(isDefault ? view : undefined));
  }

  remove(view: SavedView): Promise<boolean> {
    return this.#write(view.name, messages.deleted, async (list) => {
      await list.remove(view);
      if (list === this.list && this.#opened?.view.key === view.key) this.open(undefined);
    });
  }

  #startList(repository: PartialRepository<Values>, name: string): void {
    // Another list has another default, unless the user has work on screen that no view holds.
    if (this.list && !this.isChanged) {
      if (this.current) this.open(undefined, false);
      this.#isDefaultDue = true;
    }
    this.list = new ViewList(repository, name, this.#subject.kind);
    this.#opened = undefined;
    this.notice = undefined;
    this.readError = undefined;
    this.#bar.reset();
    void this.read();
  }

  async #write(name: string, success: string, work: (list: ViewList) => Promise<unknown>): Promise<boolean> {
    const element = this.#element;
    // The page may name another list while the write is under way.
    const { list } = this;
    this.#isDefaultDue = false;
    this.notice = undefined;
    this.#writes++;
    element.requestUpdate();
    try {
      await work(list);
      if (list === this.list) this.readError = undefined;
      announce(element, element.t(success, { name }));
      return true;
    } catch (error) {
      const params = { name, limit: MAX_VIEWS, reason: describeError(error, this.#element.locale) };
      this.notice = { isError: true, text: () => element.t(messageFor(error), params) };
      return false;
    } finally {
      this.#writes--;
      element.requestUpdate();
    }
  }

  #tell(fromUser: boolean): void {
    emit<EventDetail & { name?: string }>(this.#element, 'x-view-change', { name: this.current?.name, fromUser });
  }

  readonly #stateChanged = (event: Event): void => {
    if ((event as CustomEvent<EventDetail>).detail.fromUser) {
      this.#isUntouched = false;
      this.#isDefaultDue = false;
    } else if (this.#isUntouched) this.#standard = this.#subject.state;
  };
}

function listOf(phrases: Phrase[], locale: string): string {
  return new Intl.ListFormat(locale).format(phrases.map((phrase) => (typeof phrase === 'string' ? phrase : phrase())));
}

function messageFor(error: unknown): string {
  if (error instanceof ViewRefusal) return messages[error.reason];
  if (toError(error).name === 'QuotaExceededError') return messages.full;
  return mayBeStored(error) ? messages.unsure : messages.failed;
}
