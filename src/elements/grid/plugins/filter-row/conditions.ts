export { ColumnFields } from '../../shared/column-fields.js';
export { chipStyles, renderChips } from '../../shared/filter-chips.js';
