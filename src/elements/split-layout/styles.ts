import { css } from 'lit';

export const splitLayoutStyles = css`
  :host {
    display: flex;
    min-width: 0;
    min-height: 0;
  }

  :host([orientation='vertical']) {
    flex-direction: column;
  }

  .pane {
    display: grid;
    flex-basis: 0;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    overflow: auto;
  }

  /* A percentage of no height counts as "auto", so that panes are as tall as their content unless given room. */
  :host([orientation='vertical']) .pane {
    flex-basis: 0%;
  }

  [part='divider'] {
    position: relative;
    z-index: 1;
    flex: 0 0 var(--x-split-divider-size, 1px);
    outline-offset: 0;
    background: var(--_border);
    transition:
      background var(--_duration),
      box-shadow var(--_duration);
  }

  [tabindex] {
    cursor: col-resize;
    touch-action: none;
  }

  [tabindex]:is(:hover, :active) {
    background: var(--_accent);
    box-shadow: 0 0 0 1px var(--_accent);
  }

  /* The line is thin, but what can be grabbed is not. */
  [tabindex]::before {
    content: '';
    position: absolute;
    inset: 0 var(--_reach);
    --_reach: -4px;
  }

  [tabindex][aria-orientation='horizontal'] {
    cursor: row-resize;
  }

  [tabindex][aria-orientation='horizontal']::before {
    inset: var(--_reach) 0;
  }

  /* A frame in a pane would take the pointer's events. */
  .pane.resizing {
    pointer-events: none;
  }

  @media (pointer: coarse) {
    [tabindex]::before {
      --_reach: -12px;
    }
  }

  @media (forced-colors: active) {
    [part='divider'] {
      background: CanvasText;
    }
  }
`;
