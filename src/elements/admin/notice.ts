import { html, nothing, type TemplateResult } from 'lit';

/** What stands in place of a screen. */
export function renderNotice(
  role: 'status' | 'alert',
  heading: string,
  text?: string,
  action?: TemplateResult,
): TemplateResult {
  return html`<div class="notice" part="notice" role=${role}>
    <h1>${heading}</h1>
    ${text ? html`<p dir="auto">${text}</p>` : nothing} ${action}
  </div>`;
}
