import { css } from 'lit';
import { isEmpty, isRecord } from '../../../../base/values.js';
import type { CrosshatchElement } from '../../../../core/element.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { GridButton } from '../../columns/options.js';
import type { GridFeature, Place } from '../../contract/hooks.js';
import type { Cell } from '../../view/cell.js';
import type { Viewport } from '../../view/viewport.js';

interface ReadyCellsHost extends CrosshatchElement {
  readonly view: Viewport;
}

const SAFE_PROTOCOLS = ['http:', 'https:', 'mailto:', 'tel:'];

const styles = css`
  .link {
    color: var(--_accent);
    text-decoration-color: color-mix(in srgb, currentColor 35%, transparent);
    text-underline-offset: 2px;
  }

  .link:hover {
    text-decoration-color: currentColor;
  }

  .badge {
    --_tone: var(--_muted);
    padding: 2px 8px;
    border: 1px solid transparent;
    border-radius: 1em;
    background: color-mix(in srgb, var(--_tone) 11%, var(--_surface));
    color: var(--_tone);
    font-size: 0.86em;
    font-weight: 500;
  }

  .badge.accent {
    --_tone: var(--_accent);
  }

  .badge.success {
    --_tone: var(--_success);
  }

  .badge.warning {
    --_tone: var(--_warning);
  }

  .badge.danger {
    --_tone: var(--_danger);
  }

  .cell-button {
    min-height: 24px;
    padding: 0 var(--_space);
    font-size: 0.93em;
    vertical-align: top;
  }
`;

/** Whether following an address only ever opens something. Data must not bring `javascript:` into a link. */
function isSafe(address: string, isFile: boolean): boolean {
  const protocol = URL.parse(address, document.baseURI)?.protocol ?? '';
  return SAFE_PROTOCOLS.includes(protocol) || protocol === location.protocol || (isFile && protocol === 'blob:');
}

function show<Tag extends 'a' | 'span' | 'button'>(
  cell: Cell,
  tag: Tag,
  part: string,
  text: string,
): HTMLElementTagNameMap[Tag] {
  const element = cell.showOwn(part, () => {
    const made = document.createElement(tag);
    made.part.value = made.className = part;
    if (tag !== 'span') made.tabIndex = -1;
    return made;
  });
  if (element.textContent !== text) element.textContent = text;
  return element;
}

/** Draws the cells of `link`, `badge` and `button` columns, and a model's files as links. */
export class ReadyCells implements GridFeature {
  readonly styles = styles;
  readonly #host: ReadyCellsHost;

  constructor(host: ReadyCellsHost) {
    this.#host = host;
  }

  fillCell(cell: Cell, { item, synthetic }: Row): boolean {
    const { column } = cell;
    const { link, badge, button, renderer } = column.options;
    if (item == null || synthetic || renderer || !(link || badge || button || column.type === 'file')) return false;
    const value = column.read(item);
    const text = this.#host.view.body.textOf(column, item);
    if (button) return this.#showButton(cell, button, item, text);
    if (isEmpty(value)) return false;
    if (badge) {
      const tone = typeof badge === 'function' ? badge(item) : undefined;
      show(cell, 'span', 'badge', text).className = `badge ${tone ?? ''}`;
      return true;
    }
    const isFile = !link;
    const address = typeof link === 'function' ? link(item) : isRecord(value) ? value.url : value;
    if (typeof address !== 'string' || !address || !isSafe(address, isFile)) return false;
    const anchor = show(cell, 'a', 'link', text);
    anchor.href = address;
    anchor.toggleAttribute('download', isFile);
    if (isFile) anchor.download = text;
    return true;
  }

  click(event: MouseEvent, { row, column }: Place): boolean {
    const { button } = column.options;
    if (!row || !button || !(event.composedPath()[0] as Element).matches('.cell-button')) return false;
    button.onClick(row.item);
    return true;
  }

  #showButton(cell: Cell, { label, labelKey, disabled }: GridButton, item: unknown, text: string): boolean {
    const caption = labelKey ? this.#host.t(labelKey) : typeof label === 'function' ? label(item) : (label ?? text);
    if (!caption) return false;
    const element = show(cell, 'button', 'button', caption);
    element.className = 'button cell-button';
    element.disabled = !!disabled?.(item);
    return true;
  }
}
