import type { Key } from '../../../../base/keys.js';
import { isSame } from '../../../../base/values.js';
import { emit } from '../../../../core/events.js';
import type { BuiltInContext } from '../../contract/context.js';
import { withValues, type RowEdit, type Values } from '../../shared/edits/row-edit.js';
import { addAncestors } from './ancestors.js';
import { conflictReason, refuse } from './checks.js';
import { History, type Direction, type RowChange } from './history.js';
import { messages } from './messages.js';
import type { GridCellEditDetail, GridEditCause } from './options.js';
import { SourceWrites } from './source-writes.js';

const valuesIn = (item: unknown, fields: Values): Values =>
  new Map([...fields.keys()].map((field) => [field, field.read(item)]));

/**
 * Writes edits into one set of records: through its repository, or into a copy of the array. Writes take
 * turns, so that each starts from the version that the one before it left.
 */
export class Writer {
  readonly history = new History();
  readonly #grid: BuiltInContext<'adding'>;
  readonly #identity: unknown;
  readonly #source?: SourceWrites;
  /** The last word of the repository on each row that was written, for when that row is no longer loaded. */
  readonly #answers = new Map<Key, unknown>();

  #queue: Promise<unknown> = Promise.resolve();

  constructor(grid: BuiltInContext<'adding'>) {
    this.#grid = grid;
    this.#identity = grid.records.identity;
    this.#source = grid.records.source && new SourceWrites(grid, grid.records.source);
  }

  /** Whether the grid still shows the records that this writes to. */
  get isCurrent(): boolean {
    return this.#identity === this.#grid.records.identity;
  }

