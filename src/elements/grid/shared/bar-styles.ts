import { css } from 'lit';

/** `.bar`: a bar of a plugin's own, above or below the rows. */
export const barStyles = css`
  /* Several plugins include this, so it must not outrank the rules of an earlier one. */
  :where(.bar) {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px var(--_space);
    min-height: 36px;
    padding: 3px var(--_padding);
    background: var(--_subtle);
    color: var(--_muted);
    box-shadow: 0 1px var(--_border);
    z-index: 1;
  }

  .frame ~ .bar {
    box-shadow: 0 -1px var(--_border);
  }
`;
