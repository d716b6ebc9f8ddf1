import type { GridUpdate } from '../plugin.js';
import type { RecordChange } from '../records/record-change.js';

/** An update, with the detail that the grid's own plugins and stores need. */
export interface Update extends GridUpdate {
  /** The rows on screen are another model's, or their count has changed. It comes with `viewport`. */
  readonly rows: boolean;
  /** Whether the records changed in one of these ways. */
  recordsDid(...kinds: RecordChange['kind'][]): boolean;
  /** Whether one of these properties of the element has another value. */
  has(...names: string[]): boolean;
  /** Whether a property was set, even to the value of the last update, as by a listener that undoes a gesture. */
  touched(name: string): boolean;
}

export const NO_CHANGE: Update = {
  records: false,
  query: false,
  columns: false,
  selection: false,
  locale: false,
  viewport: false,
  rows: false,
  recordsDid: () => false,
  has: () => false,
  touched: () => false,
};

/** What a plugin is told first. */
export const ALL_NEW: Update = {
  records: true,
  query: true,
  columns: true,
  selection: true,
  locale: true,
  viewport: true,
  rows: true,
  recordsDid: () => true,
  has: () => true,
  touched: () => true,
};

type Topic = 'query' | 'columns' | 'selection' | 'locale';

/** Collects what the stores report between two updates. */
export class PendingUpdate {
  #topics = new Set<Topic>();
  #recordChanges = new Set<RecordChange['kind']>();
  /** Whether each property that was set has another value. */
  #properties = new Map<string, boolean>();

  get isEmpty(): boolean {
    return this.#topics.size + this.#recordChanges.size + this.#properties.size === 0;
  }

  note(topic: Topic): void {
    this.#topics.add(topic);
  }

  noteRecords({ kind }: RecordChange): void {
    this.#recordChanges.add(kind);
  }

  noteProperty(name: string, hasOtherValue: boolean): void {
    if (!this.#properties.get(name)) this.#properties.set(name, hasOtherValue);
  }

  /** Returns all that was noted, and starts again. */
  take(): Update {
    const topics = this.#topics;
    const recordChanges = this.#recordChanges;
    const properties = this.#properties;
    this.#properties = new Map();
    this.#topics = new Set();
    this.#recordChanges = new Set();
    return {
      ...NO_CHANGE,
      records: recordChanges.size > 0,
      query: topics.has('query'),
      columns: topics.has('columns'),
      selection: topics.has('selection'),
      locale: topics.has('locale'),
      recordsDid: (...kinds) => kinds.some((kind) => recordChanges.has(kind)),
      has: (...names) => names.some((name) => properties.get(name)),
      touched: (name) => properties.has(name),
    };
  }
}
