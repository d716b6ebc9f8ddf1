import { css } from 'lit';
import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import { PinnedBand, type Edge, type PinnedContext } from './pinned-band.js';

/** Pinned rows are not virtual, and take their room from the rows that scroll. */
const MAX_ROWS = 20;

const PROPERTIES = { top: 'pinnedTop', bottom: 'pinnedBottom' } as const;

const styles = css`
  :is(.head, .foot) .row.pinned {
    background: color-mix(in srgb, var(--_accent) 5%, var(--_surface));
    font-weight: 600;
  }

  .head .pinned .cell {
    user-select: auto;
  }

  :host([variant~='wrap-cell-content']) .pinned .label {
    padding-block: 4px;
    white-space: normal;
    overflow-wrap: anywhere;
  }
`;

function faultIn(items: unknown, name: string): CrosshatchError | undefined {
  if (!Array.isArray(items))
    return new CrosshatchError('invalid', `${name} is a list of items, not ${describeValue(items)}.`);
  if (items.length > MAX_ROWS)
    return new CrosshatchError('limit', `${name} has ${items.length} items, and can have ${MAX_ROWS}.`);
  const gap = items.findIndex((item) => item == null);
  return gap < 0 ? undefined : new CrosshatchError('invalid', `${name} has no item at index ${gap}.`);
}

/** Keeps items in view above or below the rows. They are no part of the records, so no query or gesture moves them. */
export class PinnedRows implements BuiltInHooks {
  readonly styles = styles;
  bands: BuiltInHooks['bands'];
  error?: Error;

  readonly #grid: PinnedContext;
  readonly #edge: Edge;

  constructor(grid: PinnedContext, edge: Edge) {
    this.#grid = grid;
    this.#edge = edge;
  }

  update(update: Update): void {
    const name = PROPERTIES[this.#edge];
    if (!update.has(name) && !update.recordsDid('refresh')) return;
    const items = this.#grid.element[name] ?? [];
    this.error = faultIn(items, name);
    const bands = this.error ? [] : items.map((item, index) => new PinnedBand(this.#grid, item, this.#edge, index));
    this.bands = this.#edge === 'top' ? { header: bands } : { footer: bands };
  }
}
