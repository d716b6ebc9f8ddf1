// Pinned rows, spans and page scrolling: how a walk sets them, and what must hold of them after every step.
import { expect } from '@open-wc/testing';
import { cellsOf, partsOf, scrollerOf, textOf } from '../grid.js';

const PINNED = { pinnedTop: [{ name: 'first' }], pinnedBottom: [{ name: 'last' }] };

const boxOf = (element) => element.getBoundingClientRect();
const cellIn = (row, key) => row.querySelector(`[part~="column-${key}"]`);

export const spansColumns = ({ id }) => id % 7 === 0;
/** A row with a span is left out, since its span may cover the team. */
const sharesTeam = (above, below) => above.team === below.team && ![above, below].some(spansColumns);

export function applyLayout({ grid, reference }) {
  const { pins, spans, pageScroll } = reference.layout;
  Object.assign(grid, { pageScroll }, pins ? PINNED : { pinnedTop: null, pinnedBottom: null });
  grid.updateColumn('id', { colSpan: spans ? (record) => (spansColumns(record) ? 2 : 1) : undefined });
  grid.updateColumn('team', { mergeRows: spans ? sharesTeam : undefined });
}

function comparePins({ grid, reference }) {
  const rows = partsOf(grid, 'pinned-row');
  const names = rows.map((row) => textOf(cellIn(row, 'name')));
  expect(names, 'the pinned rows').to.deep.equal(reference.layout.pins ? ['first', 'last'] : []);
  const count = Number(scrollerOf(grid).ariaRowCount);
  if (rows.length === 0 || count < 0) return;
  const indexes = rows.map((row) => Number(row.ariaRowIndex));
  expect(indexes, 'their indexes').to.deep.equal([2, count - partsOf(grid, 'totals-row').length]);
}

function compareSpans({ reference }, screen) {
  screen.forEach(({ element, id, index }, at) => {
    const record = reference.find(id);
    if (!record || element.part.contains('group-row')) return;
    const cell = cellIn(element, 'id');
    const last = reference.coveredIn(record) ? cellsOf(element)[cellsOf(element).indexOf(cell) + 1] : cell;
    expect(boxOf(cell).width, `the span of ${id}`).to.equal(last === cell ? 120 : 240);
    expect(boxOf(cell).right, `the end of the span of ${id}`).to.equal(boxOf(last).right);
    const before = screen[at - 1];
    if (before?.index !== index - 1) return;
    const above = !before.element.part.contains('group-row') && reference.find(before.id);
    const joins = !!above && reference.layout.spans && sharesTeam(above, record);
    expect(cellIn(element, 'team').matches('[data-merged~="up"]'), `whether ${id} is merged`).to.equal(joins);
  });
}

function comparePage({ grid, reference }) {
  if (!reference.layout.pageScroll) return;
  const { scrollTop, scrollHeight, clientHeight } = scrollerOf(grid);
  const travel = Math.max(0, -boxOf(grid).top - grid.clientTop);
  expect(scrollTop, 'how far the page has moved the rows').to.be.closeTo(
    Math.min(travel, scrollHeight - clientHeight),
    1,
  );
}

export function compareLayout(walk, screen) {
  comparePins(walk);
  compareSpans(walk, screen);
  comparePage(walk);
}
