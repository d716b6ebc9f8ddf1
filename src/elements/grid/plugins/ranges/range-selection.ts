import type { Key } from '../../../../base/keys.js';
import { clamp, isSame } from '../../../../base/values.js';
import { Watch } from '../../../../base/watch.js';
import { findNear } from '../../shared/row-tracker.js';
import { dataColumns, type Area, type RangeHost } from './area.js';

export interface Corner {
  index: number;
  columnKey: string;
}

/** Which cells are selected: those between two corners, or else the active one alone. */
export class RangeSelection {
  readonly #host: RangeHost;
  readonly #query = new Watch(isSame);
  readonly #rows = new Watch();
  readonly #count = new Watch();
  /** Where the range started, and how far it reaches. */
  #corners?: [anchor: Corner, reach: Corner];
  #keys: (Key | undefined)[] = [];

  constructor(host: RangeHost) {
    this.#host = host;
  }

  get anchor(): Corner {
    return this.#corners?.[0] ?? this.#host.navigation.active;
  }

  get isExtended(): boolean {
    return !!this.#corners;
  }

  get area(): Area | undefined {
    const { navigation, data } = this.#host;
    const { active } = navigation;
    const corners = this.#corners ?? (active.section === 'body' ? [active, active] : []);
    const all = this.#host.columnSet.visible;
    const places = corners.map(({ columnKey }) => all.findIndex(({ key }) => key === columnKey));
    if (corners.length === 0 || places.includes(-1)) return undefined;
    const columns = all.slice(Math.min(...places), Math.max(...places) + 1).filter(({ builtIn }) => !builtIn);
    const indexes = corners.map(({ index }) => clamp(index, 0, data.rows.count - 1));
    return columns.length > 0 ? { from: Math.min(...indexes), to: Math.max(...indexes) + 1, columns } : undefined;
  }

  select(anchor: Corner, reach: Corner): void {
    const corners: [Corner, Corner] = [{ ...anchor }, { ...reach }];
    if (isSame(corners, this.#corners)) return;
    this.#corners = corners;
    this.#noteKeys();
    this.#host.requestUpdate();
  }

  selectAll(): void {
    const columns = dataColumns(this.#host);
    const { count } = this.#host.data.rows;
    if (count === 0 || columns.length === 0) return;
    this.select({ index: 0, columnKey: columns[0].key }, { index: count - 1, columnKey: columns.at(-1)!.key });
  }

  collapse(): void {
    this.#corners = undefined;
    this.#host.requestUpdate();
  }

  /** Another query ends the range. When rows come or go, its corners stay with their records. */
  follow(): void {
    const { data, origin } = this.#host;
    const { sort, filter, predicate } = data.query;
    const isOtherQuery = this.#query.changed(sort, filter, predicate, origin.source?.fetch);
    if (isOtherQuery && this.#corners) this.collapse();
    if (data.stale) return;
    const isOtherCount = this.#count.changed(data.rows.count);
    if (!this.#rows.changed(data.rows, data.rows.count) || !this.#corners) return this.#noteKeys();
    const [anchor, reach] = this.#corners;
    const moved = this.#corners.map(({ index, columnKey }, at) => {
      const key = this.#keys[at];
      const isKnown = key !== undefined && (index >= data.rows.count || data.rows.rowAt(index));
      return { index: isKnown ? findNear(data.rows, key, index) : index, columnKey };
    });
    // Rows that only changed places, as live ones do, must not stretch the range over others.
    if (!isOtherCount && moved[1].index - moved[0].index !== reach.index - anchor.index) this.#noteKeys();
    else if (moved.some(({ index }) => index < 0)) this.collapse();
    else this.select(moved[0], moved[1]);
  }

  #noteKeys(): void {
    if (this.#corners) this.#keys = this.#corners.map(({ index }) => this.#host.data.rows.rowAt(index)?.key);
  }
}
