import { createRecord, deleteRecord, fetchAll, updateRecord } from '../data/sources/small-sets.js';
import type { Repository } from '../data/sources/source.js';
import { canonicalLocale } from './translate.js';

/** One edited translation. */
export interface MessageRecord {
  locale: string;
  key: string;
  text: string;
}

export const identityOf = ({ locale, key }: MessageRecord): string => `${canonicalLocale(locale)}:${key}`;

export async function readMessageRecords<T extends MessageRecord>(repository: Repository<T>): Promise<MessageRecord[]> {
  // A repository gives empty text back as null.
  return (await fetchAll(repository)).map(({ locale, key, text }) => ({ locale, key, text: text ?? '' }));
}

/** It reads what is stored first, so a write that failed halfway can simply be repeated. */
export async function writeMessageRecords<T extends MessageRecord>(
  repository: Repository<T>,
  changed: MessageRecord[],
  removedIdentities: string[],
): Promise<void> {
  const stored = new Map((await fetchAll(repository)).map((record) => [identityOf(record), record]));
  for (const edit of changed) {
    const record = stored.get(identityOf(edit));
    if (!record) await createRecord(repository, edit as Partial<T>, identityOf(edit));
    else if (record.text !== edit.text) await updateRecord(repository, record, { text: edit.text } as Partial<T>);
  }
  for (const identity of removedIdentities) {
    const record = stored.get(identity);
    if (record) await deleteRecord(repository, record);
  }
}
