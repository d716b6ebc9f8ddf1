import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { CrosshatchError, toError } from '../../base/errors.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, keepFocus, type EventDetail } from '../../core/events.js';
import { alertIcon } from '../../core/icons.js';
import { buttonStyles } from '../../core/styles.js';
import { alertStyles } from '../../core/widget-styles.js';
import { describeError } from '../../i18n/describe-error.js';
import type { XTextField } from '../fields/index.js';
import { messages } from './messages.js';
import { loginSession, type LoginSession } from './session.js';
import { loginStyles } from './styles.js';

export interface UserChangeDetail extends EventDetail {
  /** The user's name, or `null` after a logout. */
  user: string | null;
}

/**
 * Asks for a name and a password, and shows its content to a user who is logged in.
 *
 * @tag x-login
 * @fires {CustomEvent<UserChangeDetail>} x-user-change - Someone logged in or out, or was found to be logged in.
 * @slot - What a user who is logged in sees.
 * @slot heading - In place of the heading.
 * @slot footer - Below the button, such as a link for a forgotten password.
 * @csspart form - The card that holds the fields.
 * @csspart heading - The heading.
 * @csspart error - Why the login failed.
 * @csspart field - The fields for the name and the password.
 * @csspart button - The button that logs in.
 * @cssprop --x-login-width - The most that the card is wide.
 */
export class XLogin extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, buttonStyles, alertStyles, loginStyles];

  /** The URL of a `loginHandler`. */
  @property() src?: string;

  /** A session that other parts of the page share, in place of `src`. */
  @property({ attribute: false }) session?: LoginSession;

  @state() private failure?: Error & Partial<Pick<CrosshatchError, 'code'>>;
  @state() private isBusy = false;

  #own?: { src: string; session: LoginSession };
  #watched?: { session: LoginSession; stop(): void };
  #announced: string | null = null;

  /** The name of the user who is logged in, or `null`. */
  get user(): string | null {
    return this.#session?.user ?? null;
  }

  /** Ends the session, and shows the form again. If the server cannot be told, it rejects and nothing changes. */
  async logout(): Promise<void> {
    await this.#session?.logout();
  }

  /** Focuses the first field that is empty. */
  override focus(): void {
    const [name, password] = this.#fields;
    (name?.value ? password : name)?.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watch(undefined);
  }

  protected override willUpdate(): void {
    this.#watch(this.isConnected ? this.#session : undefined);
  }

  protected override render(): TemplateResult | typeof nothing {
    if (this.user) return html`<slot></slot>`;
    // A form that flashed by would alarm those who are logged in already.
    if (this.#session && this.#session.user === undefined && !this.failure && !this.isBusy) return nothing;
    return html`
      <form part="form" aria-labelledby="heading" novalidate @submit=${this.#submit}>
        <div id="heading">
          <slot name="heading"><h2 part="heading">${this.t(messages.heading)}</h2></slot>
        </div>
        ${this.failure ? html`<div class="alert" part="error" role="alert">${alertIcon()}${this.#reason}</div>` : nothing}
        <x-text-field part="field" name="username" autocomplete="username" required label=${this.t(messages.name)}>
        </x-text-field>
        <x-text-field
          part="field"
          name="password"
          type="password"
          autocomplete="current-password"
          required
          label=${this.t(messages.password)}
        ></x-text-field>
        <button class="button primary" part="button" aria-busy=${this.isBusy} @mousedown=${keepFocus}>
          ${this.t(messages.submit)}
        </button>
        <slot name="footer"></slot>
      </form>
    `;
  }

  protected override updated(): void {
    if (this.#announced === this.user) return;
    this.#announced = this.user;
    emit<UserChangeDetail>(this, 'x-user-change', { user: this.user, fromUser: this.isBusy });
  }

  get #session(): LoginSession | undefined {
    const { session, src } = this;
    if (session || !src) return session;
    if (this.#own?.src !== src) this.#own = { src, session: loginSession(src) };
    return this.#own.session;
  }

  get #fields(): XTextField[] {
    return [...(this.shadowRoot?.querySelectorAll('x-text-field') ?? [])];
  }

  get #reason(): string {
    const { code } = this.failure!;
    if (code === 'forbidden') return this.t(messages.wrong);
    return code === 'limit'
      ? this.t(messages.locked)
      : this.t(messages.failed, { reason: describeError(this.failure, this.locale) });
  }

  #watch(session: LoginSession | undefined): void {
    if (session === this.#watched?.session) return;
    this.#watched?.stop();
    const redraw = (): void => {
      this.failure = undefined;
      this.requestUpdate();
    };
    this.#watched = session && { session, stop: session.subscribe(redraw) };
    if (!session || session.user !== undefined) return;
    session.refresh().catch((thrown: unknown) => {
      if (session === this.#watched?.session) this.failure = toError(thrown);
    });
  }

  async #submit(event: Event): Promise<void> {
    event.preventDefault();
    const [name, password] = this.#fields;
    if (this.isBusy || !name.reportValidity() || !password.reportValidity()) return;
    this.isBusy = true;
    this.failure = undefined;
    try {
      if (!this.#session) throw new CrosshatchError('invalid', '<x-login> needs a src or a session.');
      await this.#session.login(name.value!.trim(), password.value!);
      await this.updateComplete;
    } catch (thrown) {
      this.failure = toError(thrown);
      if (this.failure.code === 'forbidden') password.reset();
      password.focus();
    }
    this.isBusy = false;
  }
}
