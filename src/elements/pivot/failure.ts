import { html, type TemplateResult } from 'lit';
import { alertIcon } from '../../core/icons.js';

interface Failure {
  heading: string;
  reason: string;
  retry?: { label: string; action(): void };
}

export function renderFailure({ heading, reason, retry }: Failure): TemplateResult {
  return html`<div class="notice" part="error" role="alert">
    ${alertIcon()}
    <div><b>${heading}</b><span dir="auto">${reason}</span></div>
    ${retry && html`<button class="button" part="button" @click=${() => retry.action()}>${retry.label}</button>`}
  </div>`;
}
