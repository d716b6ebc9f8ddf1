import type { Key } from '../../../../base/keys.js';
import { isSame } from '../../../../base/values.js';
import { isNumericType } from '../../../../data/query/compare.js';
import type { Column } from '../../columns/column.js';
import type { RowView } from '../../view/row-view.js';

interface Flash {
  color: string;
  since: number;
}

const DURATION_MS = 900;

const tint = (name: string, token: string): string =>
  `var(--x-grid-${name}-color, color-mix(in srgb, var(--_${token}) 24%, var(--_surface)))`;

/** The colour in which a cell flashes, if its value has changed. */
function colorOf({ read, type }: Column, before: unknown, after: unknown): string | undefined {
  const [was, is] = [read(before), read(after)];
  if (isSame(was, is)) return undefined;
  const change = isNumericType(type) ? Number(is) - Number(was) : 0;
  return change > 0 ? tint('rise', 'success') : change < 0 ? tint('fall', 'danger') : tint('flash', 'accent');
}

/** Flashes the changed cells that are on screen. A flash follows its row when that moves. */
export class Flashes {
  /** The former versions of the items whose new ones have yet to be drawn. */
  readonly #before = new Map<Key, unknown>();
  /** By row key and column key. */
  readonly #flashes = new Map<Key, Map<string, Flash>>();
  readonly #playing = new WeakMap<Element, { flash: Flash; animation: Animation }>();

  readonly note = (key: Key, before: unknown): void => {
    if (!this.#before.has(key)) this.#before.set(key, before);
  };

  /** `isCurrent` says whether the views show every change that was noted. */
  draw(views: readonly RowView[], isCurrent: boolean): void {
    if (this.#before.size === 0 && this.#flashes.size === 0) return;
    const now = performance.now();
    for (const [key, flashes] of this.#flashes)
      if ([...flashes.values()].every(({ since }) => now - since > DURATION_MS)) this.#flashes.delete(key);
    for (const view of views) {
      if (isCurrent) this.#compare(view, now);
      const flashes = view.row && this.#flashes.get(view.row.key);
      for (const { element, id } of view.cells) this.#play(element, flashes?.get(id), now);
    }
    if (isCurrent) this.#before.clear();
  }

  #compare({ row, cells }: RowView, since: number): void {
    if (!row || !this.#before.has(row.key)) return;
    const flashes = this.#flashes.get(row.key) ?? new Map<string, Flash>();
    this.#flashes.set(row.key, flashes);
    for (const { column, element } of cells) {
      const color = !element.part.contains('failed-cell') && colorOf(column, this.#before.get(row.key), row.item);
      if (color) flashes.set(column.key, { color, since });
    }
  }

  #play(element: Element, flash: Flash | undefined, now: number): void {
    const playing = this.#playing.get(element);
    if (playing?.flash === flash) return;
    playing?.animation.cancel();
    this.#playing.delete(element);
    if (!flash) return;
    const easing = matchMedia('(prefers-reduced-motion)').matches ? 'step-end' : 'ease-in';
    const animation = element.animate([{ backgroundColor: flash.color, offset: 0 }], { duration: DURATION_MS, easing });
    animation.currentTime = now - flash.since;
    this.#playing.set(element, { flash, animation });
  }
}
