import { css } from 'lit';

export const monitorStyles = css`
  :host {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: calc(var(--_space) * 2);
  }

  .heading {
    margin-bottom: calc(var(--_space) * 0.75);
    font-weight: 600;
  }

  .frame {
    container-type: inline-size;
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  [part~='log'] .frame {
    max-height: var(--x-service-monitor-log-height, 18em);
  }

  table {
    width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    padding: calc(var(--_space) * 0.75) calc(var(--_space) * 1.5);
    font-weight: inherit;
    text-align: start;
    white-space: nowrap;
  }

  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--_subtle);
    color: var(--_muted);
    font-weight: 500;
  }

  tbody :is(th, td) {
    border-top: 1px solid var(--_border);
  }

  tbody th {
    font-weight: 500;
  }

  .wide {
    width: 100%;
    white-space: normal;
  }

  code {
    font:
      0.92em ui-monospace,
      monospace;
  }

  .muted,
  th code {
    color: var(--_muted);
  }

  .error {
    color: var(--_danger);
  }

  .need {
    display: inline-block;
    margin-block: 1px;
    margin-inline-end: 4px;
    padding: 0 6px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    white-space: nowrap;
  }

  .need.optional {
    border-style: dashed;
  }

  .step {
    display: grid;
    grid-template-columns: minmax(6em, max-content) auto 1fr;
    align-items: center;
    gap: var(--_space);
    color: var(--_muted);
  }

  .state {
    display: inline-flex;
    align-items: center;
    gap: 6px;
    min-width: 7.5em;
    color: var(--_muted);
  }

  .state::before {
    content: '';
    border: 4px solid;
    border-radius: 50%;
  }

  .state.running {
    color: var(--_success);
  }

  .state:is(.starting, .stopping) {
    color: var(--_warning);
  }

  .state.failed {
    color: var(--_danger);
  }

  .button {
    width: 100%;
    min-width: 5em;
    min-height: 26px;
  }

  @container (width < 32em) {
    th,
    td {
      padding-inline: calc(var(--_space) * 0.75);
      font-size: 0.93em;
    }

    tbody th {
      white-space: normal;
    }

    .step {
      grid-template-columns: auto;
      gap: 0;
    }

    .step .icon {
      display: none;
    }

    .state,
    .button {
      min-width: 0;
    }
  }
`;
