import { expect } from '@open-wc/testing';
import { html } from 'lit';
import {
  cellAt,
  columnTexts,
  gridWith,
  indexOf,
  partsOf,
  people,
  rowAt,
  scrollerOf,
  scrollTo,
  spySource,
  visibleIndexes,
  visibleRows,
} from '../../../../test/support/grid.js';
import { click, focused, hover, press, recordEvents, until } from '../../../../test/support/input.js';

const topOf = (element) => element.getBoundingClientRect().top;

describe('<x-grid> scrolling @all-browsers', () => {
  it('has its rows in reading order once it rests, and keeps the focus meanwhile', async () => {
    const grid = await gridWith({ items: people(500) });
    await click(cellAt(grid, 2, 'name'));
    const cell = focused();
    for (const top of [200, 450, 300, 4000, 3900]) {
      scrollerOf(grid).scrollTop = top;
      await until(() => rowAt(grid, Math.floor(top / 32) - 2) && rowAt(grid, Math.floor(top / 32) + 11));
    }
    const order = () => partsOf(grid, 'body-row').map((row) => indexOf(grid, row));
    await until(() => order().every((index, at, all) => at === 0 || index > all[at - 1]));
    expect(order()[0]).to.equal(2);
    expect(focused() === cell).to.equal(true);
  });
});

describe('<x-grid> rows of different heights @all-browsers', () => {
  const renderer = ({ id }) => html`<div style="height: ${20 + (id % 5) * 25}px">${id}</div>`;
  const setUp = () => gridWith({ items: people(2000), columns: [{ key: 'tall', renderer }] });

  it('follow each other without gaps, to the last', async () => {
    const grid = await setUp();
    await scrollTo(grid, { top: 1e7 });
    const boxes = visibleRows(grid).map((row) => row.getBoundingClientRect());
    boxes.slice(1).forEach((box, at) => expect(box.top).to.equal(boxes[at].bottom));
    expect(visibleIndexes(grid).at(-1)).to.equal(1999);
    expect(boxes.at(-1).bottom).to.be.closeTo(grid.getBoundingClientRect().bottom, 2);
  });

  it('move by exactly the distance scrolled, upwards into rows not yet measured', async () => {
    const grid = await setUp();
    grid.scrollToIndex(1000);
    await grid.whenSettled();
    expect(visibleIndexes(grid)[0]).to.equal(1000);
    for (let step = 0; step < 8; step++) {
      const [index] = visibleIndexes(grid);
      const before = topOf(rowAt(grid, index));
      await scrollTo(grid, { top: scrollerOf(grid).scrollTop - 150 });
      expect(topOf(rowAt(grid, index)) - before).to.equal(150);
    }
  });
});

describe('<x-grid> appearance @all-browsers', () => {
  it('has variants', async () => {
    const grid = await gridWith({
      items: [{ text: 'word '.repeat(90) }, { text: 'short' }],
      columns: ['text', 'other'],
    });
    grid.style = '';
    const look = async (variant, read) => {
      grid.variant = variant;
      await grid.whenSettled();
      return read();
    };
    const style = (element) => getComputedStyle(element);
    const effects = {
      compact: () => rowAt(grid, 1).offsetHeight,
      'no-border': () => style(grid).borderTopWidth,
      'no-row-borders': () => style(rowAt(grid, 0)).borderBottomColor,
      'column-borders': () => style(cellAt(grid, 0, 'text')).borderRightWidth,
      'row-stripes': () => style(rowAt(grid, 1)).backgroundColor,
      'wrap-cell-content': () => rowAt(grid, 1).offsetTop,
    };
    for (const [variant, read] of Object.entries(effects))
      expect(await look(variant, read), variant).not.to.equal(await look('', read));
  });

  it('can be as tall as its rows', async () => {
    const grid = await gridWith({ items: people(60), autoHeight: true });
    expect([grid.clientHeight, visibleRows(grid).length]).to.deep.equal([61 * 32, 60]);
  });

  it('shows cut-off text in a tooltip, for the pointer and the keys', async () => {
    const long = 'A text that is far too long for its column';
    const grid = await gridWith({ items: [{ a: long, b: 'ok' }], columns: [{ path: 'a', width: 90 }, 'b'] });
    const shown = () => partsOf(grid, 'tooltip').find((tip) => tip.matches(':popover-open'))?.textContent ?? false;
    await hover(cellAt(grid, 0, 'a'));
    await until(() => shown() === long);
    await click(cellAt(grid, 0, 'b'));
    expect(shown()).to.equal(false);
    await press('ArrowLeft');
    expect(shown()).to.equal(long);
    await press('Escape');
    expect(shown()).to.equal(false);
  });

  it('draws no blank rows on its way to a far place in a sorted array', async () => {
    const items = Array.from({ length: 300_000 }, (_, id) => ({ id }));
    const grid = await gridWith({ items, sort: [{ path: 'id', direction: 'desc' }] });
    const texts = new Set();
    const observer = new MutationObserver(() =>
      partsOf(grid, 'body-cell').forEach((cell) => texts.add(cell.textContent)),
    );
    observer.observe(grid.shadowRoot, { subtree: true, characterData: true, attributes: true });
    grid.scrollToIndex(150_000);
    await grid.whenSettled();
    observer.disconnect();
    expect([visibleIndexes(grid)[0], texts.has('149999'), texts.has('')]).to.deep.equal([150_000, true, false]);
  });

  it('keeps its place when hidden or moved', async () => {
    const grid = await gridWith({ items: people(900) });
    await scrollTo(grid, { top: 3200 });
    grid.hidden = true;
    await grid.whenSettled();
    grid.parentElement.append(grid);
    grid.hidden = false;
    await until(() => scrollerOf(grid).scrollTop === 3200 && visibleIndexes(grid)[0] === 100);
  });
});

describe('<x-grid> with page buttons', () => {
  const button = (grid, label) => partsOf(grid, 'pager')[0].querySelector(`[aria-label="${label}"]`);

  it('turns pages by button, key and method, and starts again after a filter', async () => {
    const grid = await gridWith({ source: spySource(people(1003)), pageSize: 5 });
    const events = recordEvents(grid, 'x-page-change');
    await click(button(grid, 'Page 201'));
    await grid.whenSettled();
    expect(columnTexts(grid, 'id')).to.deep.equal(['1001', '1002', '1003']);
    expect(partsOf(grid, 'pager')[0].textContent).to.contain('1,001–1,003 of 1,003');
    await click(cellAt(grid, 1000, 'id'));
    await press('ArrowUp');
    await grid.whenSettled();
    expect(focused().textContent).to.equal('1000');
    grid.scrollToIndex(52);
    await grid.whenSettled();
    grid.search = 'Blue';
    await grid.whenSettled();
    expect(events.map(({ page, fromUser }) => `${page} ${fromUser}`)).to.deep.equal([
      '200 true',
      '199 true',
      '10 false',
      '0 false',
    ]);
  });

  it('opens at a given page, and goes on where there is no total', async () => {
    const grid = await gridWith({
      source: Object.assign(spySource(people(130)), { counts: false }),
      pageSize: 50,
      page: 1,
    });
    expect(columnTexts(grid, 'id')[0]).to.equal('51');
    await click(button(grid, 'Next page'));
    await grid.whenSettled();
    expect(partsOf(grid, 'pager')[0].textContent).to.contain('101–130 of 130');
  });
});
