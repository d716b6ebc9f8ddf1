import type { Key } from '../../../../base/keys.js';
import type { RowEdit, Values } from '../../shared/edits/row-edit.js';

const MAX_STEPS = 100;

/** What was done to one row. */
export interface RowChange {
  /** If the row as a whole was added or removed. */
  action?: RowEdit['action'];
  key: Key;
  item: unknown;
  before: Values;
  after: Values;
}

export type Direction = 'undo' | 'redo';

/** The steps that can be taken back, and those that were. Taking back a step of either kind makes one of the other. */
export class History {
  readonly steps: Record<Direction, RowChange[][]> = { undo: [], redo: [] };

  add(direction: Direction, step: RowChange[]): void {
    const steps = this.steps[direction];
    if (step.length > 0 && steps.push(step) > MAX_STEPS) steps.shift();
  }

  /** A repository gives a row another key when it is added again. */
  rekey(newKeys: ReadonlyMap<Key, Key>): void {
    for (const change of Object.values(this.steps).flat(2)) change.key = newKeys.get(change.key) ?? change.key;
  }

  /** Notes something new, after which there is nothing to redo. */
  record(step: RowChange[]): void {
    this.add('undo', step);
    if (step.length > 0) this.steps.redo = [];
  }
}
