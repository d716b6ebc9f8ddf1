import { emit } from '../../core/events.js';
import type { ExportFormat } from '../../transfer/export.js';
import type { MenuItem } from '../context-menu/index.js';
import type { GridExportOptions } from '../grid/index.js';
import { reasonOf, type Activity } from './activity.js';
import type { CrudHost } from './host.js';
import type { List } from './list.js';
import type { MasterLink } from './master-link.js';
import type { CrudCaption } from './messages.js';

type ExportChoice = Pick<GridExportOptions, 'selected' | 'stamped'>;

export interface TransferHost extends CrudHost {
  readonly list: List;
  readonly link: MasterLink;
  readonly activity: Activity;
}

/** Whether an export can be edited and imported here again. */
const takesExportsBack = (host: TransferHost): boolean =>
  host.element.importable && host.offers('add') && host.offers('update') && !!host.records.declared;

export function exportChoices(host: TransferHost): MenuItem[] {
  // Programs read CSV, so that gets stamps only on request.
  const stamped = takesExportsBack(host);
  const choice = (name: CrudCaption, format: ExportFormat, options?: ExportChoice): MenuItem => ({
    label: host.caption(name),
    action: () => void exportToFile(host, format, options),
  });
  const ofAll = [choice('exportCsv', 'csv'), choice('exportXlsx', 'xlsx', { stamped })];
  if (stamped) ofAll.push(choice('exportStampedCsv', 'csv', { stamped }));
  if (host.list.selectedCount === 0) return ofAll;
  return [
    ...ofAll,
    choice('exportSelectedCsv', 'csv', { selected: true }),
    choice('exportSelectedXlsx', 'xlsx', { selected: true, stamped }),
  ];
}

async function exportToFile(host: TransferHost, format: ExportFormat, options?: ExportChoice): Promise<void> {
  await host.activity.run('exporting', async ({ signal, onProgress }) => {
    try {
      const { download } = await import('../../transfer/download.js');
      const file = await host.list.grid.export(format, { ...options, signal, onProgress });
      await download(file, { name: `${host.listName ?? host.records.declared?.name ?? 'records'}.${format}`, signal });
    } catch (error) {
      if (signal.aborted) return;
      const text = (): string => host.caption('exportFailed', { reason: reasonOf(host, error) });
      host.activity.report(text, () => exportToFile(host, format, options));
    }
  });
}

/** Resolves to the number of records that were imported. */
export async function importFromFile(host: TransferHost, file: Blob | undefined, fromUser: boolean): Promise<number> {
  const { source, model } = host.records;
  const { presets, filter } = host.link;
  const target = {
    repository: source!,
    model: model!,
    mayUpdate: host.offers('update'),
    values: presets,
    filter,
    timeout: host.element.saveTimeout,
  };
  try {
    const { openImportDialog } = await import('../import/index.js');
    const report = await openImportDialog({ ...target, host: host.element, file });
    const count = report ? report.added + report.updated : 0;
    if (count > 0 || report?.unknown) host.list.grid.refresh();
    if (count > 0) emit(host.element, 'x-import', { count, fromUser });
    return count;
  } catch (error) {
    const text = (): string => host.caption('importFailed', { reason: reasonOf(host, error) });
    host.activity.report(text, () => importFromFile(host, file, true));
    return 0;
  }
}
