import type { Work } from '../../../../base/slices.js';
import { DECIMAL_TEXT, isNumericType } from '../../../../data/query/compare.js';
import { DecimalSum } from '../../../../data/memory/decimal-sum.js';
import type { Row } from '../../../../data/rows/row-model.js';
import { isBlank } from '../../../../model/built-in-rules.js';
import { toDecimal } from '../../../../model/scalars.js';
import type { Column } from '../../columns/column.js';
import type { RangeContext } from './area.js';

export interface Summary {
  /** The cells that hold something. */
  count: number;
  /** Exact decimals, if any cell holds a number. */
  sum?: string;
  average?: string;
}

/** Adds the digits that numbers show, so that 0.1 and 0.2 make 0.3. */
export function* summarize(grid: RangeContext, rows: readonly Row[], columns: readonly Column[]): Work<Summary> {
  const sum = new DecimalSum();
  let count = 0;
  let numbers = 0;
  for (const { item } of rows) {
    for (const column of columns) {
      const { read, type } = column;
      const value = read(item);
      if (isBlank(value) || grid.isCovered(column, item)) continue;
      count++;
      const isNumber = isNumericType(type) || (!type && typeof value === 'number');
      const digits = isNumber ? toDecimal(value as number) : '';
      if (!DECIMAL_TEXT.test(digits)) continue;
      sum.add(digits);
      numbers++;
    }
    yield;
  }
  if (numbers === 0) return { count };
  return { count, sum: String(sum), average: sum.average(numbers).replace(/\.?0{1,4}$/, '') };
}
