import { html, type TemplateResult } from 'lit';
import type { CrosshatchElement } from '../../core/element.js';
import { alertIcon } from '../../core/icons.js';
import type { CommitController, Failure } from './commit-controller.js';
import { messages } from './messages.js';

/** What the parts above and below the fields need from their form. */
interface FrameHost extends Pick<CrosshatchElement, 't'> {
  readonly dirty: boolean;
  requestSubmit(): void;
  discard(): void;
}

function failureMessage(host: FrameHost, { code, current, message }: Failure): string {
  return code === 'conflict' && current ? host.t(messages.conflict) : host.t(messages.failed, { reason: message });
}

/** Why the last save failed, and the problems that have no field to be shown on. */
export function renderSummary(host: FrameHost, { outcome }: CommitController, problems: string[]): TemplateResult {
  const lines = outcome?.failure ? [failureMessage(host, outcome.failure), ...problems] : problems;
  return html`<div class="alert summary" part="summary" role="alert" tabindex="-1" ?hidden=${!lines.length}>
    ${alertIcon()}
    <div>${lines.map((line) => html`<p>${line}</p>`)}</div>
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
