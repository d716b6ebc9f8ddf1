import { CrosshatchError } from '../../base/errors.js';
import { emit } from '../../core/events.js';
import { askPermission } from '../../core/permission.js';
import type { BulkWriter } from '../../data/sources/bulk-writer.js';
import type { BatchOperation } from '../../data/sources/source.js';
import type { WriteResult } from '../../data/sources/write-all.js';
import { reasonOf, type Task } from './activity.js';
import type { Editor, EditorHost } from './editor.js';
import { countedRecords, MAX_RECORDS } from './counted-records.js';
import { ownList, type CrudDeleteDetail, type Values } from './options.js';
import { writing } from './parts.js';

interface DeletionHost extends EditorHost {
  readonly editor: Editor;
}

type Results = Map<Values, WriteResult>;

const isStale = (error?: CrosshatchError): boolean => error?.code === 'conflict' && !!error.current;

/** A parent may be refused until its children are gone. */
const mayGoLater = ({ status, error }: WriteResult): boolean =>
  status === 'refused' && !isStale(error) && !['forbidden', 'not-found', 'unsupported'].includes(error.code);

/** Asks before deleting, deletes in batches, and accounts for the records that stayed. */
export class Deletion {
  readonly #host: DeletionHost;
  #writer?: BulkWriter;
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
      const isCounted = !!given || host.list.selectedCount !== undefined;
      const records = given ?? (await this.#selected());
      if (records.length === 0) return;
      const needsNoQuestion =
        host.element.noConfirm && isCounted && (!!given || records.length <= host.list.selectedCount!);
      if (needsNoQuestion || (await this.#confirm(records))) void this.carryOut(records);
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
    const results = await activity.run('deleting', async (task): Promise<Results> => {
      task.onProgress({ done: 0, total: records.length });
      const isAllowed = await askPermission(host.element, 'x-before-delete', detailOf(records));
      return isAllowed ? this.#deleteAll(records, task) : new Map();
    });
    if (results.size === 0) return;
    const isDeleted = (record: Values): boolean => results.get(record)?.status === 'stored';
    const deleted = records.filter(isDeleted);
    const left = records.filter((record) => !isDeleted(record));
    // A select-all would take in the rows that the refresh brings.
    if (deleted.length > 0 || !('keys' in list.selection)) list.select(...detailOf(left).keys);
    if (deleted.length > 0) {
      const detail = detailOf(deleted);
      if (detail.keys.includes(editor.key!)) editor.close();
      if (!host.element.quiet)
        writing.current!.notify(host.caption('deleted', this.#describe(deleted)), {
          kind: 'success',
          near: host.element,
        });
      emit(host.element, 'x-delete', detail);
    }
    const failures = [...results.values()].filter((result) => result.error && !('skipped' in result));
    if (deleted.length > 0 || failures.some(({ error }) => error!.code === 'conflict')) list.grid.refresh();
    if (failures.length > 0) await this.#reportLeft(left, failures);
  }

  #describe(records: Values[]): Values {
    return { count: records.length, title: this.#host.titleOf(records[0]) };
  }

  async #reportLeft(left: Values[], failures: WriteResult[]): Promise<void> {
    const host = this.#host;
    const { editor } = host;
    const errors = failures.map(({ error }) => error!);
    const hasConflict = errors.some(({ code }) => code === 'conflict');
    if (hasConflict && editor.session && !editor.dirty)
      await editor.open(editor.session.operation, editor.key ?? {}, false);
    const reasonFor = (error: CrosshatchError): string =>
      error.code === 'forbidden' && error.current ? host.caption('notAllowed') : reasonOf(host, error);
    // One of each kind, since a message may name its record.
    const kinds = [...new Map(errors.map((error) => [error.code, error])).values()];
    const unsure = failures.filter(({ status }) => status === 'unknown').length;
    host.activity.report(
      () => host.caption('deleteFailed', { ...this.#describe(left), reason: kinds.map(reasonFor).join(' ') }),
      hasConflict ? undefined : () => this.carryOut(left),
      unsure > 0 ? () => host.caption('mayBeDeleted', { count: unsure }) : undefined,
    );
  }

  async #selected(): Promise<Values[]> {
    const host = this.#host;
    const { list, activity } = host;
    const count = list.selectedCount ?? 0;
    try {
      const records = await countedRecords(list, host.records);
      if (!writing.current) await writing.load();
      if (typeof records !== 'string') return records;
      if (records === 'listChanged') {
        list.select();
        list.grid.refresh();
      }
      activity.report(() => host.caption(records, { max: MAX_RECORDS }));
    } catch (error) {
      const text = (): string => host.caption('deleteFailed', { count, title: '', reason: reasonOf(host, error) });
      activity.report(text, () => this.request());
    }
    return [];
  }

  async #confirm(records: Values[]): Promise<boolean> {
    const host = this.#host;
    const isOne = records.length === 1;

    if (isOne && ownList(host.element.fields, 'delete')) {
      await host.editor.open('delete', host.records.keyOf(records[0]));
      return false;
    }
    return writing.current!.confirmDialog(host.caption('deleteWarning'), {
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

  /** What the source is known to refuse is not sent. A select-all may have taken in such records. */
  async #refusedAmong(all: Values[]): Promise<Results> {
    const host = this.#host;
    const { records, rights } = host;
    await rights.askAbout(all.map((record) => records.keyOf(record)));
    const error = new CrosshatchError('forbidden', host.caption('notAllowed'));
    const refused = all.filter((record) => rights.mayWrite('delete', records.keyOf(record)) === false);
    return new Map(refused.map((record) => [record, { status: 'refused', error }]));
  }

  /** Those that may go later are tried again for as long as that helps. */
  async #deleteAll(all: Values[], { signal, onProgress }: Task): Promise<Results> {
    const { records, element } = this.#host;
    const target = { source: records.source!, keyPath: records.keyPath, timeout: element.saveTimeout };
    const operationFor = (record: Values): BatchOperation => ({
      op: 'delete',
      key: records.keyOf(record),
      version: records.versionOf(record),
    });
    this.#writer ??= new writing.current!.BulkWriter();
    const results = await this.#refusedAmong(all);
    let waiting = all.filter((record) => !results.has(record));
    while (waiting.length > 0 && !signal.aborted) {
      const settled = all.length - waiting.length;
      const report = (done: number): void => onProgress({ done: settled + done, total: all.length });
      const answers = await this.#writer.write(target, waiting.map(operationFor), { signal, onProgress: report });
      waiting.forEach((record, at) => results.set(record, answers[at]));
      const has = (wanted: string): boolean => answers.some(({ status }) => status === wanted);
      waiting = has('stored') && !has('unknown') ? waiting.filter((_, at) => mayGoLater(answers[at])) : [];
    }
    return results;
  }
}
