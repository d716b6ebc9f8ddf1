import { css } from 'lit';
import { isHtmlElement } from '../../../../core/windows.js';
import { widget, type RowDecoration, type Widget } from '../../contract/decorations.js';
import type { TreeRow } from './tree-row.js';

export const toggleStyles = css`
  .cell[data-prefixed] > .label {
    flex: auto;
  }

  .tree-toggle {
    display: grid;
    flex: none;
    place-items: center;
    width: 24px;
    height: 24px;
    /* A row that is very deep still leaves room for its text. */
    margin-inline-start: min(var(--_level) * var(--x-grid-indent, 20px) - 6px, 100% - 72px);
    border-radius: var(--_radius);
    color: var(--_muted);
    cursor: pointer;
    user-select: none;
  }

  /* Not an SVG icon, which takes several times as long to make for every row. */
  .tree-toggle::before {
    content: '';
    width: 6px;
    border-top: 10px solid;
    clip-path: polygon(18% 0, 100% 50%, 18% 100%, 0 89%, 64% 50%, 0 11%);
  }

  .tree-toggle:dir(rtl)::before {
    scale: -1 1;
  }

  .tree-toggle:hover {
    background: var(--_hover);
    color: var(--_text);
  }

  .tree-toggle.leaf {
    visibility: hidden;
  }

  .tree-toggle.open {
    rotate: 90deg;
  }

  .tree-toggle.open:dir(rtl) {
    rotate: -90deg;
  }
`;

/** It is for pointers only: keys and screen readers work through the row. */
function createToggle(): HTMLElement {
  const toggle = Object.assign(document.createElement('span'), { className: 'tree-toggle', ariaHidden: 'true' });
  toggle.part.value = 'tree-toggle';
  return toggle;
}

const isToggle = (node: unknown): node is HTMLElement => isHtmlElement(node) && node.matches('.tree-toggle');

/** The indent and the arrow that stand before a cell's content. */
export function toggleFor(row: TreeRow): Widget {
  return widget(createToggle, (toggle) => {
    toggle.style.setProperty('--_level', String(row.level));
    toggle.classList.toggle('leaf', !row.expandable);
    toggle.classList.toggle('open', row.expanded);
  });
}

export function isOnToggle(event: Event): boolean {
  return event.composedPath().some(isToggle);
}

/** Tells assistive technology of a row's place in the tree. */
export function describeRow(row: TreeRow): RowDecoration {
  return {
    attributes: {
      'aria-level': String(row.level + 1),
      'aria-posinset': String(row.position + 1),
      'aria-setsize': String(row.siblings),
      'aria-expanded': row.expandable ? String(row.expanded) : undefined,
    },
  };
}
