import { css } from 'lit';

const thumb = css`
  box-sizing: border-box;
  width: var(--_thumb-size);
  height: var(--_thumb-size);
  border: 2px solid var(--_tone);
  border-radius: 50%;
  appearance: none;
  background: var(--_thumb);
  outline: var(--_thumb-ring, none);
  outline-offset: 2px;
`;

export const sliderStyles = css`
  .slider {
    display: flex;
    align-items: center;
    gap: var(--_space);
  }

  input {
    --_thumb-size: 16px;
    --_tone: var(--_accent);
    --_thumb: var(--_tone);
    --_rest: color-mix(in srgb, var(--_control-border) 55%, transparent);
    --_towards: right;
    --_filled: calc(var(--_thumb-size) / 2 + (100% - var(--_thumb-size)) * var(--_share));
    flex: 1;
    min-width: 0;
    height: var(--_control-height);
    margin: 0;
    appearance: none;
    background: linear-gradient(to var(--_towards), var(--_tone) var(--_filled), var(--_rest) 0) center / 100% 4px
      no-repeat;
    cursor: pointer;
    touch-action: pan-y;
  }

  input:dir(rtl) {
    --_towards: left;
  }

  input:focus-visible {
    --_thumb-ring: var(--_focus-ring);
    outline: 0;
  }

  input::-webkit-slider-thumb {
    ${thumb}
  }

  input::-moz-range-thumb {
    ${thumb}
  }

  input.empty {
    --_tone: var(--_control-border);
    --_thumb: var(--_surface);
  }

  :host([readonly]) input {
    --_tone: var(--_muted);
    pointer-events: none;
  }

  .invalid input {
    --_tone: var(--_danger);
  }

  :host(:disabled) .slider {
    opacity: 0.55;
  }

  input:disabled {
    cursor: default;
  }

  /* The texts of both ends keep the room, so that the track does not move under the pointer. */
  .value {
    display: grid;
    justify-items: end;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  .value > * {
    grid-area: 1 / 1;
  }

  .room,
  .unneeded {
    visibility: hidden;
  }

  .slider .button {
    min-height: 24px;
  }

  @media (pointer: coarse) {
    input {
      --_thumb-size: 24px;
    }
  }

  @media (forced-colors) {
    input#control {
      --_tone: Highlight;
      --_rest: GrayText;
      forced-color-adjust: none;
    }

    input#control.empty {
      --_tone: CanvasText;
      --_thumb: Canvas;
    }

    input#control:focus-visible {
      --_thumb-ring: 2px solid CanvasText;
    }
  }
`;
