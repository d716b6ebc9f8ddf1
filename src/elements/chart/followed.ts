import type { ReactiveController, ReactiveElement } from 'lit';
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { tagOf } from '../../core/define.js';
import { openFeed, type AnyFilter, type Feed } from '../../core/feed.js';
import type { XCrud } from '../crud/index.js';
import type { PivotState } from '../pivot/state.js';

const FOLLOWABLE_TAGS = ['x-grid', 'x-crud', 'x-pivot'];

/** A grid or a pivot. */
export interface Followable extends ReactiveElement {
  filter?: AnyFilter;
  readonly timeZone?: string;
  readonly state: unknown;
  refresh(): void;
  [openFeed](): Promise<Feed>;
}

/** A CRUD is followed through its grid, whose filter it shares. That grid may be replaced. */
const shownIn = (named?: Element): Element | undefined =>
  named && tagOf(named) === 'x-crud' ? (named as XCrud).grid : named;

/** Finds the element that a chart's `for` names, also if it comes later, and updates the chart after it. */
export class Followed implements ReactiveController {
  target?: Followable;
  feed?: Feed;
  error?: Error;

  readonly #host: ReactiveElement & { readonly for?: string | null };
  readonly #watcher: ReactiveController = { hostUpdated: () => this.#host.requestUpdate() };
  readonly #observer = new MutationObserver(() => {
    if (this.#find() !== this.#found) this.#host.requestUpdate();
  });
  #id?: string;
  #found?: Element;
  /** The element that the id names, once it is defined. */
  #named?: ReactiveElement;

  constructor(host: ReactiveElement & { readonly for?: string | null }) {
    this.#host = host;
    host.addController(this);
  }

  get busy(): boolean {
    return !!this.#id && !this.feed && !this.error;
  }

  get pivotState(): PivotState | undefined {
    return this.target && tagOf(this.target) === 'x-pivot' ? (this.target.state as PivotState) : undefined;
  }

  /** Whether a change is still on its way to the chart. */
  get isUpdatePending(): boolean {
    return !!(this.#named?.isUpdatePending || this.target?.isUpdatePending);
  }

  async whenUpdated(): Promise<void> {
    await this.#named?.updateComplete;
    await this.target?.updateComplete;
  }

  update(): void {
    const id = (this.#host.isConnected && this.#host.for) || undefined;
    const found = this.#find();
    const isReplaced = !!this.target && this.target !== shownIn(found);
    if (id === this.#id && found === this.#found && !isReplaced) return;
    this.stop();
    this.#id = id;
    this.#found = found;
    if (!id) return;
    this.#observer.observe(this.#host.getRootNode(), { subtree: true, childList: true, attributeFilter: ['id'] });
    if (found) this.#open(found);
    else this.#reportMissing(id);
  }

  /** The next update looks for the element again. */
  stop(): void {
    this.#observer.disconnect();
    this.target?.removeController(this.#watcher);
    this.#named?.removeController(this.#watcher);
    this.feed?.close?.();
    this.#named = undefined;
    this.#id = undefined;
    this.#found = undefined;
    this.target = undefined;
    this.feed = undefined;
    this.error = undefined;
  }

  hostDisconnected(): void {
    this.stop();
  }

  #find(): Element | undefined {
    const host = this.#host;
    const root = host.getRootNode() as Document | ShadowRoot;
    return (host.isConnected && host.for && root.getElementById(host.for)) || undefined;
  }

  #reportMissing(id: string): void {
    const page = this.#host.ownerDocument;
    if (page.readyState !== 'loading') {
      this.error = new CrosshatchError('not-found', `There is no element with the id ${describeValue(id)} to follow.`);
      return;
    }
    const lookAgain = (): void => {
      this.stop();
      this.#host.requestUpdate();
    };
    page.addEventListener('DOMContentLoaded', lookAgain, { once: true });
  }

  #open(found: Element): void {
    if (FOLLOWABLE_TAGS.includes(tagOf(found))) void this.#connect(found as ReactiveElement);
    else
      this.error = new CrosshatchError(
        'invalid',
        `A chart follows a grid, a CRUD or a pivot, not <${found.localName}>.`,
      );
  }

  async #connect(named: ReactiveElement): Promise<void> {
    try {
      await customElements.whenDefined(named.localName);
      await named.updateComplete;
      const target = shownIn(named) as Followable;
      const feed = await target[openFeed]();
      await target.updateComplete;
      if (named !== this.#found || this.feed) return feed.close?.();
      this.target = target;
      this.feed = feed;
      this.#named = named;
      named.addController(this.#watcher);
      target.addController(this.#watcher);
    } catch (thrown) {
      if (named === this.#found) this.error = toError(thrown);
    }
    this.#host.requestUpdate();
  }
}
