import type { Work } from '../../base/slices.js';
import { AbbreviatedColumn } from '../abbreviations/abbreviations.js';
import type { Order } from '../query/order.js';
import { ProgressiveOrder } from './progressive-order.js';

/** Puts all of some indexes into `items` in order, in place and with pauses. Ties go by index. */
export function* sortWhole<T>(items: readonly T[], indexes: Uint32Array, order: Order<T>): Work {
  const { leading } = order;
  const abbreviate = leading && (() => new AbbreviatedColumn(items, leading).inDirection(leading.sign));
  const sorter = new ProgressiveOrder(items, indexes, order, abbreviate);
  for (let step; (step = sorter.stepTowards(0, indexes.length)); yield) yield* step;
}
