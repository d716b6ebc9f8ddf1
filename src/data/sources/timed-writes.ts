import { answerWithin, timeFor } from './answer-limit.js';
import { hasUsableBatch } from './batch.js';
import type { PartialRepository } from './source.js';
import type { Values } from './stored-records.js';

/** A batch gets this much longer for each operation, since a source may make them one by one. */
const MS_PER_OPERATION = 100;

type Repository = PartialRepository<Values>;

/** The writes of a source, each with a time limit, since an application's own may never answer. */
export function withTimeLimits(source: Repository, timeout: number): Repository {
  const within = <Answer>(
    values: unknown,
    write: (signal: AbortSignal) => Promise<Answer>,
    extra = 0,
  ): Promise<Answer> => answerWithin(timeFor(values, timeout && timeout + extra), write);
  const writes: Repository = { model: source.model, fetch: (query, options) => source.fetch(query, options) };
  if (source.create)
    writes.create = (values, options) => within(values, (signal) => source.create!(values, { ...options, signal }));
  if (source.update) {
    writes.update = (key, changes, version, options) =>
      within(changes, (signal) => source.update!(key, changes, version, { ...options, signal }));
  }
  if (source.delete) {
    writes.delete = (key, version, options) =>
      within(null, (signal) => source.delete!(key, version, { ...options, signal }));
  }
  if (hasUsableBatch(source)) {
    writes.batch = (operations, options) =>
      within(
        operations,
        (signal) => source.batch!(operations, { ...options, signal }),
        operations.length * MS_PER_OPERATION,
      );
  }
  return writes;
}
