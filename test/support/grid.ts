// Reads a grid as its user does: by roles, and by what is on screen.
import { fixture } from '@open-wc/testing';
import { html } from 'lit';
import { arraySource } from '../../src/data/index.js';
import '../../src/elements/grid/index.js';

/** A settled grid with rows of 32 px, 700 px wide. */
export async function gridWith(properties, children = '', { lang = 'en', dir = 'ltr' } = {}) {
  const box = await fixture(html`<div lang=${lang} dir=${dir} style="width: 700px"></div>`);
  box.innerHTML = `<x-grid label="Test" style="--x-grid-row-height: 32px">${children}</x-grid>`;
  const grid = Object.assign(box.firstElementChild, properties);
  await grid.whenSettled();
  return grid;
}

/** Sample records with the keys 1 to `count`. */
export const people = (count) =>
  Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    name: `Person ${index + 1}`,
    team: ['Red', 'Green', 'Blue'][index % 3],
    age: 20 + ((index * 7) % 50),
  }));

const all = (root, selector) => [...root.querySelectorAll(selector)];

export const partsOf = (grid, name) => all(grid.shadowRoot, `[part~="${name}"]`);
export const scrollerOf = (grid) => partsOf(grid, 'scroller')[0];
export const cellsOf = (row) => all(row, ':scope > [part~="cell"]');

/** An element's text, with what is slotted into it. */
export function textOf(element) {
  const slotted = all(element, 'slot').flatMap((slot) => slot.assignedNodes());
  return [element, ...slotted].map(({ textContent }) => textContent.trim()).join('');
}

/** A drawn row's place among the rows of data. */
export const indexOf = (grid, row) => Number(row.ariaRowIndex) - 1 - partsOf(grid, 'header')[0].children.length;
export const rowAt = (grid, index) => partsOf(grid, 'body-row').find((row) => indexOf(grid, row) === index);

const withKey = (cells, key) => cells.find(({ part }) => part.contains(`column-${key.replace(/\W+/g, '-')}`));
export const cellAt = (grid, index, key) => withKey(cellsOf(rowAt(grid, index)), key);
export const headerOf = (grid, key) => withKey(partsOf(grid, 'header-cell'), key);
export const headerTexts = (grid) => partsOf(grid, 'header-cell').map(textOf);

/** The rows of which something can be seen between header and footer. */
export function visibleRows(grid) {
  const scroller = scrollerOf(grid);
  const top = partsOf(grid, 'header')[0].getBoundingClientRect().bottom;
  const bottom = scroller.getBoundingClientRect().top + scroller.clientHeight - partsOf(grid, 'footer')[0].offsetHeight;
  return partsOf(grid, 'body-row').filter((row) => {
    const box = row.getBoundingClientRect();
    return box.bottom > top + 1 && box.top < bottom - 1;
  });
}

export const visibleIndexes = (grid) => visibleRows(grid).map((row) => indexOf(grid, row));
export const columnTexts = (grid, key) => visibleRows(grid).map((row) => textOf(withKey(cellsOf(row), key)));
export const rowTexts = (grid, index) => cellsOf(rowAt(grid, index)).map(textOf);

export async function scrollTo(grid, position) {
  scrollerOf(grid).scrollTo(position);
  await grid.whenSettled();
}

/**
 * A source over an array that records its `requests`. While `holding`, each waits for its own `answer()` or
 * `fail()`; while `failing`, each fails; and with `counts` off, none tells the total.
 */
export function spySource(items, model = undefined, options = undefined) {
  const inner = arraySource(items, model, options);
  const source = {
    ...inner,
    requests: [],
    holding: false,
    failing: false,
    counts: true,
    async fetch(query, { signal } = {}) {
      const request = { query, signal };
      source.requests.push(request);
      if (source.holding) await new Promise((answer, fail) => Object.assign(request, { answer, fail }));
      if (source.failing) throw new Error('The server is down.');
      const page = await inner.fetch(query);
      return source.counts ? page : { items: page.items };
    },
  };
  return source;
}

/** Runs `action`, and gives what it wrote with one of the console's methods. */
export async function logged(method, action) {
  const original = console[method];
  const lines = [];
  console[method] = (...parts) => lines.push(parts.join(' '));
  try {
    await action(lines);
  } finally {
    console[method] = original;
  }
  return lines;
}
