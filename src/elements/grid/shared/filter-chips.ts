import { css, html, nothing, type TemplateResult } from 'lit';
import { closeIcon } from '../../../core/icons.js';
import { partsOf } from '../../../data/query/parts.js';
import { allOf, type Filter } from '../../../data/query/query.js';
import type { FilterFields } from '../../filter-builder/conditions/fields.js';
import { withRangesJoined } from '../../filter-builder/conditions/tree.js';
import { filterInWords } from '../../filter-builder/conditions/words.js';
import type { BuiltInContext } from '../contract/context.js';
import { messages } from '../filters/messages.js';
import type { Split } from '../results/query.js';
import { join, split } from './split-filter.js';

export const chipStyles = css`
  .filter-chips {
    display: flex;
    flex: 1 1 12em;
    flex-wrap: wrap;
    gap: 4px;
    min-width: 0;
    max-height: 96px;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }

  .filter-chips li {
    display: flex;
    align-items: center;
    max-width: 100%;
    padding-inline-start: 10px;
    border: 1px solid color-mix(in srgb, var(--_accent) 30%, transparent);
    border-radius: 13px;
    background: var(--_selected);
    color: var(--_text);
  }

  .filter-chips div {
    min-width: 0;
    padding-block: 2px;
    overflow-wrap: anywhere;
  }

  .filter-chips .button {
    border-radius: 50%;
    outline-offset: -2px;
  }

  .filter-chips .icon {
    width: 12px;
  }
`;

interface Chip {
  text: string;
  /** What is left of the grid's filter without it. */
  without(): Split;
}

async function remove(grid: BuiltInContext, chip: Chip, button: Element): Promise<void> {
  const { element } = grid;
  const list = button.closest('ul')!;
  const index = [...list.children].indexOf(button.parentElement!);
  element.filter = join(grid, chip.without());
  grid.state.announce(true);
  await element.updateComplete;
  const neighbour = list.isConnected ? (list.children[index] ?? list.lastElementChild) : undefined;
  (neighbour?.querySelector('button') ?? element).focus({ preventScroll: true });
}

/** Draws the parts of the grid's filter in words, each with a button that removes it. `only` picks some of them. */
export function renderChips(grid: BuiltInContext, fields: FilterFields, only?: readonly Filter[]): unknown {
  const { filter, predicate } = split(grid.element.filter);
  const parts = partsOf(filter);
  const chips = withRangesJoined(only ?? parts, fields).map((own): Chip => ({
    text: filterInWords(allOf(...own)!, fields),
    without: () => ({ filter: allOf(...parts.filter((part) => !own.includes(part))), predicate }),
  }));
  if (predicate) chips.unshift({ text: grid.t(messages.custom), without: () => ({ filter }) });
  if (chips.length === 0) return nothing;
  const renderChip = (chip: Chip): TemplateResult =>
    html`<li part="filter-chip">
      <div>${chip.text}</div>
      <button
        class="button icon-only"
        aria-label=${grid.t(messages.remove, { condition: chip.text })}
        @click=${(event: Event) => remove(grid, chip, event.currentTarget as Element)}
      >
        ${closeIcon()}
      </button>
    </li>`;
  return html`<ul class="filter-chips" aria-label=${grid.t(messages.active)}>
    ${chips.map(renderChip)}
  </ul>`;
}
