import { refuseAtomic } from '../../data/sources/batch.js';
import type { PartialRepository } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/stored-records.js';

type Target = PartialRepository<Values>;

/** Keeps `writeAll` from falling back to single writes, which cannot be undone. */
export function batchesOnly(target: Target): Target {
  const refuseSingle = (): never => refuseAtomic('the source can only write one record at a time');
  return { ...target, create: refuseSingle, update: refuseSingle };
}
