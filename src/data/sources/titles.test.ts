import { expect } from 'chai';
import { TitleCache } from './titles.js';

function setUp(answer = (keys) => keys.filter((id) => id > 0).map((id) => ({ id, name: `Title ${id}` }))) {
  const seen = { queries: [], loads: 0 };
  const fetch = async ({ filter }) => {
    seen.queries.push(filter);
    return { items: answer(filter.value) };
  };
  return { seen, titles: new TitleCache({ fetch }, () => seen.loads++, { title: 'name' }) };
}

describe('TitleCache', () => {
  it('fetches the keys of one tick together, and each only once', async () => {
    const { seen, titles } = setUp();
    expect([1, 2, 1, -3].map((key) => titles.get(key))).to.deep.equal(Array(4).fill(undefined));
    await titles.whenLoaded();
    expect([1, 2, -3].map((key) => titles.get(key))).to.deep.equal(['Title 1', 'Title 2', '-3']);
    await titles.whenLoaded();
    expect(seen).to.deep.equal({ queries: [{ path: 'id', op: 'in', value: [1, 2, -3] }], loads: 1 });
  });

  it('shows the key when the source fails, and does not ask again', async () => {
    const { seen, titles } = setUp(() => expect.fail('down'));
    titles.get(1);
    await titles.whenLoaded();
    expect(titles.get(1)).to.equal('1');
    expect(seen.queries).to.have.length(1);
  });

  it('can be looked into without a request, and can leave a missing title blank', async () => {
    const titles = new TitleCache({ fetch: async () => ({ items: [] }) }, () => {}, { blank: true });
    titles.peek(1);
    titles.get(2);
    await titles.whenLoaded();
    expect([titles.peek(1), titles.peek(2)]).to.deep.equal([undefined, '']);
  });

  it('keeps queries short, and forgets the titles that were used longest ago', async () => {
    const { seen, titles } = setUp();
    for (let key = 1; key <= 5000; key++) titles.get(key);
    await titles.whenLoaded();
    titles.get(1);
    titles.get(5001);
    await titles.whenLoaded();
    expect(seen.queries).to.have.length(51);
    expect([titles.get(1), titles.get(2)]).to.deep.equal(['Title 1', undefined]);
  });
});
