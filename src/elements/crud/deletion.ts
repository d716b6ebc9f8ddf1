import { emit } from '../../core/events.js';
import { askPermission } from '../../core/permission.js';
import { confirmDialog, notify } from '../dialog/index.js';
import { codeOf, reasonOf, type Task } from './activity.js';
import type { Editor, EditorHost } from './editor.js';
import { ownList, type CrudDeleteDetail, type Values } from './options.js';

interface DeletionHost extends EditorHost {
  readonly editor: Editor;
}

interface Outcome {
  deleted: Values[];
  left: Values[];
  error?: unknown;
}

const MAX_RECORDS = 10_000;

/** Asks before deleting, deletes one record after another, and accounts for those that stayed. */
export class Deletion {
  readonly #host: DeletionHost;
  #isAsking = false;

  constructor(host: DeletionHost) {
    this.#host = host;
  }

  /** Deletes the given records, or else the selected ones, if the user agrees. */
  async request(given?: Values[]): Promise<void> {
    const host = this.#host;
    if (this.#isAsking || host.activity.isBusy) return;
    this.#isAsking = true;
    try {
      const records = given ?? (await this.#selected());
      if (records.length > 0 && (await this.#confirm(records))) void this.carryOut(records);
    } finally {
      this.#isAsking = false;
    }
  }

  async carryOut(records: Values[]): Promise<void> {
    const host = this.#host;
    const { activity, editor, list } = host;
    if (activity.isBusy) return;
    const detailOf = (records: Values[]): CrudDeleteDetail => ({
      records,
      keys: records.map((record) => host.records.keyOf(record)),
      fromUser: true,
    });
    const { deleted, left, error } = await activity.run('deleting', async (task): Promise<Outcome> => {
      task.onProgress({ done: 0, total: records.length });
      const isAllowed = await askPermission(host.element, 'x-before-delete', detailOf(records));
      return isAllowed ? this.#deleteEach(records, task) : { deleted: [], left: [] };
    });
    const describe = (some: Values[]): Values => ({ count: some.length, title: host.titleOf(some[0]) });
    if (deleted.length > 0) {
      const detail = detailOf(deleted);
      if (detail.keys.includes(editor.key!)) editor.close();
      list.select(...detailOf(left).keys);
      if (!host.element.quiet)
        notify(host.caption('deleted', describe(deleted)), { kind: 'success', near: host.element });
      emit(host.element, 'x-delete', detail);
    }
    if (deleted.length > 0 || codeOf(error) === 'conflict') list.grid.refresh();
    if (!error || left.length === 0) return;
    const isStale = codeOf(error) === 'conflict';
    if (isStale && editor.session && !editor.dirty)
      await editor.open(editor.session.operation, editor.key ?? {}, false);
    activity.report(
      () => host.caption('deleteFailed', { ...describe(left), reason: reasonOf(host, error) }),
      isStale ? undefined : () => this.carryOut(left),
    );
  }

  async #selected(): Promise<Values[]> {
    const host = this.#host;
    const { list, activity } = host;
    const refuse = (): Values[] => {
      activity.report(() => host.caption('tooMany', { max: MAX_RECORDS }));
      return [];
    };
    const count = list.selectedCount;
    if ((count ?? 0) > MAX_RECORDS) return refuse();
    const records: Values[] = [];
    try {
      for await (const record of list.grid.allSelectedItems()) {
        records.push(record);
        if (records.length > MAX_RECORDS) return refuse();
      }
      return records;
    } catch (error) {
      const text = (): string =>
        host.caption('deleteFailed', { count: count ?? 0, title: '', reason: reasonOf(host, error) });
      activity.report(text, () => this.request());
      return [];
    }
  }

  async #confirm(records: Values[]): Promise<boolean> {
    const host = this.#host;
    const isOne = records.length === 1;
    if (host.element.noConfirm) return true;
    if (isOne && ownList(host.element.fields, 'delete')) {
      await host.editor.open('delete', host.records.keyOf(records[0]));
      return false;
    }
    return confirmDialog(host.caption('deleteWarning'), {
      heading: host.caption(isOne ? 'deleteHeading' : 'deleteManyHeading', {
        title: host.titleOf(records[0]),
        count: records.length,
      }),
      confirmLabel: host.caption('delete'),
      cancelLabel: host.caption('cancel'),
      danger: true,
      near: host.element,
    });
  }

  /** A parent may be refused until its children are gone, so the refused are tried again while that helps. */
  async #deleteEach(all: Values[], { signal, onProgress }: Task): Promise<Outcome> {
    const { records } = this.#host;
    const { source } = records;
    const left = new Set(all);
    const deleted: Values[] = [];
    let error: unknown;
    let before = Infinity;
    while (left.size > 0 && left.size < before) {
      before = left.size;
      for (const record of left) {
        if (signal.aborted) return { deleted, left: [...left] };
        try {
          await source!.delete!(records.keyOf(record), records.versionOf(record));
        } catch (thrown) {
          if (codeOf(thrown) === 'unavailable') return { deleted, left: [...left], error: thrown };
          if (codeOf(thrown) !== 'not-found') {
            error = thrown;
            continue;
          }
        }
        left.delete(record);
        deleted.push(record);
        onProgress({ done: deleted.length, total: all.length });
      }
    }
    return { deleted, left: [...left], error };
  }
}
