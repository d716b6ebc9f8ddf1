import { css, html, type TemplateResult } from 'lit';
import { barStyles } from './bar-styles.js';

export const toolBarStyles = css`
  ${barStyles}

  .bar.tool-bar {
    min-height: 40px;
    padding-block: 6px;
  }
`;

/** The one bar above the header that the views and the find field share. */
export function toolBar(...tools: unknown[]): TemplateResult {
  return html`<div class="bar tool-bar" part="tool-bar">${tools}</div>`;
}
