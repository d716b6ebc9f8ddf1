import { css } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { isEmpty, isRecord } from '../../../../base/values.js';
import { isRecordRow, type Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { GridButton } from '../../columns/options.js';
import type { ReadyCellsApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import { widget, type CellDecoration, type Widget } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Place } from '../../contract/view.js';
import { Bars, barStyles } from './bar.js';
import { sparklineStyles, sparklineWidget } from './sparkline.js';
import { thumbnailStyles, thumbnailWidget } from './thumbnail.js';

const SAFE_PROTOCOLS = ['http:', 'https:', 'mailto:', 'tel:'];

const styles = css`
  ${thumbnailStyles}
  ${sparklineStyles}
  ${barStyles}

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

function maker<Tag extends 'a' | 'span' | 'button'>(tag: Tag, part: string): () => HTMLElementTagNameMap[Tag] {
  return () => {
    const made = document.createElement(tag);
    made.className = tag === 'button' ? 'button cell-button' : part;
    made.part.value = part;
    if (tag !== 'span') made.tabIndex = -1;
    return made;
  };
}

const createBadge = maker('span', 'badge');
const createButton = maker('button', 'button');
const createLink = maker('a', 'link');

function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

function badgeWidget(text: string, tone = ''): Widget {
  return widget(createBadge, (badge) => {
    setText(badge, text);
    badge.className = `badge ${tone}`;
  });
}

function linkWidget(text: string, address: string, isFile: boolean): Widget {
  return widget(createLink, (anchor) => {
    setText(anchor, text);
    anchor.href = address;
    if (isFile) anchor.download = text;
    else anchor.removeAttribute('download');
  });
}

/** Draws the cells of `link`, `badge`, `button`, `thumbnail`, `sparkline` and `bar` columns, and a model's files as links. */
class ReadyCells implements BuiltInHooks, ReadyCellsApi {
  readonly styles = styles;
  readonly #grid: BuiltInContext;
  readonly #bars: Bars;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#bars = new Bars(grid);
  }

  get busy(): boolean {
    return this.#bars.busy;
  }

  update(update: Update): void {
    this.#bars.update(update);
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    const made = isRecordRow(row) && this.widgetFor(column, row.item, row.key);
    return made ? { widget: made } : undefined;
  }

  click(event: MouseEvent, { row, band, column }: Place): boolean {
    const item = (row ?? band)?.item;
    const { button } = column.options;
    if (item == null || !button || !(event.composedPath()[0] as Element).matches('.cell-button')) return false;
    button.onClick(item);
    return true;
  }

  widgetFor(column: Column, item: unknown, key: Key): Widget | undefined {
    const { link, badge, button, thumbnail, sparkline, bar, renderer } = column.options;
    const isReady = link || badge || button || thumbnail || sparkline || bar || column.type === 'file';
    return isReady && !renderer ? this.#makeWidget(column, item, key) : undefined;
  }

  #makeWidget(column: Column, item: unknown, key: Key): Widget | undefined {
    const { link, badge, button, sparkline, bar, thumbnail = column.field?.picture } = column.options;
    const value = column.read(item);
    if (sparkline) return sparklineWidget(value, column, this.#grid);
    const text = this.#grid.textOf(column, item);
    if (button) return this.#buttonWidget(button, item, text);
    if (isEmpty(value)) return undefined;
    if (bar) return this.#bars.widgetFor(column, value, text);
    if (thumbnail) {
      const { source } = this.#grid.records;
      const isStored = source?.model?.fields[column.path]?.type === 'file' && !column.options.value;
      return thumbnailWidget(value, column.label, (index) =>
        isStored ? source.file?.(key, column.path, index) : undefined,
      );
    }
    if (badge) return badgeWidget(text, typeof badge === 'function' ? badge(item) : undefined);
    const isFile = !link;
    const address = typeof link === 'function' ? link(item) : isRecord(value) ? value.url : value;
    if (typeof address !== 'string' || !address || !isSafe(address, isFile)) return undefined;
    return linkWidget(text, address, isFile);
  }

  #buttonWidget({ label, labelKey, disabled }: GridButton, item: unknown, text: string): Widget | undefined {
    const caption = labelKey ? this.#grid.t(labelKey) : typeof label === 'function' ? label(item) : (label ?? text);
    if (!caption) return undefined;
    return widget(createButton, (button) => {
      setText(button, caption);
      button.disabled = !!disabled?.(item);
    });
  }
}

export const plugin: BuiltInPlugin = (grid) => new ReadyCells(grid);
