import { PERIODS, type Dimension, type Measure, type PivotQuery } from '../../data/pivot/query.js';
import { assertSame, callOf } from '../assert.js';
import type { Check, Subject } from '../check.js';
import { cellName, recordsByCell } from '../pivot-reference.js';
import { answerOf, rounded } from './answers.js';

/** A pivot is many times the work of another query. */
const SHARE = 0.1;
const SIZES = [0.1, 0.25, 1, 7, 1000];
/** With offsets that are no whole hours, and clocks that change at midnight or by half an hour. */
const TIME_ZONES = [undefined, 'Europe/Berlin', 'America/Sao_Paulo', 'Asia/Kathmandu', 'Australia/Lord_Howe'];

export function pivotQuery({ queries, reference }: Pick<Subject, 'queries' | 'reference'>): PivotQuery {
  const { random, singlePaths } = queries;
  const typeAt = (path: string): string => reference.model.fieldAt(path)!.type;
  const isNumeric = (path: string): boolean => ['integer', 'number', 'decimal'].includes(typeAt(path));

  function dimension(): Dimension {
    const path = random.pick(singlePaths);
    if (random.oneIn(4)) return { path };
    if (isNumeric(path)) return { path, by: random.pick(SIZES) };
    return ['date', 'datetime'].includes(typeAt(path)) ? { path, by: random.pick([...PERIODS]) } : { path };
  }

  function measure(): Measure {
    const path = random.pick(singlePaths);
    return { path, op: isNumeric(path) && !random.oneIn(3) ? 'median' : 'distinct' };
  }

  const some = <Entry>(make: () => Entry): Entry[] => random.list(0, singlePaths.length && 2, make);
  const values = [...queries.aggregates(), ...some(measure)];
  return { rows: some(dimension), columns: some(dimension), values, timeZone: random.pick(TIME_ZONES) };
}

export async function assertPivot(
  { source, reference }: Pick<Subject, 'source' | 'reference'>,
  query: PivotQuery,
): Promise<void> {
  const call = callOf('pivot', query);
  const { cells } = await answerOf(call, () => source.pivot!(query));
  const expected = recordsByCell(reference, query);
  const names = cells.map((cell) => cellName(reference, query, cell));
  assertSame([...names].sort(), [...expected.keys()].sort(), `The cells from ${call}`);
  cells.forEach(({ count, values }, at) => {
    const records = expected.get(names[at])!;
    const aggregates = (query.values ?? []).map((measure) => reference.aggregate(records, measure));
    assertSame(
      rounded({ count, aggregates: values }),
      rounded({ count: records.length, aggregates }),
      `The cell ${names[at]} from ${call}`,
    );
  });
}

export const PIVOT_CHECKS: Check[] = [
  {
    name: 'returns every cell and subtotal, by values, periods and ranges',
    async run(subject) {
      for (let run = 0; run < subject.runs * SHARE; run++) {
        await assertPivot(subject, { ...pivotQuery(subject), filter: subject.queries.filter() });
      }
    },
  },
];
