import { cellsOf, indexOf, partsOf, textOf, visibleRows } from '../grid.js';

const SIGNS = { true: '-', false: '+' };
const plainText = (element) => textOf(element).replaceAll(',', '');
const partIn = (row, name) => row.querySelector(`[part~="${name}"]`);
const isOfData = (cell) => !cell.part.contains('column-x-selection');

function lineOf(row, isTree) {
  const sign = SIGNS[row.ariaExpanded] ?? '';
  if (row.part.contains('group-row')) {
    const [label, count] = ['group-label', 'group-count'].map((name) => partIn(row, name));
    const stock = partIn(row, 'column-stock');
    const sum = stock?.contains(count) ? count.nextElementSibling : stock;
    return `${sign} ${textOf(label)} ${plainText(count)} ${sum ? plainText(sum) : ''}`;
  }
  const cells = cellsOf(row).filter(isOfData).map(plainText);
  const isSelected = row.ariaSelected === 'true';
  const box = isSelected === !!partIn(row, 'checkbox')?.checked ? '' : ' with a checkbox that disagrees';
  return `${isTree ? `${row.ariaLevel}${sign} ` : ''}${cells.join('|')}${isSelected ? ' selected' : ''}${box}`;
}

/** The rows in view, from the top, without those of groups that are stuck under the header. */
export function screenOf(grid, isTree) {
  const rows = visibleRows(grid).map((element) => ({
    element,
    index: indexOf(grid, element),
    id: Number(plainText(partIn(element, 'column-id') ?? element)) || undefined,
    line: lineOf(element, isTree),
  }));
  const lastStuck = rows.findLastIndex(({ index }, at) => rows[at + 1]?.index > index + 1);
  return rows.filter(({ element }, at) => at > lastStuck || !element.part.contains('group-row'));
}

export const totalOf = (grid) => partsOf(grid, 'totals-row').map(plainText).join('').replace(/\D/g, '');

export const columnsOf = (grid) =>
  partsOf(grid, 'header-cell')
    .filter(isOfData)
    .map((cell) => [...cell.part].find((name) => name.startsWith('column-')).slice('column-'.length));
