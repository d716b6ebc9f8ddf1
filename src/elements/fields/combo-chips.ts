import { html, nothing, type TemplateResult } from 'lit';
import type { Key } from '../../base/keys.js';
import type { CrosshatchElement } from '../../core/element.js';
import { messages } from './messages.js';

const AT_FIRST = 50;
const PER_PRESS = 200;

/** Which chips a combo box draws. Of very many, those are the last ones, since that is where the user adds and removes. */
export class ComboChips {
  readonly #host: CrosshatchElement;
  #most = AT_FIRST;

  constructor(host: CrosshatchElement) {
    this.#host = host;
  }

  render(keys: Key[], renderChip: (key: Key) => TemplateResult): TemplateResult {
    const more = this.#moreOf(keys);
    const showMore = (): void => this.#showMore(keys);
    const button = html`<button class="chip" part="more-button" type="button" @click=${showMore}>${more}</button>`;
    return html`${more ? button : nothing}${keys.slice(-this.#most).map(renderChip)}`;
  }

  /** What is drawn, for a screen reader. */
  describe(keys: Key[], titleOf: (key: Key) => string): string {
    return [...keys.slice(-this.#most).map(titleOf), this.#moreOf(keys) ?? []].flat().join(', ');
  }

  #moreOf({ length }: Key[]): string | undefined {
    return length > this.#most ? this.#host.t(messages.more, { count: length - this.#most }) : undefined;
  }

  #showMore(keys: Key[]): void {
    this.#most += PER_PRESS;
    // The button is about to go.
    if (!this.#moreOf(keys)) this.#host.focus({ preventScroll: true });
    this.#host.requestUpdate();
  }
}
