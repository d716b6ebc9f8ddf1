import { css } from 'lit';

const frame = css`
  .toolbar {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--_space);
    padding: 4px;
    padding-inline-start: 12px;
  }

  .caption {
    margin-inline-end: auto;
    font-weight: 600;
  }

  .caption,
  .chip bdi,
  .legend bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .button.chip {
    min-width: 0;
    max-width: 50%;
    min-height: 26px;
    padding-inline: 10px 6px;
    border-color: transparent;
    border-radius: 13px;
    background-color: var(--_selected);
  }

  .button.toggle {
    color: var(--_muted);
  }

  .button.toggle[aria-pressed='true'] {
    background-color: var(--_selected);
    color: var(--_text);
  }

  .main {
    position: relative;
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-height: 0;
    container-type: inline-size;
  }

  .stale :is(.drawing, .figures) {
    opacity: 0.55;
    transition: opacity 0s 200ms;
  }
`;

const drawing = css`
  .drawing {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
    padding: 4px 12px var(--_space);
  }

  .plot {
    position: relative;
    flex: 1 1 0;
    min-width: 0;
    min-height: 0;
    border-radius: var(--_radius);
    -webkit-tap-highlight-color: transparent;
  }

  canvas {
    position: absolute;
    inset: 0;
  }

  .filters .plot:has(.tooltip) {
    cursor: pointer;
  }

  .legend {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    justify-content: center;
    max-height: 35%;
    overflow: auto;
  }

  .legend button {
    display: flex;
    align-items: center;
    gap: 6px;
    max-width: min(100%, 20em);
    min-height: 24px;
    padding: 0 6px;
    border: 0;
    border-radius: var(--_radius);
    outline-offset: -2px;
    background: none;
    color: inherit;
    font: inherit;
    font-size: 0.9em;
    cursor: pointer;
  }

  .legend button:hover {
    background: var(--_hover);
  }

  .legend [aria-pressed='false'] {
    color: var(--_muted);
    text-decoration: line-through;
  }

  .share {
    margin-inline-start: auto;
    color: var(--_muted);
    font-variant-numeric: tabular-nums;
  }

  .swatch {
    flex: none;
    width: 10px;
    height: 10px;
    border: 1.5px solid;
    border-radius: 3px;
    background: currentColor;
  }

  [aria-pressed='false'] .swatch {
    background: none;
  }

  @container (width >= 520px) {
    .drawing.pie {
      flex-direction: row;
      justify-content: center;
      gap: 16px;
    }

    .pie .plot {
      max-width: 420px;
    }

    .pie .legend {
      flex-flow: column nowrap;
      justify-content: safe center;
      max-height: none;
    }
  }

  .tooltip {
    position: absolute;
    top: 0;
    left: 0;
    z-index: 1;
    width: max-content;
    max-width: min(100%, 24em);
    padding: 6px 10px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_raised);
    box-shadow: var(--_shadow);
    font-size: 0.93em;
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  .tooltip p {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 16px;
    margin: 0;
    color: var(--_muted);
  }

  .tooltip .heading {
    justify-content: start;
    gap: 6px;
  }

  .tooltip :is(b, .heading) {
    color: var(--_text);
    font-weight: 600;
  }
`;

const table = css`
  .figures {
    position: relative;
    flex: 1 1 0;
    overflow: auto;
    border-top: 1px solid var(--_border);
    outline-offset: -2px;
  }

  table {
    width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    padding: 6px 12px;
    border-bottom: 1px solid var(--_border);
    font-weight: inherit;
    text-align: end;
    white-space: nowrap;
  }

  th:first-child {
    text-align: start;
  }

  thead :is(th, td) {
    position: sticky;
    top: 0;
    background: var(--_subtle);
    color: var(--_muted);
    font-weight: 600;
  }

  .pages {
    display: flex;
    align-items: center;
    justify-content: end;
    gap: 4px;
    padding: 2px 4px;
    border-top: 1px solid var(--_border);
    color: var(--_muted);
  }

  .pages [aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
`;

export const workspaceStyles = css`
  ${frame}
  ${drawing}
  ${table}
`;
