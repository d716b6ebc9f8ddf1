import { answerWithin } from '../../data/sources/answer-limit.js';
import { hasUsableBatch, refuseAtomic } from '../../data/sources/batch.js';
import type { PartialRepository } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/stored-records.js';

type Target = PartialRepository<Values>;

/** A batch gets the time of one write for each this many operations. */
const OPERATIONS_PER_TIMEOUT = 500;

/** The source's writes, each with a time limit, since an application's own may never answer. */
export function withTimeLimit(source: Target, timeout: number): Target {
  const target: Target = { model: source.model, fetch: (query, options) => source.fetch(query, options) };
  if (source.create) {
    target.create = (values, options) =>
      answerWithin(timeout, (signal) => source.create!(values, { ...options, signal }));
  }
  if (source.update) {
    target.update = (key, changes, version, options) =>
      answerWithin(timeout, (signal) => source.update!(key, changes, version, { ...options, signal }));
  }
  if (hasUsableBatch(source)) {
    target.batch = (operations, options) => {
      const limit = timeout * Math.ceil(operations.length / OPERATIONS_PER_TIMEOUT);
      return answerWithin(limit, (signal) => source.batch!(operations, { ...options, signal }));
    };
  }
  return target;
}

/** Keeps `writeAll` from falling back to single writes, which cannot be undone. */
export function batchesOnly(target: Target): Target {
  const refuseSingle = (): never => refuseAtomic('the source can only write one record at a time');
  return { ...target, create: refuseSingle, update: refuseSingle };
}
