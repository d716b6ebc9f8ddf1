import type { CrosshatchError } from '../../../../base/errors.js';
import type { Key } from '../../../../base/keys.js';
import { isSame } from '../../../../base/values.js';
import { emit } from '../../../../core/events.js';
import { recordIn, saveEdit } from '../../../../data/sources/saving.js';
import type { PartialRepository } from '../../../../data/sources/source.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { RowEdit, Values } from '../../shared/edits/row-edit.js';
import { addAncestors } from './ancestors.js';
import { conflictReason, refuse, refuseForFailure, withValues } from './checks.js';
import { History, type Direction, type RowChange } from './history.js';
import { messages } from './messages.js';
import type { GridCellEditDetail, GridEditCause } from './options.js';

const PARALLEL_SAVES = 4;

const valuesIn = (item: unknown, fields: Values): Values =>
  new Map([...fields.keys()].map((field) => [field, field.read(item)]));

/**
 * Writes edits into one set of records: through its repository, or into a copy of the array. Writes take
 * turns, so that each starts from the version that the one before it left.
 */
export class Writer {
  readonly history = new History();
  readonly #grid: BuiltInContext;
  readonly #identity: unknown;
  readonly #source?: PartialRepository<unknown>;
  /** The last word of the repository on each row that was written, for when that row is no longer loaded. */
  readonly #answers = new Map<Key, unknown>();
  /** The rows of the last write that the repository would refuse again. The others can be tried once more. */
  readonly #hopeless = new Set<Key>();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#identity = grid.records.identity;
    this.#source = grid.records.source;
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
      const edits = await prepare();
      this.#catchUp(edits);
      this.history.record(await this.#save(edits, cause, fromUser));
      return edits;
    });
  }

  /** Takes back the last step, but leaves a cell that has been changed since. */
  travel(direction: Direction, fromUser: boolean): Promise<RowEdit[]> {
    return this.#inTurn(async () => {
      const step = this.history.steps[direction].pop() ?? [];
      const edits = step.map(({ key, item, before }): RowEdit => {
        return { key, item: this.#answers.get(key) ?? item, values: new Map(before), refusals: new Map() };
      });
      this.#catchUp(edits);
      const tried = step.filter(({ after }, at) => {
        const { item, values } = edits[at];
        refuse(edits[at], (field) =>
          isSame(field.read(item), after.get(field)) ? undefined : conflictReason(this.#grid, field, item),
        );
        return values.size > 0;
      });
      const done = await this.#save(edits, direction, fromUser);
      const doneKeys = new Set(done.map(({ key }) => key));
      const failed = tried.filter(({ key }) => !doneKeys.has(key) && !this.#hopeless.has(key));
      this.history.add(direction, failed);
      this.history.add(direction === 'undo' ? 'redo' : 'undo', done);
      return edits;
    });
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
    for (const { item, values } of edits) {
      for (const [field, value] of values) if (isSame(field.read(item), value)) values.delete(field);
    }
    const waiting = edits.filter(({ values }) => values.size > 0);
    this.#hopeless.clear();
    if (this.#source) {
      const next = waiting.values();
      const saveSome = async (): Promise<void> => {
        for (const edit of next) await this.#update(edit);
      };
      await Promise.all(Array.from({ length: PARALLEL_SAVES }, saveSome));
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

  async #update(edit: RowEdit): Promise<void> {
    const { key, item, values } = edit;
    const target = recordIn(this.#source!, key, this.#source!.model ?? this.#grid.records.model);
    try {
      const wanted = withValues(item, values) as Record<string, unknown>;
      // A nested object is replaced whole.
      const names = [...values.keys()].map(({ column: { path } }) => (path in wanted ? path : path.split('.')[0]));
      const changes = Object.fromEntries(names.map((name) => [name, wanted[name]]));
      const outcome = await saveEdit(target, { original: item as Record<string, unknown>, changes });
      if (outcome.status === 'conflict') refuseForFailure(this.#grid, edit, outcome.error);
      edit.item = outcome.status === 'conflict' ? outcome.current : (outcome.record ?? wanted);
    } catch (error) {
      refuseForFailure(this.#grid, edit, error);
      const { code = '' } = (error ?? {}) as Partial<CrosshatchError>;
      if (['invalid', 'not-found', 'forbidden'].includes(code)) this.#hopeless.add(key);
      return;
    }
    this.#answers.set(key, edit.item);
    this.#show([edit]);
  }

  /** Puts rows in the places of their older versions. */
  #show(edits: RowEdit[]): void {
    if (!this.isCurrent || edits.length === 0) return;
    const { element, records } = this.#grid;
    const update = new Map(edits.map(({ key, item }) => [key, item]));
    if (records.items && element.childrenPath) addAncestors(this.#grid, element.childrenPath, update);
    records.apply({ update }, { keepPlace: true });
  }
}
