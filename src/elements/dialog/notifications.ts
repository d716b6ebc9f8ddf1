import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { announce } from '../../core/announce.js';
import { interactiveRoot } from '../../core/composed-tree.js';
import { CrosshatchElement } from '../../core/element.js';
import { alertIcon, checkIcon, closeIcon, icon } from '../../core/icons.js';
import { localeOf } from '../../core/locale.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { windowOf } from '../../core/windows.js';
import { t } from '../../i18n/translate.js';
import { messages } from './messages.js';
import { notificationStyles } from './notification-styles.js';

export interface NotifyOptions {
  kind?: 'info' | 'success' | 'warning' | 'error';
  /** Milliseconds to show it for; 0 is until it is dismissed. By default 5000, or 0 for an error or with an action. */
  duration?: number;
  /** A button, such as Undo or Retry. */
  action?: { label: string; run(): void };
  /** The element whose window, language and direction the notification takes. */
  near?: Element;
}

export interface NotificationHandle {
  close(): void;
}

interface Notice extends NotifyOptions {
  text: string;
  timer?: ReturnType<typeof setTimeout>;
}

const DURATION_MS = 5000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const infoIcon = (): TemplateResult => icon('M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 7.5V11M8 5v.01');

/** The registered class, which may be that of another copy of the script. */
const stackClass = (): typeof NotificationStack =>
  customElements.get('x-notification-stack') as typeof NotificationStack;

/** @internal */
export class NotificationStack extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, notificationStyles];

  /** The stack, while it has something to show. */
  static current?: NotificationStack;

  readonly #notices = new Set<Notice>();
  /** The stack goes to the window of the newest notice, which is where the user is. */
  #page = document;
  #connection?: AbortController;
  #cameFrom?: HTMLElement | null;

  add(notice: Notice): void {
    for (const other of this.#notices) {
      if (other.text === notice.text && other.kind === notice.kind && !other.action) this.#forget(other);
    }
    this.#notices.add(notice);
    this.#page = windowOf(notice.near).document;
    this.#countDown(notice);
    this.requestUpdate();
    this.raise();
    // A moment later, because a dialog that closes along with the news would take the announcement with it.
    setTimeout(() => announce(this, notice.text));
  }

  dismiss(notice: Notice): void {
    if (!this.#notices.has(notice)) return;
    this.#forget(notice);
    if (this.matches(':focus-within')) this.#cameFrom?.focus();
    this.requestUpdate();
    if (this.#notices.size > 0) return;
    NotificationStack.current = undefined;
    this.remove();
  }

  /** Everything outside a modal dialog is inert, so the stack lives in the topmost one. */
  raise(): void {
    const home = interactiveRoot(this.#page.defaultView ? this.#page : document);
    if (this.parentNode !== home) home.append(this);
    this.popover = 'manual';
    this.togglePopover(true);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    // A dialog that opens takes the focus.
    windowOf(this).addEventListener('focusin', raiseSoon, { signal });
    if (this.ownerDocument !== document) windowOf(this).addEventListener('pagehide', this.#comeBack, { signal });
    this.parentNode?.addEventListener('close', raiseSoon, { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    raiseSoon();
  }

  protected override render(): TemplateResult {
    return html`<section aria-label=${this.t(messages.notifications)} @focusin=${this.#focusEntered}>
      ${repeat(
        this.#notices,
        (notice) => notice,
        (notice) => this.#renderNotice(notice),
      )}
    </section>`;
  }

  readonly #comeBack = (): void => {
    this.#page = document;
    this.raise();
  };

  #focusEntered({ relatedTarget }: FocusEvent): void {
    if (!this.renderRoot.contains(relatedTarget as Node | null)) this.#cameFrom = relatedTarget as HTMLElement | null;
  }

  #forget(notice: Notice): void {
    clearTimeout(notice.timer);
    this.#notices.delete(notice);
  }

  #countDown(notice: Notice): void {
    const { duration = notice.kind === 'error' || notice.action ? 0 : DURATION_MS } = notice;
    clearTimeout(notice.timer);
    if (!(duration > 0 && duration <= LONGEST_TIMER_MS)) return;
    const mustStay = (): boolean =>
      this.ownerDocument.hidden ||
      this.matches(':focus-within') ||
      (this.matches(':hover') && matchMedia('(hover)').matches);
    notice.timer = setTimeout(() => (mustStay() ? this.#countDown(notice) : this.dismiss(notice)), duration);
  }

  #renderNotice(notice: Notice): TemplateResult {
    const { text, kind = 'info', action, near = this } = notice;
    const locale = localeOf(near);
    const act = (): void => {
      this.dismiss(notice);
      action?.run();
    };
    return html`<div
      part="notification ${kind}"
      class="notification ${kind}"
      lang=${locale}
      dir=${near.matches(':dir(rtl)') ? 'rtl' : 'ltr'}
    >
      ${kind === 'info' ? infoIcon() : kind === 'success' ? checkIcon() : alertIcon()}
      <p><bdi>${text}</bdi></p>
      ${action ? html`<button class="action button quiet" @click=${act}>${action.label}</button>` : nothing}
      <button
        class="button icon-only"
        aria-label=${t(messages.dismiss, undefined, locale)}
        @click=${() => this.dismiss(notice)}
      >
        ${closeIcon()}
      </button>
    </div>`;
  }
}

/** Brings any notifications above a dialog that has just opened, or out of one that has closed. */
export function raiseNotifications(): void {
  stackClass().current?.raise();
}

function raiseSoon(): void {
  queueMicrotask(raiseNotifications);
}

/** Shows a short message in a corner of the screen, above any dialog, and has screen readers say it. */
export function notify(text: string, options: NotifyOptions = {}): NotificationHandle {
  const notice = { ...options, text };
  const Stack = stackClass();
  Stack.current ??= new Stack();
  const owner = Stack.current;
  owner.add(notice);
  return { close: () => owner.dismiss(notice) };
}
