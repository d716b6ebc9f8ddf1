import { css, html } from 'lit';
import type { BuiltInPlugin } from '../../contract/context.js';

const styles = css`
  .caption {
    padding: 10px var(--_padding);
    border-bottom: 1px solid var(--_border);
    font-size: 1.08em;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
`;

/** The visible title. */
export const plugin: BuiltInPlugin = (grid) => ({
  styles,
  above() {
    const { caption, captionKey } = grid.element;
    return html`<div class="caption" part="caption"><bdi>${captionKey ? grid.t(captionKey) : caption}</bdi></div>`;
  },
});
