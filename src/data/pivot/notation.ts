// Dimensions and measures as they are written in attributes and states: `placed:year`, `total:100`, `sum:total`.
import { CrosshatchError, describeValue } from '../../base/errors.js';
import { MEASURE_OPERATORS, type MeasureOperator } from '../query/aggregates.js';
import { isPeriod, type Dimension, type Measure } from './query.js';

/** Without a path, `count` is the number of records. */
export type CubeMeasure = Measure | { op: 'count'; path?: undefined };

/** A list, or its entries in one text with commas between them. */
export type Listed<Entry> = string | readonly (string | Entry)[] | null | undefined;

const SIZE = /^-?\d+(\.\d+)?$/;

/** A colon that no period or number follows is part of the path. */
export function parseDimension(text: string): Dimension {
  const colon = text.lastIndexOf(':');
  const path = text.slice(0, colon);
  const by = text.slice(colon + 1);
  if (colon < 1) return { path: text };
  if (isPeriod(by)) return { path, by };
  return SIZE.test(by) ? { path, by: Number(by) } : { path: text };
}

export function parseMeasure(text: string): CubeMeasure {
  if (text === 'count') return { op: 'count' };
  const [op, ...steps] = text.split(':') as [MeasureOperator, ...string[]];
  const path = steps.join(':');
  if (path && MEASURE_OPERATORS.includes(op)) return { op, path };
  throw new CrosshatchError(
    'invalid',
    `A value is "count", or one of ${MEASURE_OPERATORS.join(', ')} and a field, as in "sum:total", not ${describeValue(text)}.`,
  );
}

export const dimensionText = ({ path, by }: Dimension): string => (by === undefined ? path : `${path}:${by}`);

export const measureText = ({ op, path }: CubeMeasure): string => (path === undefined ? op : `${op}:${path}`);

function parseList<Entry>(given: Listed<Entry>, parse: (text: string) => Entry): Entry[] {
  const list = typeof given === 'string' ? given.split(',').map((text) => text.trim()) : [given ?? []].flat();
  return list.filter((entry) => entry !== '').map((entry) => (typeof entry === 'string' ? parse(entry) : entry));
}

export const parseDimensions = (given: Listed<Dimension>): Dimension[] => parseList(given, parseDimension);

export const parseMeasures = (given: Listed<CubeMeasure>): CubeMeasure[] => parseList(given, parseMeasure);
