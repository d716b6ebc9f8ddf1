import { isSameList } from '../../../base/values.js';
import { messageRevision } from '../../../i18n/catalog.js';
import type { FieldType } from '../../../model/model.js';
import { hasTrait, rowOf } from '../../../model/traits.js';
import { FilterFields, type FieldsSetup } from '../../filter-builder/conditions/fields.js';
import type { Column } from '../columns/column.js';
import { textsToFind } from '../columns/texts-to-find.js';
import type { BuiltInContext } from '../contract/context.js';
import { filterPathOf, showsNoGrouping, valueText } from './column-values.js';
import { FILTERS, isFilterable } from './filter-kind.js';
// A condition on these fields may have a relative date.
import './fixed-dates.js';

/** A column's `filter` may say more of its values than its type does. */
function typeToFilterBy({ type, options }: Column): FieldType | undefined {
  if (options.filter === 'boolean') return 'boolean';
  return options.filter === 'range' && rowOf(FILTERS, type) !== 'range' ? 'number' : type;
}

function setupOf({ columnSet, records, locale }: BuiltInContext): FieldsSetup {
  const named = columnSet.all.filter(({ builtIn, label }) => !builtIn && label);
  const columns = named.map((column) => {
    const { label, customType } = column;
    const type = typeToFilterBy(column);
    return {
      path: filterPathOf(column, records),
      isOffered: isFilterable(column, records),
      ...{ label, type, customType, group: undefined },
      numberStyle: { ...column.numberStyle, noGrouping: hasTrait(type, 'numeric') && showsNoGrouping(column) },
      format: (value: unknown) => valueText(column, value),
      textsToFind: (typed: string) => textsToFind(typed, customType, locale),
    };
  });
  return { model: records.model, source: records.source, locale, columns, isArray: !records.source };
}

/** A grid's columns and its model's fields, as things to filter by. */
export class ColumnFields {
  readonly #grid: BuiltInContext;
  #made?: { basis: unknown[]; setup: FieldsSetup; fields: FilterFields };

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  get setup(): FieldsSetup {
    return this.#upToDate().setup;
  }

  get current(): FilterFields {
    return this.#upToDate().fields;
  }

  #upToDate(): { setup: FieldsSetup; fields: FilterFields } {
    const grid = this.#grid;
    const { columnSet, records, locale } = grid;
    const basis = [columnSet.all, records.model, records.source, records.limits, locale, messageRevision];
    if (!this.#made || !isSameList(basis, this.#made.basis)) {
      const setup = setupOf(grid);
      this.#made = { basis, setup, fields: new FilterFields(setup, () => grid.requestUpdate()) };
    }
    return this.#made;
  }
}
