import { expect } from '@open-wc/testing';
import { clickIn, pressIn, wordsOf } from '../../../../../test/support/grid-editing.js';
import { cellAt, gridWith, partsOf, people, spySource, textOf, visibleRows } from '../../../../../test/support/grid.js';
import { focused, press, type, until } from '../../../../../test/support/input.js';
import { arraySource } from '../../../../data/index.js';
import { defineModel } from '../../../../model/index.js';

const NAMES = { 3: 'Zoë Adams', 150: 'ZOE Brown', 290: 'Chloe Zoellner' };
const named = () => people(300).map((item) => ({ ...item, name: NAMES[item.id] ?? item.name }));
const findGrid = (properties) => gridWith({ columns: ['name', 'team', 'age'], findBar: true, ...properties });
const countOf = (grid) => wordsOf(grid, 'find-count');

async function find(grid, text) {
  await clickIn(grid, partsOf(grid, 'find')[0].querySelector('input'));
  await type(text);
  await grid.whenSettled();
}

function isAt(grid, text) {
  const [cell] = partsOf(grid, 'current-found-cell');
  return cell && textOf(cell).includes(text) && visibleRows(grid).includes(cell.parentElement);
}

describe('<x-grid find-bar>', () => {
  const inOrder = Object.values(NAMES);
  const chained = () => named().map((item) => ({ ...item, parent: item.id > 10 ? item.id % 10 || 10 : null }));
  const cases = {
    'an array': [() => ({ items: named() }), inOrder],
    'the pages of a source': [() => ({ source: spySource(named()), pageSize: 8 }), inOrder],
    'closed groups': [() => ({ items: named().reverse(), groupBy: 'team' }), [NAMES[150], NAMES[3], NAMES[290]]],
    'the groups of a source': [() => ({ source: spySource(named()), groupBy: 'team' }), inOrder],
    'a closed tree': [() => ({ items: chained(), parentPath: 'parent' }), inOrder],
  };
  for (const [kind, [properties, names]] of Object.entries(cases)) {
    it(`steps through ${kind}, and reveals each match`, async () => {
      const grid = await findGrid(properties());
      await find(grid, 'zoe');
      for (const [chord, at] of [
        [undefined, 0],
        ['Shift+Enter', 2],
        ['Shift+Enter', 1],
      ]) {
        if (chord) await press(chord);
        await until(() => isAt(grid, names[at]));
        expect(countOf(grid)).to.equal(`${at + 1} of 3`);
      }
    });
  }

  it('marks the words, follows the rows, and leads the focus to the match', async () => {
    const grid = await findGrid({ items: named(), rangeSelection: true });
    await clickIn(grid, cellAt(grid, 0, 'name'));
    await press('Control+f');
    await type('adams zoe');
    await until(() => isAt(grid, 'Zoë Adams'));
    const marked = [...CSS.highlights.get('x-match')].map((range) =>
      range.startContainer.data.slice(range.startOffset, range.endOffset),
    );
    expect(marked).to.have.members(['Adams', 'Zoë']);

    grid.items = [{ id: 0, name: 'Zoe Adams', team: 'Red', age: 1 }, ...grid.items];
    await until(() => countOf(grid) === '2 of 2');
    await clickIn(grid, partsOf(grid, 'find')[0].querySelector('[aria-label="Next match"]'));
    await until(() => isAt(grid, 'Zoe Adams'));
    await pressIn(grid, 'Escape');
    expect(focused()).to.equal(cellAt(grid, 0, 'name'));
    expect([countOf(grid), partsOf(grid, 'found-cell')]).to.deep.equal(['', []]);
  });

  it('finds references by their titles, also in rows that have not been drawn', async () => {
    const town = defineModel({ name: 'town', title: 'name', fields: { name: { type: 'text' } } });
    const home = defineModel({ name: 'home', fields: { townId: { type: 'reference', to: () => town } } });
    const towns = arraySource(
      [
        { id: 1, name: 'Oslo' },
        { id: 2, name: 'Tromsø' },
      ],
      town,
    );
    const homes = people(200).map(({ id }) => ({ id, townId: id === 180 ? 2 : 1 }));
    const source = { ...arraySource(homes, home), related: () => towns };
    const grid = await findGrid({ source, columns: ['townId'] });
    await find(grid, 'troms');
    await until(() => isAt(grid, 'Tromsø'));
    expect(countOf(grid)).to.equal('1 of 1');
  });

  it('says when a source fails, and how much of it was searched', async () => {
    const { fetch } = spySource(people(10_050));
    let isDown = false;
    const source = { fetch: (query) => (isDown ? Promise.reject(new Error('It is down.')) : fetch(query)) };
    const grid = await findGrid({ source, columns: ['name'] });
    isDown = true;
    await find(grid, '1000');
    expect(wordsOf(grid, 'find-note')).to.equal('The rows could not be searched. It is down.');
    isDown = false;
    await pressIn(grid, 'Enter');
    expect(countOf(grid)).to.equal('1 of 2');
    expect(wordsOf(grid, 'find-note')).to.contain('first 10,000 rows');
  });
});
