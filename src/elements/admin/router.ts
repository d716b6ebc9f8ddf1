import type { ReactiveController, ReactiveElement } from 'lit';
import { confirmLeave } from '../dialog/index.js';
import { hashOf, isPlace, isSameRecord, placeAt, type Place } from './address.js';

const withoutHash = (address: string): string => address.split('#')[0];

/** It is whole, since a `<base>` would send a bare fragment to another page. */
export const addressOf = (place: Place): string => withoutHash(location.href) + hashOf(place);

function linkWithinPage(event: MouseEvent): HTMLAnchorElement | undefined {
  const isPlain = !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  const link = event.composedPath().find((node): node is HTMLAnchorElement => (node as Element).localName === 'a');
  const isWithin = link?.hash.startsWith('#/') && !link.target && withoutHash(link.href) === withoutHash(location.href);
  return isPlain && isWithin ? link : undefined;
}

/** Follows the page's address, and asks before unsaved work is left. */
export class Router implements ReactiveController {
  /** Where the user is. While they are being asked, the address is already another. */
  place = placeAt(location.hash);
  /** Counts the moves that came from outside the screen, which has to follow them. */
  visits = 0;

  readonly #host: ReactiveElement;
  #hash = location.hash;
  #isAsking = false;
  #listening?: AbortController;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
    host.addEventListener('click', (event) => void this.#clicked(event));
  }

  hostConnected(): void {
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    const moved = (): void => this.#host.requestUpdate();
    for (const type of ['popstate', 'hashchange']) window.addEventListener(type, moved, { signal });
    // Only this tells of another script's `pushState`.
    (window as { navigation?: EventTarget }).navigation?.addEventListener('currententrychange', moved, { signal });
    moved();
  }

  hostDisconnected(): void {
    this.#listening?.abort();
  }

  hostUpdate(): void {
    if (location.hash !== this.#hash && isPlace(location.hash) && !this.#isAsking) void this.#follow();
  }

  /** Puts in the address what the screen already shows. */
  record(place: Place, how: 'pushState' | 'replaceState'): void {
    if (this.#isAsking || !this.#host.isConnected) return;
    this.#write(place, how);
    this.#host.requestUpdate();
  }

  #write(place: Place, how: 'pushState' | 'replaceState'): void {
    this.place = place;
    if (addressOf(place) !== location.href) history[how](history.state, '', addressOf(place));
    this.#hash = location.hash;
  }

  async #mayGo(to: Place): Promise<boolean> {
    this.#isAsking = true;
    const agreed = isSameRecord(this.place, to) || (await confirmLeave(this.#host));
    this.#isAsking = false;
    return agreed;
  }

  #arrive(): void {
    this.#hash = location.hash;
    this.place = placeAt(location.hash);
    this.visits++;
    this.#host.requestUpdate();
  }

  async #follow(): Promise<void> {
    if (await this.#mayGo(placeAt(location.hash))) this.#arrive();
    else this.#write(this.place, 'pushState');
  }

  /** The question comes first, so that a link which is refused leaves nothing in the history. */
  async #clicked(event: MouseEvent): Promise<void> {
    const link = linkWithinPage(event);
    if (!link) return;
    event.preventDefault();
    const { href, hash } = link;
    if (!(await this.#mayGo(placeAt(hash)))) return;
    if (href !== location.href) history.pushState(history.state, '', href);
    this.#arrive();
  }
}
