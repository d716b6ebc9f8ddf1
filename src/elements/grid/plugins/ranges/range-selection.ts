import type { Key } from '../../../../base/keys.js';
import { clamp, isSame } from '../../../../base/values.js';
import type { Update } from '../../contract/update.js';
import { findNear } from '../../shared/row-tracker.js';
import type { Area, RangeContext } from './area.js';

export interface Corner {
  index: number;
  columnKey: string;
}

/** Which cells are selected: those between two corners, or else the active one alone. */
export class RangeSelection {
  readonly #grid: RangeContext;
  /** How many rows there were when the corners were last followed. */
  #count = 0;
  /** Where the range started, and how far it reaches. */
  #corners?: [anchor: Corner, reach: Corner];
  #keys: (Key | undefined)[] = [];

  constructor(grid: RangeContext) {
    this.#grid = grid;
  }

  get anchor(): Corner {
    return this.#corners?.[0] ?? this.#grid.navigation.active;
  }

  get isExtended(): boolean {
    return !!this.#corners;
  }

  get area(): Area | undefined {
    const { navigation, results } = this.#grid;
    const { active } = navigation;
    const corners = this.#corners ?? (active.section === 'body' ? [active, active] : []);
    const all = this.#grid.columnSet.visible;
    const places = corners.map(({ columnKey }) => all.findIndex(({ key }) => key === columnKey));
    if (corners.length === 0 || places.includes(-1)) return undefined;
    const columns = all.slice(Math.min(...places), Math.max(...places) + 1).filter(({ builtIn }) => !builtIn);
    const indexes = corners.map(({ index }) => clamp(index, 0, results.rows.count - 1));
    return columns.length > 0 ? { from: Math.min(...indexes), to: Math.max(...indexes) + 1, columns } : undefined;
  }

  select(anchor: Corner, reach: Corner): void {
    const corners: [Corner, Corner] = [{ ...anchor }, { ...reach }];
    if (isSame(corners, this.#corners)) return;
    this.#corners = corners;
    this.noteKeys();
    this.#grid.requestUpdate();
  }

  selectAll(): void {
    const columns = this.#grid.columns;
    const { count } = this.#grid.results.rows;
    if (count === 0 || columns.length === 0) return;
    this.select({ index: 0, columnKey: columns[0].key }, { index: count - 1, columnKey: columns.at(-1)!.key });
  }

  collapse(): void {
    this.#corners = undefined;
    this.#grid.requestUpdate();
  }

  /** Another query ends the range. When rows come or go, its corners stay with their records. */
  follow(update: Update): void {
    const { results } = this.#grid;
    if (this.#corners && (update.query || update.recordsDid('origin'))) this.collapse();
    if (!update.viewport || results.stale) return;
    const isOtherCount = results.rows.count !== this.#count;
    this.#count = results.rows.count;
    if (!update.rows || !this.#corners) return;
    const [anchor, reach] = this.#corners;
    const moved = this.#corners.map(({ index, columnKey }, at) => {
      const key = this.#keys[at];
      const isKnown = key !== undefined && (index >= results.rows.count || results.rows.rowAt(index));
      return { index: isKnown ? findNear(results.rows, key, index) : index, columnKey };
    });
    // Rows that only changed places, as live ones do, must not stretch the range over others.
    if (!isOtherCount && moved[1].index - moved[0].index !== reach.index - anchor.index) this.noteKeys();
    else if (moved.some(({ index }) => index < 0)) this.collapse();
    else this.select(moved[0], moved[1]);
  }

  /** Takes note of the records at the corners, which may have come only now. */
  noteKeys(): void {
    if (this.#corners) this.#keys = this.#corners.map(({ index }) => this.#grid.results.rows.rowAt(index)?.key);
  }
}
