import type { CompiledQuery } from 'kysely';
import type { Database, TextRow } from '../database.js';

/** The rows of a select in batches, for a driver that hands them over as they come. */
export async function* streamRows(db: Database, select: CompiledQuery, size: () => number): AsyncIterable<TextRow[]> {
  let batch: TextRow[] = [];
  // The driver streams only what Kysely knows to be a select.
  const query = { ...select, query: { kind: 'SelectQueryNode' as const } };
  for await (const { rows } of db.getExecutor().stream<TextRow>(query, size())) {
    batch.push(...rows);
    if (batch.length < size()) continue;
    yield batch;
    batch = [];
  }
  if (batch.length) yield batch;
}
