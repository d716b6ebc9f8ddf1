import type { Work } from '../../base/slices.js';
import type { Order } from '../query/order.js';
import { ProgressiveOrder } from './progressive-order.js';

/** Puts all of some indexes into `items` in order, in place and with pauses. Ties go by index. */
export function* sortWhole<T>(items: readonly T[], indexes: Uint32Array, order: Order<T>): Work {
  const sorter = new ProgressiveOrder(items, indexes, order);
  for (let step; (step = sorter.stepTowards(0, indexes.length)); yield) yield* step;
}
