import { emit } from '../../core/events.js';
import type { ExportFormat } from '../../transfer/export.js';
import { reasonOf, type Activity } from './activity.js';
import type { CrudHost } from './host.js';
import type { List } from './list.js';
import type { MasterLink } from './master-link.js';
import type { Values } from './options.js';

export interface TransferHost extends CrudHost {
  readonly list: List;
  readonly link: MasterLink;
  readonly activity: Activity;
}

export async function exportToFile(host: TransferHost, format: ExportFormat, selected: boolean): Promise<void> {
  await host.activity.run('exporting', async ({ signal, onProgress }) => {
    try {
      const { download } = await import('../../transfer/download.js');
      const file = await host.list.grid.export(format, { selected, signal, onProgress });
      await download(file, { name: `${host.listName ?? host.records.declared?.name ?? 'records'}.${format}`, signal });
    } catch (error) {
      if (signal.aborted) return;
      const text = (): string => host.caption('exportFailed', { reason: reasonOf(host, error) });
      host.activity.report(text, () => exportToFile(host, format, selected));
    }
  });
}

/** Resolves to the number of records that were imported. */
export async function importFromFile(host: TransferHost, file: Blob | undefined, fromUser: boolean): Promise<number> {
  const { source, model } = host.records;
  const { presets } = host.link;
  const create = (values: Values): Promise<Values> => source!.create!({ ...values, ...presets });
  const repository = { create, related: source!.related?.bind(source) };
  const defaults = (): Values => ({ ...model!.defaults(), ...presets });
  const withPresets = Object.keys(presets).length > 0 ? { ...model!, defaults } : model!;
  try {
    const { openImportDialog } = await import('../import/index.js');
    const count = await openImportDialog({ host: host.element, repository, model: withPresets, file });
    if (count > 0) {
      host.list.grid.refresh();
      emit(host.element, 'x-import', { count, fromUser });
    }
    return count;
  } catch (error) {
    const text = (): string => host.caption('importFailed', { reason: reasonOf(host, error) });
    host.activity.report(text, () => importFromFile(host, file, true));
    return 0;
  }
}
