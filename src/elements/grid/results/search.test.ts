import { expect } from '@open-wc/testing';
import { fieldInForm } from '../../../../test/support/form-suite.js';
import { columnTexts, gridWith } from '../../../../test/support/grid.js';
import { type, until } from '../../../../test/support/input.js';
import { arraySource } from '../../../data/index.js';
import '../../fields/index.js';

const items = [
  { id: 10248, name: 'Denver International Airport', city: 'Denver', note: 'sao paulo' },
  { id: 10249, name: 'Congonhas', city: 'São Paulo', note: '' },
  { id: 10250, name: 'Große Straße', city: 'İstanbul', note: '' },
];
const columns = [{ path: 'id' }, { path: 'name' }, { path: 'city' }, { path: 'note', hidden: true }];
const marked = () =>
  [...(CSS.highlights.get('x-match') ?? [])]
    .map(({ startContainer, startOffset, endOffset }) => startContainer.data.slice(startOffset, endOffset))
    .sort()
    .join('|');

describe('searching', () => {
  for (const [name, data] of Object.entries({ 'an array': { items }, 'a source': { source: arraySource(items) } })) {
    it(`finds and marks words across the visible columns of ${name}`, async () => {
      const grid = await gridWith({ ...data, columns, lang: 'tr' });
      for (const [search, found, marks] of [
        ['paulo congo sao', 'Congonhas', 'Congo|Paulo|São'],
        ['airport 10248', 'Denver International Airport', '10.248|Airport'],
        ['istanbul strasse', 'Große Straße', 'Straße|İstanbul'],
      ]) {
        grid.search = search;
        await grid.whenSettled();
        expect(columnTexts(grid, 'name')).to.eql([found]);
        await until(() => marked().replace(/10\D?248/, '10.248') === marks);
      }
      grid.search = '';
      await until(() => marked() === '');
    });

    it(`finds and marks words in a combo box over ${name}`, async () => {
      const { field } = await fieldInForm('x-combo-box', data);
      field.focus();
      await type('airport denv');
      await until(() => marked() === 'Airport|Denv');
      expect(field.shadowRoot.querySelectorAll('[role=option]')).to.have.length(1);
      field.remove();
      expect(marked()).to.equal('');
    });
  }

  it('asks a source of the application’s for the whole text', async () => {
    const whole = arraySource(items);
    const grid = await gridWith({ source: { fetch: (query) => whole.fetch(query) }, columns: [{ path: 'name' }] });
    grid.search = 'denver int';
    await grid.whenSettled();
    expect(grid.query.filter).to.eql({ or: [{ path: 'name', op: 'contains', value: 'denver int' }] });
  });
});
