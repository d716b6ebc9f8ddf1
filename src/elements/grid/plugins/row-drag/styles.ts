import { css } from 'lit';

export const dragStyles = css`
  .grip {
    display: grid;
    place-items: center;
    height: calc(var(--_row-height) - 1px);
    color: var(--_muted);
    cursor: grab;
    touch-action: none;
  }

  .grip .icon {
    stroke-width: 2;
  }

  .grip,
  .row[data-liftable] {
    -webkit-user-select: none;
    user-select: none;
  }

  [part~='dragged-row'] > .cell {
    color: color-mix(in srgb, var(--_muted) 60%, transparent);
  }
`;

export const dropStyles = css`
  [part~='drop-above-row']::after,
  [part~='drop-below-row']::after,
  [part~='drop-on-top-row']::after,
  .frame:has(> [data-takes-drop])::after {
    content: '';
    position: absolute;
    inset: 0;
    z-index: 2;
    border: 0 solid var(--_accent);
    pointer-events: none;
  }

  .row[part~='drop-above-row']::after {
    border-top-width: 2px;
  }

  .row[part~='drop-below-row']::after {
    border-bottom-width: 2px;
  }

  .row[part~='drop-on-top-row']::after,
  .frame:has(> [data-takes-drop])::after {
    border-width: 2px;
    border-radius: calc(var(--_radius) - 1px);
    background: color-mix(in srgb, var(--_accent) 7%, transparent);
  }

  @media (forced-colors: active) {
    .frame::after,
    .row::after {
      border-color: Highlight;
    }
  }
`;
