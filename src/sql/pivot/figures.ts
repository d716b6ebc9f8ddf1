import { sql } from 'kysely';
import { accumulatorMaker, type Accumulator } from '../../data/memory/accumulators.js';
import { DecimalSum } from '../../data/memory/decimal-sum.js';
import { midway } from '../../data/memory/whole-set-figures.js';
import type { Measure } from '../../data/pivot/query.js';
import { figureOf, readValue, type Figure } from '../groups.js';
import { refuseConverted } from '../mapping/conversion.js';
import { orNull } from '../operands.js';
import type { Rows, View } from '../rows.js';
import { isTextual } from '../values.js';

export interface PivotFigure extends Figure {
  /**
   * `added`: a subtotal is worked out from the innermost cells. `whole`: the database has to work out each subtotal.
   * `middle`: it does so too, from only the one or two middle rows of each cell.
   */
  kind: 'added' | 'whole' | 'middle';
  /** Its accumulator is given what `read` returns. */
  make(this: void): Accumulator;
}

/** A figure that the database has worked out for this very cell. */
class Given implements Accumulator {
  #value: unknown;

  constructor(withoutValues: unknown) {
    this.#value = withoutValues;
  }

  add(value: unknown): void {
    this.#value = value;
  }

  merge(): void {}

  result(): unknown {
    return this.#value;
  }
}

/** Is given sums, each with the number of its values. */
class Total implements Accumulator {
  readonly #sum: Accumulator;
  readonly #finish: (sum: unknown, count: number) => unknown;
  #count = 0;

  constructor(sum: Accumulator, finish: (sum: unknown, count: number) => unknown) {
    this.#sum = sum;
    this.#finish = finish;
  }

  add(part: unknown): void {
    const { sum, count } = part as { sum?: unknown; count: number };
    this.#sum.add(sum);
    this.#count += count;
  }

  merge(other: this): void {
    this.#sum.merge(other.#sum);
    this.#count += other.#count;
  }

  result(): unknown {
    return this.#finish(this.#sum.result(), this.#count);
  }
}

function averageOf(sum: unknown, count: number): unknown {
  if (sum === null) return null;
  return typeof sum === 'string' ? new DecimalSum().add(sum).average(count) : (sum as number) / count;
}

export function pivotFigureOf(rows: Rows, view: View, { path, op }: Measure): PivotFigure {
  const operand = rows.operand(path);
  const { type, sqlType, converted } = operand;
  const { scale } = view.table.model.fieldAt(path)!;
  const input = orNull(operand);
  const makeSum = accumulatorMaker('sum', { type, scale });

  if (op === 'distinct') {
    return {
      kind: 'whole',
      input,
      select: (value) => [sql`count(distinct ${sqlType.exactly?.of(value) ?? value})`],
      read: ([count]) => Number(count),
      make: () => new Given(0),
    };
  }
  if (op === 'median') {
    if (converted) refuseConverted(converted, 'find the median of');
    return {
      kind: 'middle',
      input,
      select: (value) => [sqlType.asText(sql`min(${value})`), sqlType.asText(sql`max(${value})`)],
      read(texts) {
        const middles = texts.map((text) => readValue(operand, text, scale) as string | number | null);
        return middles.every((middle) => middle !== null) ? midway(middles, { type, scale }) : null;
      },
      make: () => new Given(null),
    };
  }
  if (op === 'min' || op === 'max') {
    const figure = figureOf(rows, view, { path, op });
    // Only the database knows its order of text.
    if (isTextual(type) || converted) return { ...figure, kind: 'whole', make: () => new Given(null) };
    return { ...figure, kind: 'added', make: accumulatorMaker(op, { type }) };
  }
  if (op === 'count') {
    return {
      ...figureOf(rows, view, { path, op }),
      kind: 'added',
      read: ([count]) => ({ count: Number(count) }),
      make: () => new Total(makeSum(), (_, count) => count),
    };
  }
  const sum = figureOf(rows, view, { path, op: 'sum' });
  return {
    ...sum,
    kind: 'added',
    read: (texts) => ({ sum: sum.read(texts), count: Number(texts[1]) }),
    make: () => new Total(makeSum(), op === 'avg' ? averageOf : (total) => total),
  };
}
