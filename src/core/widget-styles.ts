// Apart from styles.ts, since a plain grid loads that and needs none of these.
import { css } from 'lit';

/** `.popup`: a popover that opens below its anchor, and flips where there is no room. */
export const popupStyles = css`
  .popup {
    position: fixed;
    position-area: block-end span-inline-end;
    position-try-fallbacks:
      flip-block,
      flip-inline,
      flip-block flip-inline;
    inset: auto;
    max-width: 100vw;
    margin: 4px 0;
    padding: 4px;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 2px);
    background: var(--_raised);
    color: var(--_text);
    box-shadow: var(--_shadow);
  }

  .popup.insistent {
    position-visibility: always;
  }

  .popup.unanchored {
    position-anchor: --none !important;
    position-area: none !important;
    position-try-fallbacks: none !important;
  }
`;

/** `.alert`: a box that tells of a failure, with an icon before its text. */
export const alertStyles = css`
  .alert {
    display: flex;
    gap: var(--_space);
    padding: var(--_space) calc(var(--_space) * 1.5);
    border: 1px solid color-mix(in srgb, var(--_danger) 35%, transparent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_danger) 7%, transparent);
    overflow-wrap: anywhere;
  }

  .alert .icon {
    margin-block-start: 2px;
    color: var(--_danger);
  }
`;

/** `<progress>` as a thin bar. */
export const progressStyles = css`
  progress {
    display: block;
    width: 100%;
    height: 4px;
    overflow: hidden;
    border: 0;
    border-radius: 2px;
    background: var(--_border);
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: none;
  }

  progress::-webkit-progress-value {
    background: var(--_accent);
  }

  progress:not(:indeterminate)::-moz-progress-bar {
    background: var(--_accent);
  }

  progress:indeterminate::-moz-progress-bar {
    background: none;
  }

  @media (forced-colors: active) {
    progress {
      appearance: auto;
    }
  }
`;
