import { css } from 'lit';
import { ghostStyles } from '../../shared/column-ghost.js';
import { barStyles } from '../../shared/bar-styles.js';
import { menuButtonStyles } from '../../shared/menu-button.js';

export const groupingBarStyles = css`
  ${barStyles}

  ${ghostStyles}

  .grouping-bar {
    min-height: 40px;
    font-size: 0.93em;
  }

  .grouping-bar.inviting {
    background-image: linear-gradient(var(--_selected) 0 0);
  }

  .grouping-bar > .icon {
    width: 12px;
    margin-inline: -4px;
  }

  .grouping-actions {
    display: flex;
    margin-inline-start: auto;
  }

  .grouping-chip {
    display: flex;
    align-items: center;
    max-width: 100%;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  .grouping-chip.dragged {
    border: 1px dashed var(--_accent);
  }

  .grouping-chip > .label {
    min-height: 24px;
    padding-inline: 8px 2px;
    border: 0;
    background: none;
    color: var(--_text);
    font: inherit;
    font-weight: 500;
    cursor: grab;
    touch-action: none;
  }

  .grouping-chip .icon {
    width: 12px;
  }

  ${menuButtonStyles}
`;
