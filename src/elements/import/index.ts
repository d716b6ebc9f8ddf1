import { define } from '../../core/define.js';
import { localeOf } from '../../core/locale.js';
import { windowOf } from '../../core/windows.js';
import type { ImportReport } from '../../transfer/import/types.js';
import '../dialog/index.js';
import '../upload/index.js';
import { ImportDialog } from './import-dialog.js';
import type { ImportTarget } from './import-job.js';

define('x-import-dialog', ImportDialog);

interface ImportRequest extends ImportTarget {
  /** The element whose window, language and direction the dialog takes. */
  host: Element;
  /** Without it, the dialog asks for one. */
  file?: Blob;
}

/** Leads the user from a CSV or XLSX file to records. Resolves when the dialog closes, with what was done. */
export function openImportDialog({ host, file, ...target }: ImportRequest): Promise<ImportReport | undefined> {
  // By tag, since another copy of the script may own it.
  const dialog = document.createElement('x-import-dialog') as ImportDialog;
  dialog.target = target;
  dialog.file = file && ('name' in file ? (file as File) : new File([file], 'import.csv'));
  const { body } = windowOf(host).document;
  // Otherwise it follows the page, also when that changes.
  if (localeOf(host) !== localeOf(body)) dialog.lang = localeOf(host);
  if (host.matches(':dir(rtl)') !== body.matches(':dir(rtl)')) dialog.dir = getComputedStyle(host).direction;
  return new Promise((onClosed) => body.append(Object.assign(dialog, { onClosed })));
}
