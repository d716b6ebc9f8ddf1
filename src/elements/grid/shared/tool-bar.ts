import { css, html, type TemplateResult } from 'lit';
import type { BuiltInContext } from '../contract/context.js';
import { barStyles } from './bar-styles.js';

const TOOLS = ['views', 'filterBar', 'find'] as const;

export type ToolName = (typeof TOOLS)[number];

export const toolBarStyles = css`
  ${barStyles}

  .bar.tool-bar {
    min-height: 40px;
    padding-block: 6px;
  }
`;

/** The one bar above the header that several plugins share. */
export function toolBar(grid: BuiltInContext<ToolName>): TemplateResult {
  return html`<div class="bar tool-bar" part="tool-bar">${TOOLS.map((name) => grid.use(name)?.tool())}</div>`;
}
