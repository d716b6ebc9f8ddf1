import { css } from 'lit';

/** The line that shows while figures are worked out, and the notices under them. */
export const statusStyles = css`
  .progress {
    position: absolute;
    inset: 0 0 auto;
    z-index: 1;
    height: 2px;
    background: linear-gradient(90deg, transparent, var(--_accent), transparent) -100% 0 / 50% no-repeat;
    /* It starts out of sight, so that quick work shows nothing. */
    animation: sweep 1.1s 200ms linear infinite;
  }

  @keyframes sweep {
    to {
      background-position-x: 200%;
    }
  }

  @media (prefers-reduced-motion) {
    .progress {
      background: var(--_accent);
      animation: none;
    }
  }

  .banner .notice {
    flex-flow: row wrap;
    max-width: none;
    padding: var(--_space) 12px;
    border-top: 1px solid var(--_border);
    background: var(--_subtle);
    text-align: start;
  }

  .banner .notice > div {
    flex: 1 1 12em;
  }
`;
