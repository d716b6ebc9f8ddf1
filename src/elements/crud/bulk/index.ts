// Editing the selected records at once. A CRUD loads this when the user first asks for it.
import type { Key } from '../../../base/keys.js';
import { define } from '../../../core/define.js';
import { emit } from '../../../core/events.js';
import { rightsOf } from '../../../data/sources/rights.js';
import type { Field } from '../../../model/model.js';
import { notify } from '../../dialog/index.js';
import type { FormEntry } from '../../form/index.js';
import type { Editor, EditorHost } from '../editor.js';
import { entriesFor, type Values } from '../options.js';
import { BulkDialog, type BulkRequest } from './bulk-dialog.js';
import { changeableFields } from './change.js';
import { messages } from './messages.js';
import type { Row, Status } from './plan.js';
import { withStatus } from './rows-view.js';

define('x-bulk-dialog', BulkDialog);

interface BulkHost extends EditorHost {
  readonly editor: Editor;
}

function editablePaths(entries: readonly FormEntry[]): string[] {
  return entries.flatMap((entry) => {
    if (typeof entry === 'string') return [entry];
    if ('section' in entry) return editablePaths(entry.fields);
    return entry.readOnly ? [] : [entry.path, entry.endPath ?? entry.path];
  });
}

/** Those that the user could change in the form of every one of the records. */
function fieldsFor({ element, records, link }: BulkHost, selected: Values[]): Field[] {
  const rights = rightsOf(records.source);
  const ofOwnForm = element.form.slot ? element.form.fields : undefined;
  const lists = new Set(selected.map((record) => entriesFor(element.fields, 'update', record) ?? ofOwnForm));
  const forms = [...lists].flatMap((entries) => (entries ? [editablePaths(entries)] : []));
  return changeableFields(records.model!).filter(
    ({ name }) => name !== link.path && !rights.locks(name) && forms.every((paths) => paths.includes(name)),
  );
}

function ask(request: BulkRequest): Promise<Row[] | undefined> {
  // By tag, since another copy of the script may own it.
  const dialog = document.createElement('x-bulk-dialog') as BulkDialog;
  return new Promise((onClosed) =>
    request.crud.element.shadowRoot!.append(Object.assign(dialog, { request, onClosed })),
  );
}

function showOutcome(host: BulkHost, rows: Row[]): void {
  const { element, list, editor, activity } = host;
  const keysOf = (...statuses: Status[]): Key[] =>
    rows.filter(({ status }) => statuses.includes(status)).map(({ record }) => host.records.keyOf(record));
  const records = withStatus(rows, 'stored').map(({ stored }) => stored!);
  const left = keysOf('refused', 'unsent');
  const unsure = keysOf('unknown');
  const isWhole = left.length + unsure.length === 0;
  // What is left stays selected, so that the same change can be made to just that.
  list.select(...(isWhole ? keysOf('stored', 'same') : left));
  if (editor.session && !editor.dirty) editor.close();
  list.grid.refresh();
  const changed = (): string => element.t(messages.changed, { count: records.length });
  if (!isWhole) {
    const counts = (['refused', 'unsent'] as const).map((status) => ({ status, count: keysOf(status).length }));
    const others = (): string[] =>
      counts.filter(({ count }) => count > 0).map(({ status, count }) => element.t(messages[status], { count }));
    const note = (): string => element.t(messages.mayBeChanged, { count: unsure.length });
    activity.report(() => `${changed()} ${others().join(' · ')}`, undefined, unsure.length > 0 ? note : undefined);
  } else if (!element.quiet) notify(changed(), { kind: 'success', near: element });
  if (records.length > 0) emit(element, 'x-bulk-edit', { records, keys: keysOf('stored'), fromUser: true });
}

/** Resolves when the dialog has closed. */
export async function editTogether(host: BulkHost, selected: Values[]): Promise<void> {
  const { element, records, activity } = host;
  const { source, model, keyPath } = records;
  const fields = fieldsFor(host, selected);
  if (fields.length === 0) return activity.report(() => element.t(messages.noFields));
  const target = { source: source!, model: model!, keyPath, timeout: element.saveTimeout };
  const rows = await ask({ crud: host, target, records: selected, fields });
  if (rows && records.source === source) showOutcome(host, rows);
}
