import { html, nothing, type TemplateResult } from 'lit';
import type { CrosshatchElement } from '../../core/element.js';
import { alertIcon } from '../../core/icons.js';
import { mayBeStored } from '../../data/sources/record-saver.js';
import { describeError } from '../../i18n/describe-error.js';
import type { CommitController, Outcome } from './commit-controller.js';
import { messages } from './messages.js';
import type { Notice } from './record-follower.js';
import { unsureNote } from './save-failure.js';

/** What the parts above and below the fields need from their form. */
interface FrameHost extends Pick<CrosshatchElement, 't' | 'locale'> {
  readonly dirty: boolean;
  requestSubmit(): void;
  discard(): void;
}

function failureLines(host: FrameHost, { failure, conflict, isRetrySafe = false }: Outcome = {}): string[] {
  if (!failure || conflict) return [];
  if (failure.code === 'conflict' && failure.current) return [host.t(messages.conflict)];
  const failed = host.t(messages.failed, { reason: describeError(failure, host.locale) });
  return mayBeStored(failure) ? [failed, unsureNote(isRetrySafe, host.locale)] : [failed];
}

/** Why the last save failed, and the problems that have no field to be shown on. */
export function renderSummary(host: FrameHost, { outcome }: CommitController, problems: string[]): TemplateResult {
  const lines = [...failureLines(host, outcome), ...problems];
  return html`<div class="alert summary" part="summary" role="alert" tabindex="-1" ?hidden=${!lines.length}>
      ${alertIcon()}
      <div>${lines.map((line) => html`<p>${line}</p>`)}</div>
    </div>
    ${outcome?.conflict?.render()}`;
}

/** What someone else has done to the record. It leaves the focus where the user is typing. */
export function renderNotice(host: FrameHost, notice?: Notice): unknown {
  if (!notice) return nothing;
  if (notice.conflict) return notice.conflict.render();
  return html`<div class="alert notice ${notice.kind}" part="notice" role="alert">
    ${alertIcon()}
    <p>${host.t(notice.kind === 'gone' ? messages.gone : messages.changed)}</p>
  </div>`;
}

/** A login in another tab is not heard of, so the user can have the source asked again. */
export function renderShutOut(host: FrameHost, askAgain: () => unknown): TemplateResult {
  return html`<div class="alert notice changed" part="notice" role="alert">
    ${alertIcon()}
    <p>${host.t(messages.shutOut)}</p>
    <button class="button" @click=${askAgain}>${host.t(messages.retry)}</button>
  </div>`;
}

export function renderButtons(host: FrameHost, { outcome, isBusy }: CommitController): TemplateResult {
  const isSaved = outcome && !outcome.failure && !host.dirty;
  return html`
    <button class="button action primary" aria-busy=${isBusy} @click=${() => host.requestSubmit()}>
      ${host.t(messages.save)}
    </button>
    <button class="button action" @click=${() => host.discard()}>${host.t(messages.discard)}</button>
    <span class="status" role="status">${isSaved ? host.t(messages.saved) : ''}</span>
  `;
}
