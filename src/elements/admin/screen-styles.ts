import { css } from 'lit';

export const screenStyles = css`
  h1 a {
    display: flex;
    align-items: center;
    gap: 4px;
    width: fit-content;
    color: inherit;
    text-decoration: none;
  }

  h1 a:hover {
    color: var(--_accent);
  }

  .title-row {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--_space);
  }

  .title-row .button {
    text-decoration: none;
  }

  .note {
    margin: 0;
  }

  x-crud,
  x-pivot,
  .own {
    flex: 1 1 0;
    height: auto;
    min-height: 14rem;
  }

  x-crud::part(link) {
    text-decoration-line: none;
  }

  x-crud::part(link):hover {
    text-decoration-line: underline;
  }

  x-crud::part(heading) {
    font-size: 1.15em;
  }

  /* A link to a record shows no flash of its list, unless the record is slow to come. */
  .opening {
    animation: wait 1s steps(1, end);
  }

  @keyframes wait {
    from {
      opacity: 0;
    }
  }

  .ignored {
    margin: 0;
    padding: var(--_space) calc(var(--_space) * 1.5);
    border-inline-start: 3px solid var(--_warning);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_warning) 10%, transparent);
    overflow-wrap: anywhere;
  }

  .details {
    display: contents;
  }

  .links {
    display: flex;
    flex-wrap: wrap;
    gap: var(--_space);
  }

  .links a {
    max-width: 100%;
    border-color: var(--_border);
    border-radius: 2em;
  }

  .links bdi {
    overflow: hidden;
    color: var(--_accent);
    text-overflow: ellipsis;
  }

  .muted {
    color: var(--_muted);
    font-weight: 400;
  }

  x-tabsheet {
    flex: 1 0 24rem;
    height: auto;
    min-height: 0;
    --x-tab-padding: calc(var(--_space) * 1.5) 0 0;
  }

  x-tab {
    display: flex;
    flex-direction: column;
    overflow: visible;
  }
`;
