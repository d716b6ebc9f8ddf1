// One small tree in each of the forms that a grid takes.
import { defineModel } from '../../src/model/index.js';
import { cellAt, columnTexts, gridWith, partsOf, spySource, visibleRows } from './grid.js';

export const placeModel = defineModel({
  name: 'place',
  parent: 'up',
  fields: { name: { type: 'text' }, up: { type: 'reference', to: 'self' } },
});

export const places = () =>
  [
    ['Europe', null],
    ['Norway', 1],
    ['Oslo', 2],
    ['Bergen', 2],
    ['Malta', 1],
    ['Asia', null],
    ['Japan', 6],
    ['Antarctica', null],
  ].map(([name, up], index) => ({ id: index + 1, name, up }));

export const nest = (records, up = null) =>
  records.filter((each) => each.up === up).map((each) => ({ ...each, children: nest(records, each.id) }));

/** The properties that make a tree of some records, by the name of the form. */
export const treeForms = {
  'nested arrays': (records) => ({ items: nest(records), childrenPath: 'children' }),
  'parent keys': (records) => ({ items: records, parentPath: 'up' }),
  'a source': (records) => ({ source: spySource(records, placeModel) }),
};

export const treeWith = (properties, options = undefined) =>
  gridWith({ columns: ['name', 'id'], ...properties }, '', options);

/** The rows in view, with a dot for each level, and a sign after those that open (+) or close (-). */
export async function outlineOf(grid) {
  await grid.whenSettled();
  const names = columnTexts(grid, 'name');
  const signs = { true: '-', false: '+' };
  return visibleRows(grid)
    .map((row, at) => '.'.repeat(row.ariaLevel - 1) + names[at] + (signs[row.ariaExpanded] ?? ''))
    .join(' ');
}

export const toggleAt = (grid, index) =>
  partsOf(grid, 'tree-toggle').find((toggle) => cellAt(grid, index, 'name').contains(toggle));
