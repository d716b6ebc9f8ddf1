import type { Key } from '../../../../base/keys.js';
import { isSame } from '../../../../base/values.js';
import { isNumericType } from '../../../../data/query/compare.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { CellDecoration } from '../../contract/decorations.js';

interface Flash extends CellDecoration {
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

/** A flash that starts now. In a cell that gets it later, it goes on from where it has come to. */
function flashIn(color: string): Flash {
  const since = performance.now();
  return {
    since,
    effect(element) {
      const easing = matchMedia('(prefers-reduced-motion)').matches ? 'step-end' : 'ease-in';
      const animation = element.animate([{ backgroundColor: color, offset: 0 }], { duration: DURATION_MS, easing });
      animation.currentTime = performance.now() - since;
      return () => animation.cancel();
    },
  };
}

/** Flashes the changed cells that are on screen. A flash follows its row when that moves. */
export class Flashes {
  /** The former versions of the items whose new ones have yet to be drawn, and the columns that were compared. */
  readonly #before = new Map<Key, { item: unknown; compared?: Set<string> }>();
  /** By row key and column key. */
  readonly #flashes = new Map<Key, Map<string, Flash>>();

  note(key: Key, before: unknown): void {
    if (!this.#before.has(key)) this.#before.set(key, { item: before });
  }

  /** `isCurrent` says whether the row shows every change that was noted. */
  flashOf(row: Row, column: Column, isCurrent: boolean): CellDecoration | undefined {
    if (isCurrent) this.#compare(row, column);
    return this.#flashes.get(row.key)?.get(column.key);
  }

  /** Forgets what a draw has dealt with. */
  tidy(isCurrent: boolean): void {
    if (isCurrent) this.#before.clear();
    const now = performance.now();
    for (const [key, flashes] of this.#flashes) {
      if ([...flashes.values()].every(({ since }) => now - since > DURATION_MS)) this.#flashes.delete(key);
    }
  }

  #compare({ key, item }: Row, column: Column): void {
    const before = this.#before.get(key);
    if (!before || before.compared?.has(column.key)) return;
    before.compared ??= new Set();
    before.compared.add(column.key);
    const color = colorOf(column, before.item, item);
    if (!color) return;
    const flashes = this.#flashes.get(key) ?? new Map<string, Flash>();
    this.#flashes.set(key, flashes.set(column.key, flashIn(color)));
  }
}
