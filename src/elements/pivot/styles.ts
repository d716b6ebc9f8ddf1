import { css } from 'lit';

/** What the element needs before the rest has loaded. */
export const pivotStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    height: 520px;
    min-width: 0;
    overflow: clip;
    /* A page's reset of every element's border would win otherwise. */
    border: 1px solid var(--_border) !important;
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  /* The content lends it no width. This asks for some where content decides, as in a flex row. */
  :host::before {
    content: '';
    display: grid;
    grid-template-columns: minmax(0, 800px);
  }

  .notice {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 10px;
    max-width: 36em;
    margin: auto;
    padding: 16px;
    color: var(--_muted);
    text-align: center;
    overflow-wrap: anywhere;
  }

  .notice b {
    display: block;
    color: var(--_text);
    font-weight: 600;
  }

  .notice > .icon {
    width: 20px;
    height: 20px;
    color: var(--_danger);
  }
`;