  /**
   * Writes edits as one step of the history. They are asked for when their turn comes, so that a fill sees the paste
   * before it. Afterwards each has in `values` just what was changed.
   */
  write(prepare: () => RowEdit[] | Promise<RowEdit[]>, cause: GridEditCause, fromUser: boolean): Promise<RowEdit[]> {
    return this.#inTurn(async () => {
      if (cause !== 'edit' && this.#source?.unsure.size) await this.#readUnsure();
      const edits = await prepare();
      const updates = edits.filter(({ action }) => !action);
      const additions = edits.filter(({ action }) => action);
      this.#catchUp(updates);
      const updated = await this.#save(updates, cause, fromUser);
      this.history.record([...updated, ...(await this.#saveRows(additions, cause, fromUser))]);
      return edits;
    });
  }

  /** Takes back the last step, but leaves a cell that has been changed since. */
  travel(direction: Direction, fromUser: boolean): Promise<RowEdit[]> {
    return this.#inTurn(async () => {
      if (this.#source?.unsure.size) await this.#readUnsure().catch(() => {});
      const whole = this.history.steps[direction].pop() ?? [];
      const step = whole.filter(({ action }) => !action);
      const rowChanges = whole.filter(({ action }) => action);
      if (this.#source) await this.#readUnversioned(step).catch(() => {});
      const edits = step.map(({ key, item, before }): RowEdit => {
        return { key, item: this.#answers.get(key) ?? item, values: new Map(before), refusals: new Map() };
      });
      this.#catchUp(edits);
      const tried = step.filter(({ after }, at) => {
        const { item, values } = edits[at];
        // A step that got no answer may have been taken all the same.
        for (const [field, value] of values) if (isSame(field.read(item), value)) values.delete(field);
        refuse(edits[at], (field) =>
          isSame(field.read(item), after.get(field)) ? undefined : conflictReason(this.#grid, field, item),
        );
        return values.size > 0;
      });
      const done = await this.#save(edits, direction, fromUser);
      const doneKeys = new Set(done.map(({ key }) => key));
      const failed = tried.filter(({ key }) => !doneKeys.has(key) && !this.#source?.hopeless.has(key));
      const rows = await this.#reverseRows(rowChanges, direction, fromUser);
      this.history.add(direction, [...failed, ...rows.failed]);
      this.history.add(direction === 'undo' ? 'redo' : 'undo', [...done, ...rows.done]);
      return [...edits, ...rows.edits];
    });
  }

  /** Removes rows that were added, or adds them again. Those that `failed` may be tried once more. */
  async #reverseRows(
    changes: RowChange[],
    direction: Direction,
    fromUser: boolean,
  ): Promise<{ edits: RowEdit[]; done: RowChange[]; failed: RowChange[] }> {
    const action = direction === 'undo' ? 'remove' : 'add';
    const edits = changes.map(({ key, item, after }): RowEdit => {
      return { action, key, item, values: new Map(after), refusals: new Map() };
    });
    const done = await this.#saveRows(edits, direction, fromUser);
    if (action === 'add') this.history.rekey(new Map(changes.map(({ key }, at) => [key, edits[at].key])));
    const failed = changes.filter((_, at) => [...edits[at].refusals.values()].some((reason) => reason.mayPass));
    return { edits, done, failed };
  }

  async #saveRows(edits: RowEdit[], cause: GridEditCause, fromUser: boolean): Promise<RowChange[]> {
    const adding = this.isCurrent ? this.#grid.use('adding') : undefined;
    const isLeft = ({ values }: RowEdit): boolean => values.size > 0;
    if (!adding) for (const edit of edits) edit.values.clear();
    else if (edits.some(isLeft)) await adding.write(edits.filter(isLeft), cause, fromUser);
    const done = edits.filter(isLeft);
    if (this.#source) for (const { key, item } of done) this.#answers.set(key, item);
    return done.map(({ action, key, item, values }) => ({ action, key, item, before: values, after: values }));
  }

  /** Shows what became of a row's write that got no answer. If it cannot be read, it stays unsure. */
  recheck(key: Key): void {
    if (this.#source?.unsure.has(key)) this.#inTurn(() => this.#readUnsure()).catch(() => {});
  }

  async #readUnsure(): Promise<void> {
    this.#showRead(await this.#source!.readUnsure());
  }

  async #readUnversioned(step: RowChange[]): Promise<void> {
    this.#showRead(await this.#source!.readUnversioned(step.map(({ key }) => key)));
  }

  #showRead(records: Map<Key, unknown>): void {
    this.#show([...records].map(([key, item]) => ({ key, item })));
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Gives each edit the newest version of its row that the grid has. */
  #catchUp(edits: RowEdit[]): void {
    if (!this.isCurrent) return;
    const { results, view } = this.#grid;
    const missing = new Map(edits.map((edit) => [edit.key, edit]));
    const drawn = view.rows.flatMap(({ index }) => (results.stale ? [] : (results.rows.rowAt(index) ?? [])));
    for (const rows of [drawn, results.latest.loaded()]) {
      for (const { key, item, synthetic } of rows) {
        if (missing.size === 0) return;
        if (synthetic || !missing.has(key)) continue;
        missing.get(key)!.item = item;
        missing.delete(key);
      }
    }
    if (!this.#source) for (const edit of missing.values()) refuse(edit, () => () => this.#grid.t(messages.gone));
  }

  async #save(edits: RowEdit[], cause: GridEditCause, fromUser: boolean): Promise<RowChange[]> {
    const previous = edits.map(({ item }) => item);
    for (const { key, item, values } of edits) {
      if (this.#source?.unsure.has(key)) continue;
      for (const [field, value] of values) if (isSame(field.read(item), value)) values.delete(field);
    }
    const waiting = edits.filter(({ values }) => values.size > 0);
    if (this.#source && cause === 'edit') {
      for (const edit of waiting) this.#show(await this.#source.saveOne(edit));
    } else if (this.#source) {
      this.#show(await this.#source.saveAll(waiting));
    } else {
      for (const edit of waiting) edit.item = withValues(edit.item, edit.values);
      this.#show(waiting);
    }
    return edits.flatMap(({ key, item, values }, at) => {
      const previousItem = previous[at];
      for (const { column } of this.isCurrent ? values.keys() : []) {
        const change = { value: column.read(item), previousValue: column.read(previousItem), item, previousItem };
        emit<GridCellEditDetail>(this.#grid.element, 'x-cell-edit', {
          key,
          column: column.key,
          ...change,
          cause,
          fromUser,
        });
      }
      return values.size ? { key, item, before: valuesIn(previousItem, values), after: valuesIn(item, values) } : [];
    });
  }

  /** Puts rows in the places of their older versions. */
  #show(edits: Pick<RowEdit, 'key' | 'item'>[]): void {
    if (this.#source) for (const { key, item } of edits) this.#answers.set(key, item);
    if (!this.isCurrent || edits.length === 0) return;
    const { element, records } = this.#grid;
    const update = new Map(edits.map(({ key, item }) => [key, item]));
    if (records.items && element.childrenPath) addAncestors(this.#grid, element.childrenPath, update);
    records.apply({ update }, { keepPlace: true });
  }
}
