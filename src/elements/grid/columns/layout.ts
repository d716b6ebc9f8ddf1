import type { Column, FrozenSide } from './column.js';

/** How wide a column wants to be, in the terms of flexbox. */
export interface Sizing {
  basis: number;
  flex: number;
  min: number;
  max?: number;
}

/** Past this share of the view, frozen columns would leave no room to scroll in, and so they scroll too. */
const MAX_FROZEN_SHARE = 0.75;
const OVERSCAN_PX = 100;

/** Shares the spare width out by flex. No column shrinks below its basis or its minimum, or grows past its maximum. */
function distribute(sizings: readonly Sizing[], available: number): number[] {
  const limit = ({ basis, min, max = Infinity }: Sizing, width: number): number =>
    Math.min(max, Math.max(width, basis, min));
  const widths = new Map(sizings.map((sizing) => [sizing, limit(sizing, 0)]));
  const flexible = new Set(sizings.filter(({ flex }) => flex > 0));
  while (flexible.size > 0) {
    let spare = available;
    let totalFlex = 0;
    for (const [sizing, width] of widths) spare -= flexible.has(sizing) ? sizing.basis : width;
    for (const { flex } of flexible) totalFlex += flex;
    const shareOf = ({ basis, flex }: Sizing): number => basis + (spare * flex) / totalFlex;
    const excessOf = (sizing: Sizing): number => widths.get(sizing)! - shareOf(sizing);

    for (const sizing of flexible) widths.set(sizing, limit(sizing, shareOf(sizing)));
    // Where the limits take width in all, those at their minimum are settled; where they give, those at their maximum.
    const trend = Math.sign([...flexible].reduce((sum, sizing) => sum + excessOf(sizing), 0));
    if (!trend) break;
    for (const sizing of flexible) if (Math.sign(excessOf(sizing)) === trend) flexible.delete(sizing);
  }
  return [...widths.values()];
}

/** Where each visible column is, in whole pixels from the grid's start edge. */
export class ColumnLayout {
  readonly columns: readonly Column[];
  /** One more than there are columns: the last is the total width. */
  readonly offsets = [0];
  readonly #viewWidth: number;
  /** The columns that scroll are `#first` up to, and not including, `#end`. */
  readonly #first: number;
  readonly #end: number;

  constructor(columns: readonly Column[], sizings: readonly Sizing[], viewWidth: number) {
    this.columns = columns;
    this.#viewWidth = viewWidth;
    let edge = 0;
    for (const width of distribute(sizings, viewWidth)) {
      edge += width;
      this.offsets.push(Math.round(edge));
    }
    const first = columns.filter(({ frozen }) => frozen === 'start').length;
    const end = columns.filter(({ frozen }) => frozen !== 'end').length;
    const fits = this.width - this.widthOf(first, end - 1) <= viewWidth * MAX_FROZEN_SHARE;
    this.#first = fits ? first : 0;
    this.#end = fits ? end : columns.length;
  }

  get width(): number {
    return this.offsets[this.columns.length];
  }

  widthOf(first: number, last = first): number {
    return this.offsets[last + 1] - this.offsets[first];
  }

  indexOf(key: string | undefined): number {
    return this.columns.findIndex((column) => column.key === key);
  }

  sideOf(index: number): FrozenSide {
    return index < this.#first ? 'start' : index >= this.#end ? 'end' : undefined;
  }

  /** The columns to draw. All of a modest grid's are, so that searching the page finds them. */
  indexesInView(scrolled: number, keptKeys: readonly string[]): number[] {
    const { offsets, columns } = this;
    const drawsAll = this.width <= 2 * this.#viewWidth;
    const isNear = (index: number): boolean =>
      offsets[index + 1] > scrolled - OVERSCAN_PX && offsets[index] < scrolled + this.#viewWidth + OVERSCAN_PX;
    return [...columns.keys()].filter(
      (index) => drawsAll || isNear(index) || this.sideOf(index) || keptKeys.includes(columns[index].key),
    );
  }

  /** How far to be scrolled for a column to show clear of the frozen ones. */
  scrolledToShow(index: number, scrolled: number): number {
    if (this.sideOf(index)) return scrolled;
    const toShowEnd = this.offsets[index + 1] + (this.width - this.offsets[this.#end]) - this.#viewWidth;
    return Math.min(Math.max(scrolled, toShowEnd), this.offsets[index] - this.offsets[this.#first]);
  }

  /** The classes and inline style of a cell over columns `first` to `last`, whose neighbour ended at `previous`. */
  placeCell(first: number, last: number, previous: number): CellPlacement {
    const side = this.sideOf(first);
    const gap = this.widthOf(previous + 1, first - 1);
    const inset = side === 'start' ? this.offsets[first] : this.width - this.offsets[last + 1];
    const isEdge = side === 'start' ? last === this.#first - 1 : first === this.#end;
    const { align, builtIn } = this.columns[first];
    const classes = ['cell', align, builtIn && 'built-in', side && 'frozen', side && isEdge && `${side}-edge`];
    // A sticky cell can move only as far as its margin lets it, unless that is `auto`.
    const margin = side === 'end' && isEdge ? 'auto' : gap && `${gap}px`;
    const style = [
      `width:${this.widthOf(first, last)}px`,
      margin && `margin-inline-start:${margin}`,
      side && `inset-inline-${side}:${inset}px`,
    ];
    return { classes: classes.filter(Boolean).join(' '), style: style.filter(Boolean).join(';') };
  }
}

export interface CellPlacement {
  classes: string;
  style: string;
}
