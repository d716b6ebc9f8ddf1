import { css } from 'lit';
import { clamp } from '../../../../base/values.js';
import type { Source } from '../../../../data/sources/source.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { widget, type Widget } from '../../contract/decorations.js';
import type { Update } from '../../contract/update.js';
import { extentOf, numberOf } from './sparkline.js';

interface Extent {
  min: number;
  max: number;
}

export const barStyles = css`
  .barred {
    position: relative;
    padding-inline: 4px;
    overflow: hidden;
    text-overflow: ellipsis;
    isolation: isolate;
  }

  .barred i {
    position: absolute;
    inset-block: 0;
    z-index: -1;
    border-radius: 3px;
    background: color-mix(in srgb, currentColor 26%, transparent);
    color: var(--_accent);
    print-color-adjust: exact;
  }

  .barred .negative {
    color: var(--_danger);
  }

  @media (forced-colors: active) {
    .barred i {
      border-bottom: 3px solid Highlight;
    }
  }
`;

function createBar(): HTMLElement {
  const holder = Object.assign(document.createElement('div'), { className: 'barred' });
  const bar = document.createElement('i');
  bar.part.value = 'bar';
  holder.append(bar, '');
  return holder;
}

/** Draws bars behind numbers. A column's scale spans all records, whatever the filter, unless it has its own. */
export class Bars {
  readonly #grid: BuiltInContext;
  readonly #ofLoaded = new Map<Column, Extent>();
  /** By path. One stays in use until the source has sent the next. */
  readonly #ofSource = new Map<string, Extent>();
  readonly #asked = new Set<string>();
  readonly #running = new Set<string>();

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return this.#running.size > 0;
  }

  update(update: Update): void {
    if (update.records || update.columns) this.#ofLoaded.clear();
    if (update.recordsDid('origin')) this.#ofSource.clear();
    if (update.recordsDid('origin', 'refresh', 'edit', 'batch')) this.#asked.clear();
    const { columns, records } = this.#grid;
    if (!records.source?.totals || records.awaitsLimits) return;
    for (const column of columns) {
      const { bar, value } = column.options;
      const isDue = !this.#asked.has(column.path) && !this.#running.has(column.path);
      const isOpenEnded = bar === true || (bar && bar.max === undefined);
      if (isOpenEnded && isDue && !value && column.canAggregate('max')) void this.#ask(records.source, column.path);
    }
  }

  widgetFor(column: Column, value: unknown, text: string): Widget | undefined {
    const number = numberOf(value);
    if (Number.isNaN(number)) return undefined;
    const { min, max } = this.#scaleOf(column);
    const percentAt = (at: number): number => (max > min ? clamp((100 * (at - min)) / (max - min), 0, 100) : 0);
    const [start, end] = [percentAt(Math.min(0, number)), percentAt(Math.max(0, number))];
    return widget(createBar, (holder) => {
      const bar = holder.firstElementChild as HTMLElement;
      bar.style.insetInlineStart = `${start}%`;
      bar.style.width = `${end - start}%`;
      bar.classList.toggle('negative', number < 0);
      holder.lastChild!.textContent = text;
    });
  }

  #scaleOf(column: Column): Extent {
    const given = typeof column.options.bar === 'object' ? column.options.bar : {};
    if (given.max !== undefined) return { min: given.min ?? 0, max: given.max };
    const { min, max } = this.#ofSource.get(column.path) ?? this.#extentOfLoaded(column);
    return { min: given.min ?? Math.min(0, min), max: Math.max(0, max) };
  }

  #extentOfLoaded(column: Column): Extent {
    if (!this.#ofLoaded.has(column)) this.#ofLoaded.set(column, extentOf(this.#numbersIn(column)));
    return this.#ofLoaded.get(column)!;
  }

  *#numbersIn(column: Column): Generator<number> {
    for (const item of this.#grid.loadedItems()) yield numberOf(column.read(item));
  }

  async #ask(source: Source<unknown>, path: string): Promise<void> {
    this.#asked.add(path);
    this.#running.add(path);
    try {
      const { aggregates } = await source.totals!({
        aggregates: [
          { path, op: 'min' },
          { path, op: 'max' },
        ],
      });
      if (source === this.#grid.records.source) this.#ofSource.set(path, extentOf(aggregates.map(numberOf)));
    } catch {
      this.#ofSource.delete(path); // The loaded rows give the scale.
    }
    this.#running.delete(path);
    this.#grid.requestUpdate();
  }
}
