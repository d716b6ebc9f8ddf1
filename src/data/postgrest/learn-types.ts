// PostgREST casts a filter's value to the column's type, and fails if it cannot. The model does not say that type.
import { readPath } from '../../base/paths.js';
import type { Client } from './client.js';
import { identifier, type Column } from './table.js';

/** Whether a request failed for a value that a column cannot hold, or an operator that it lacks. */
export const isAboutTypes = (error: unknown): boolean => /^22|^42883$/.test(String(readPath(error, 'cause.code')));

/** Finds out whether a column is a uuid or a small integer, from the error that a word gets. */
export async function learnType(client: Client, column: Column, signal?: AbortSignal): Promise<void> {
  if (column.storedAs || column.field.multiple || !['text', 'integer'].includes(column.type)) return;
  const name = identifier(column.name);
  const parameters = new URLSearchParams([
    ['select', name],
    [name, 'eq.x'],
    ['limit', '0'],
  ]);
  try {
    await client(parameters, { signal });
    column.storedAs = 'other';
  } catch (error) {
    if (!isAboutTypes(error)) throw error;
    column.storedAs = (/\b(uuid|smallint|integer)\b/.exec((error as Error).message)?.[0] ??
      'other') as Column['storedAs'];
  }
}
