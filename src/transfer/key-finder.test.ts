import { expect } from 'chai';
import { arraySource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { KeyFinder } from './key-finder.js';

/** The keys that each text finds among records with these titles, from a source that sends two rows at a time. */
async function find(type, titles, texts) {
  const model = defineModel({ name: 'room', title: 'title', fields: { title: { type } } });
  const records = titles.map((title) => ({ title }));
  const store = arraySource(records, model);
  const finder = new KeyFinder(model, { fetch: (query) => store.fetch({ ...query, limit: Math.min(2, query.limit) }) });
  await finder.load(texts);
  return texts.map((text) => finder.keysOf(text));
}

describe('finding a key by its title', () => {
  it('goes by exact title, any case, key, and title with key', async () => {
    const found = await find('text', ['Hall', 'Lab', 'Lab', 'Attic'], ['Attic', 'hALL', 'Lab', 'Lab (#3)', '2', '9']);
    expect(found).to.deep.equal([[4], [1], [2, 3], [3], [2], []]);
  });

  it('finds titles that are numbers, and passes over texts that are none', async () => {
    expect(await find('integer', [101, 102], ['102', 'Hall', '1'])).to.deep.equal([[2], [], [1]]);
  });
});
