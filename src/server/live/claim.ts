import { feedOf, type Written } from '../../data/changes/feed.js';
import { PAGE_PARAMETER } from '../../data/rest/live/wire.js';
import type { Operation, Result } from '../../data/sources/batch.js';
import { isRetrySafe } from '../../data/sources/outcomes.js';
import type { Call } from '../call.js';

const PAGE_NAME = /^[\w-]{1,64}$/;

function writtenBy({ model }: Call, operation: Operation, record: unknown): Written {
  if (operation.op === 'create') return record ? { op: 'create', key: model.keyOf(record) } : { op: 'any' };
  const { op, key } = operation;
  return operation.op === 'update' ? { op, key, paths: Object.keys(operation.changes) } : { op, key };
}

/** Tells the subscribers whose the writes of a call are, and of the writes themselves if their source does not. */
export function claimWrites(call: Call, operations: readonly Operation[], results: readonly Partial<Result>[]): void {
  const { served, settings, parameters } = call;
  if (!settings.live) return;
  const made = operations.flatMap((operation, index) =>
    results[index]?.error ? [] : writtenBy(call, operation, results[index]?.record),
  );
  const page = PAGE_NAME.exec(parameters.get(PAGE_PARAMETER) ?? '')?.[0];
  const areTold = !!feedOf(served) && operations.every(({ op }) => isRetrySafe(served, op));
  settings.live.claim(served, made, page, areTold);
}
