import { html, nothing, type TemplateResult } from 'lit';
import { toError } from '../../base/errors.js';
import { CrosshatchElement } from '../../core/element.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { UnsavedGuard, type Unsaved } from '../../core/unsaved.js';
import { describeError } from '../../i18n/describe-error.js';
import type { Failure } from './commit-controller.js';
import { messages } from './messages.js';
import { RouteGuard } from './route-guard.js';
import { pageStyles } from './styles.js';

/**
 * What a form route shows: its form once that is loaded, and until then why there is none.
 *
 * @internal
 */
export class FormPage extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, pageStyles];

  #status: 'loading' | 'loaded' | Failure = 'loading';
  #load?: () => Promise<Element>;

  constructor() {
    super();
    const form = (): (Element & Partial<Unsaved>) | null => this.firstElementChild;
    // The form leaves out the edits that are being saved, but a route's save never leaves the page by itself.
    new UnsavedGuard(this, {
      get dirty() {
        return !!form()?.dirty;
      },
      discard: () => form()?.discard?.(),
    });
    new RouteGuard(this);
  }

  async open(load = this.#load!): Promise<void> {
    this.#load = load;
    this.#status = 'loading';
    this.requestUpdate();
    try {
      this.replaceChildren(await load());
      this.#status = 'loaded';
    } catch (thrown) {
      this.#status = toError(thrown);
    }
    this.requestUpdate();
  }

  /** Replaces the form with one that has the records as they are now. */
  async reload(): Promise<void> {
    const hadFocus = this.matches(':focus-within');
    await this.open();
    await this.updateComplete;
    if (hadFocus) (this.firstElementChild as HTMLElement).focus();
  }

  protected override render(): TemplateResult {
    const status = this.#status;
    if (status === 'loaded') return html`<slot></slot>`;
    if (status === 'loading') return html`<div class="notice" role="status">${this.t(messages.loading)}</div>`;
    const isMissing = status.code === 'not-found';
    return html`<div class="notice" role="alert">
      <p>
        ${isMissing ? this.t(messages.notFound) : this.t(messages.loadFailed, { reason: describeError(status, this.locale) })}
      </p>
      ${isMissing ? nothing : html`<button class="button" @click=${() => this.open()}>${this.t(messages.retry)}</button>`}
    </div>`;
  }
}
