import { CrosshatchError } from '../../base/errors.js';
import type { Work } from '../../base/slices.js';
import { exactJson } from '../../base/values.js';
import type { Cube } from '../../data/pivot/cube.js';
import type { Member } from '../../data/pivot/member.js';
import { isBetweenValues, isCounting } from '../../data/pivot/query.js';
import type { MeasureOperator } from '../../data/query/aggregates.js';
import { valueFormatter, type Formatter, type ValueFormat } from '../../i18n/formats.js';
import { hasTrait } from '../../model/traits.js';
import { Axis } from './axis.js';
import type { Catalog } from './catalog.js';
import { placesFormat } from './places.js';
import type { Titles } from './references.js';
import type { Arrangement, AxisName, PivotSort } from './state.js';
import { parseValue, type Share } from './terms.js';

const MAX_COLUMNS = 5000;

const SHARE_LOOK: ValueFormat = { type: 'number', percent: true, scale: 3 };

/** One entry of `values`. */
export interface PivotValue {
  entry: string;
  label: string;
  /** The kind of its figures. */
  look: ValueFormat;
  format: Formatter;
  /** It is `null` where there are no records. */
  figureAt(row: Member, column: Member): unknown;
}

function wholeOf(share: Share, cube: Cube, row: Member, column: Member): [Member, Member] {
  return [share === 'row' ? row : cube.rows.root, share === 'column' ? column : cube.columns.root];
}

/** A figure between values may need places that they lack. All have as many, so that a column of them lines up. */
function lookOfFigure(op: MeasureOperator, look: ValueFormat): ValueFormat {
  if (!isBetweenValues(op)) return look;
  return { ...look, type: 'number', scale: Math.max(look.scale ?? 0, look.percent ? 4 : 2) };
}

const isPlainNumber = ({ type, scale, currency, percent }: ValueFormat): boolean =>
  type === 'number' && scale === undefined && !currency && !percent;

function valueOf(cube: Cube, entry: string, index: number, catalog: Catalog): PivotValue {
  const { op, share } = parseValue(entry);
  const { field, type } = cube.values[index];
  const label = catalog.labelOf('values', entry);
  const figureAt = (row: Member, column: Member): unknown => cube.cell(row, column)?.values[index] ?? null;
  const look: ValueFormat = isCounting(op) ? { type: 'integer' } : { type, ...field, format: undefined };
  if (!share) {
    const own = lookOfFigure(op, look);
    if (isPlainNumber(own)) own.format = placesFormat(cube, index);
    return { entry, label, look: own, format: valueFormatter(own, catalog.locale), figureAt };
  }
  if (look.type && !hasTrait(look.type, 'numeric')) {
    throw new CrosshatchError('invalid', `"${entry}" cannot show as a share, since its figures are not numbers.`);
  }
  function shareAt(row: Member, column: Member): number | null {
    const part = figureAt(row, column);
    const whole = Number(figureAt(...wholeOf(share!, cube, row, column)));
    return part === null || !whole ? null : Number(part) / whole;
  }
  return { entry, label, look: SHARE_LOOK, format: valueFormatter(SHARE_LOOK, catalog.locale), figureAt: shareAt };
}

/** A cube as it is to show: with labels, shares and an order. It has no DOM, and does not change once it is sorted. */
export class PivotTable {
  readonly cube: Cube;
  readonly catalog: Catalog;
  readonly rows: Axis;
  readonly columns: Axis;
  readonly values: readonly PivotValue[];

  readonly #columnsByKey = new Map<string, Member>();

  constructor(cube: Cube, arrangement: Arrangement, catalog: Catalog, titles: Titles) {
    const axisOf = (name: AxisName): Axis => {
      const names = arrangement[name].map((entry) => catalog.labelOf(name, entry));
      return new Axis(cube[name], names, catalog, titles);
    };
    this.cube = cube;
    this.catalog = catalog;
    this.rows = axisOf('rows');
    this.columns = axisOf('columns');
    this.values = arrangement.values.map((entry, index) => valueOf(cube, entry, index, catalog));
    for (const member of [this.columns.root, ...this.columns.shown(() => true)]) {
      this.#columnsByKey.set(member.key, member);
    }
    if (this.#columnsByKey.size * this.values.length > MAX_COLUMNS) this.#refuseWidth();
  }

  get isEmpty(): boolean {
    return !this.cube.cell(this.rows.root, this.columns.root)?.count;
  }

  columnWith(key: string): Member | undefined {
    return this.#columnsByKey.get(key);
  }

  /** The figures that a sort names, if they are there. */
  sortedBy(sort: PivotSort | undefined): { column: Member; value: PivotValue } | undefined {
    const value = this.values.find(({ entry }) => entry === sort?.value);
    const wanted = exactJson(sort?.column ?? []);
    const column = value && [...this.#columnsByKey.values()].find(({ values }) => exactJson(values) === wanted);
    return column && { column, value };
  }

  *sort(sort: PivotSort | undefined): Work {
    const by = this.sortedBy(sort);
    const figure = by && { type: by.value.look.type, of: (row: Member) => by.value.figureAt(row, by.column) };
    yield* this.rows.sort({ direction: sort && (by || !sort.value) ? sort.direction : 'asc', figure });
    yield* this.columns.sort({ direction: 'asc' });
  }

  #refuseWidth(): never {
    const { path } = this.cube.columns.dimensions.at(-1)!;
    throw new CrosshatchError(
      'limit',
      `"${path}" has too many values: with ${this.values.length} figures for each, there would be over ${MAX_COLUMNS} columns.`,
      { fields: { [path]: { code: 'limit', params: { what: 'columns', max: MAX_COLUMNS } } } },
    );
  }
}
