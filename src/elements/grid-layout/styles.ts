import { css } from 'lit';

export const gridLayoutStyles = css`
  :host {
    display: flex;
    flex-direction: column;
  }

  .frame {
    --_margin: var(--x-grid-layout-margin, calc(var(--_space) * 2));
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
  }

  .top {
    padding-top: var(--_margin);
  }

  .right {
    padding-inline-end: var(--_margin);
  }

  .bottom {
    padding-bottom: var(--_margin);
  }

  .left {
    padding-inline-start: var(--_margin);
  }

  [part='grid'] {
    --_row-height: var(--x-grid-layout-row-height, auto);
    display: grid;
    flex: 1 1 auto;
    min-height: 0;
  }

  [part='grid'].spacing {
    gap: var(--x-grid-layout-gap, calc(var(--_space) * 1.5));
  }

  [part='grid'].stacked {
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
  }

  /* An empty row must be high enough to drop something in. */
  [part='grid'].editing {
    --_row-height: var(--x-grid-layout-row-height, 48px);
  }

  [part='cell'] {
    position: relative;
    display: grid;
  }

  .stacked > [part='cell'] {
    grid-template-columns: minmax(0, 1fr);
  }

  /* Each grip needs room of its own. */
  .stacked.editing > [part='cell'] {
    min-height: 28px;
  }

  .editing > [part='cell'] {
    border-radius: var(--_radius);
    outline: 1px dashed var(--_control-border);
    outline-offset: -1px;
  }

  .editing > [part='cell']:is(.dragged, :has(> :focus-visible)) {
    z-index: 1;
    outline: var(--_focus-ring);
  }

  .dragged {
    box-shadow: var(--_shadow);
  }

  /* A frame in a child would take the pointer's events. */
  .dragging ::slotted(*) {
    pointer-events: none;
  }

  [part$='handle'] {
    position: absolute;
    z-index: 1;
    inset-inline-end: 2px;
    display: grid;
    place-items: center;
    width: 24px;
    height: 24px;
    padding: 0;
    border: 0;
    border-radius: var(--_radius);
    outline: none;
    background: none;
    color: var(--_muted);
    touch-action: none;
  }

  [part$='handle']:is(:hover, :focus-visible) {
    background: var(--_selected);
    color: var(--_accent);
  }

  [part='move-handle'] {
    top: 2px;
    cursor: grab;
  }

  [part='move-handle'] .icon {
    stroke-width: 2;
  }

  [part='resize-handle'] {
    bottom: 2px;
    cursor: nwse-resize;
  }

  [part='resize-handle']:dir(rtl) {
    cursor: nesw-resize;
  }

  .dragging {
    cursor: grabbing;
  }
`;
