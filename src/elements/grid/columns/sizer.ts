import { clamp, isSameList } from '../../../base/values.js';
import type { Column } from './column.js';
import { ColumnLayout, type Sizing } from './layout.js';
import { columnTypeOf } from './types.js';

const MIN_ESTIMATE = 80;
const CHARACTER_PX = 7.4;
const PADDING_PX = 34;
const SORT_MARK_PX = 20;
const MENU_BUTTON_PX = 32;

function shownLengths(column: Column): number[] {
  try {
    return column.sampleValues().map((value) => column.format(value).length);
  } catch {
    return []; // The cells will show the failure.
  }
}

/** A guess at the width that shows most of a column's values. It costs no layout, unlike measuring. */
function estimateWidth(column: Column): number {
  const { type, options, label } = column;
  const { characters, hasOwnLength } = columnTypeOf(type);
  const lengthOf = (value: unknown): number => (typeof value === 'object' ? 0 : String((value as string) ?? '').length);
  const { unit, percent } = column.numberStyle;
  const lengths =
    column.customType?.format || unit || percent
      ? shownLengths(column)
      : hasOwnLength
        ? []
        : column.sampleValues().map(lengthOf);
  const usual = lengths.sort((a, b) => a - b)[Math.floor(lengths.length * 0.9)] || characters;
  const extra = options.currency || column.field?.currency || options.badge ? 3 : 0;
  const header = label.length * CHARACTER_PX + SORT_MARK_PX + (column.hasMenu ? MENU_BUTTON_PX : 0);
  const content = Math.max((usual + extra) * CHARACTER_PX, header);
  return clamp(content + PADDING_PX, MIN_ESTIMATE, 300);
}

/** Turns the columns' `width` and `flex` into a layout, and keeps it until something that it rests on changes. */
export class ColumnSizer {
  layout = new ColumnLayout([], [], 0);

  /** The measured widths of `fit` columns. */
  readonly #fitted = new Map<string, number>();
  /** What the layout rests on. */
  #inputs: unknown[] = [];
  /** Kept while a column's name and type stay, so that new data does not shift the columns. */
  readonly #estimates = new Map<string, number>();

  update(
    columns: readonly Column[],
    resized: ReadonlyMap<string, number>,
    viewWidth: number,
    probe: HTMLElement,
  ): void {
    const inputs = [columns, resized, viewWidth];
    if (isSameList(inputs, this.#inputs)) return;
    this.#inputs = inputs;
    const pixelsOf = (width: string | number): number | undefined => {
      const [, amount, unit] = /^([\d.]+)(px|%|)$/.exec(String(width)) ?? [];
      if (amount) return unit === '%' ? (+amount * viewWidth) / 100 : +amount;
      probe.style.width = '';
      probe.style.width = String(width);
      return probe.offsetWidth || undefined;
    };
    const sizingOf = (column: Column): Sizing => {
      const { width, flex } = column.options;
      if (resized.has(column.key)) return { basis: resized.get(column.key)!, flex: 0, min: 0 };
      if (width != null) {
        const basis = width === 'fit' ? this.#fitted.get(column.key) : pixelsOf(width);
        return { basis: basis ?? this.#estimate(column), flex: flex ?? 0, min: 0 };
      }
      const basis = this.#estimate(column);
      if (flex) return { basis: 0, flex, min: basis };
      return { basis, flex: flex ?? basis / 150, min: 0 };
    };
    const sizings = columns.map((column) => {
      const { basis, flex, min } = sizingOf(column);
      return { basis, flex, min: column.limitWidth(min), max: column.limitWidth(Infinity) };
    });
    this.layout = new ColumnLayout(columns, sizings, viewWidth);
  }

  /** Takes the measured width of a `fit` column, and says whether it is news. */
  fit(key: string, width: number): boolean {
    if (width === this.#fitted.get(key)) return false;
    this.#fitted.set(key, width);
    this.#inputs = [];
    return true;
  }

  #estimate(column: Column): number {
    const id = [column.key, column.type, column.label, column.hasMenu, column.sampleValues().length > 0].join();
    if (!this.#estimates.has(id)) this.#estimates.set(id, estimateWidth(column));
    return this.#estimates.get(id)!;
  }
}
