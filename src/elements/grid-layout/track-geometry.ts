/** Where the drawn columns or rows lie, measured from the start of the first. */
class Tracks {
  readonly #starts: number[] = [0];
  readonly #sizes: number[];
  readonly #gap: number;

  /** Takes the computed values of a grid template and its gap. */
  constructor(template: string, gap: string) {
    this.#sizes = template.split(' ').map((size) => parseFloat(size) || 0);
    this.#gap = parseFloat(gap) || 0;
    for (const size of this.#sizes) this.#starts.push(this.#starts.at(-1)! + size + this.#gap);
  }

  /** The track at an offset, or the nearest one. A gap is shared by its two sides. */
  indexAt(offset: number): number {
    return Math.max(
      0,
      this.#sizes.findLastIndex((_, index) => this.#starts[index] - this.#gap / 2 <= offset),
    );
  }

  /** How many tracks the line before track `line` passes when it is dragged by `distance`, and snaps. */
  steps(line: number, distance: number): number {
    const target = this.#startOf(line) + distance;
    let nearest = 0;
    while (this.#startOf(nearest) + this.#startOf(nearest + 1) < 2 * target) nearest++;
    return nearest - line;
  }

  /** Tracks that are yet to be added are taken to be like the last, but never too thin to aim at. */
  #startOf(line: number): number {
    const last = this.#sizes.length;
    const pitch = Math.max(24, this.#sizes[last - 1] + this.#gap);
    return this.#starts[Math.min(line, last)] + Math.max(0, line - last) * pitch;
  }
}

export function measureTracks(grid: Element): { columns: Tracks; rows: Tracks } {
  const style = getComputedStyle(grid);
  return {
    columns: new Tracks(style.gridTemplateColumns, style.columnGap),
    rows: new Tracks(style.gridTemplateRows, style.rowGap),
  };
}

/** Where a pointer is from the grid's first corner, which is on the right in right-to-left text. */
export function offsetIn(grid: Element, { clientX, clientY }: MouseEvent): { across: number; down: number } {
  const { left, right, top } = grid.getBoundingClientRect();
  return { across: grid.matches(':dir(rtl)') ? right - clientX : clientX - left, down: clientY - top };
}
