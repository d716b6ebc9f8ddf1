import { expect } from 'chai';
import fc from 'fast-check';
import { failure } from '../../../test/support/failure.js';
import { customer, list, order, sourcesAt } from '../../../test/support/json-server-sources.js';
import { useJsonServer } from '../../../test/support/json-server.js';
import { defineModel } from '../../model/index.js';
import { planImport } from '../../transfer/import/index.js';
import { restSource } from '../index.js';
import { findPosition } from '../sources/position.js';
import { fetchAll } from '../sources/small-sets.js';
import { readCapped } from './list-pages.js';

const ids = ({ items }) => items.map(({ id }) => id);
const FIRST = { offset: 0, limit: 5 };

describe('restSource over json-server', () => {
  const api = useJsonServer();
  let orders;
  let customers;
  before(() => {
    ({ orders, customers } = sourcesAt(api.url));
  });

  it('reads the total from a header, and any range from numbered pages', async () => {
    const page = await orders.fetch({ offset: 48, limit: 60 });
    expect([page.total, page.items.length, page.items[0].id]).to.deep.equal([260, 60, 49]);
    expect(api.requests).to.deep.equal([1, 2, 3].map((number) => `GET /orders?_page=${number}&_limit=50`));
    expect(await orders.fetch({ offset: 0, limit: 0 })).to.deep.equal({ items: [], total: 260 });
    expect(await fetchAll(orders)).to.have.length(260);
  });

  it('sends the sort, the conditions and the search that the API has', async () => {
    const search = { or: ['title', 'note'].map((path) => ({ path, op: 'contains', value: 'fragile' })) };
    const conditions = [
      { path: 'state', op: 'in', value: ['paid'] },
      { path: 'customerId', op: 'in', value: [2, 8] },
      { path: 'amount', op: 'le', value: 40 },
    ];
    const sort = [{ path: 'amount', direction: 'desc' }];
    expect(ids(await orders.fetch({ ...FIRST, sort, filter: { and: [...conditions, search] } }))).to.deep.equal([
      38, 32, 8, 2,
    ]);
    expect(api.requests).to.deep.equal([
      'GET /orders?state=paid&customerId=2&customerId=8&amount_lte=40&q=fragile&_sort=amount&_order=desc&_page=1&_limit=5',
    ]);
  });

  const atLeast = (value) => ({ path: 'amount', op: 'ge', value });
  const lacking = {
    'an operator': [{ filter: { path: 'amount', op: 'gt', value: 258 } }, [259, 260]],
    not: [{ filter: { not: atLeast(3) } }, [1, 2]],
    'two conditions for one parameter': [{ filter: { and: [atLeast(5), atLeast(259)] } }, [259, 260]],
    'several values': [{ filter: { path: 'state', op: 'in', value: ['late', 'open'] } }, [1, 3, 4, 6, 7]],
    'no values': [{ filter: { path: 'customerId', op: 'in', value: [] } }, []],
    'a sort': [{ sort: [{ path: 'customerId.name', direction: 'desc' }] }, [30, 60, 90, 120, 150]],
  };
  for (const [what, [query, expected]] of Object.entries(lacking)) {
    it(`answers rightly where the API lacks ${what}`, async () => {
      expect(ids(await orders.fetch({ ...FIRST, ...query }))).to.deep.equal(expected);
      expect(api.requests.join()).not.to.match(/undefined|_sort/);
    });
  }

  it('finds records by their keys where the API has no such filter', async () => {
    expect(ids(await customers.fetch({ ...FIRST, filter: { path: 'id', op: 'in', value: [9, 99, 3] } }))).to.deep.equal(
      [3, 9],
    );
    expect(api.requests).to.have.members(['GET /customers/9', 'GET /customers/99', 'GET /customers/3']);
  });

  it('refuses at once what the API lacks, if the records are many', async () => {
    const events = restSource(api.url, customer, { path: 'events', list, maxPageSize: 50, supports: {} });
    await failure(
      events.fetch({ ...FIRST, filter: { path: 'name', op: 'empty' } }),
      'unsupported',
      'cannot filter by "name"',
    );
    expect(api.requests).to.have.length(1);
  });

  it('imports by titles and keys that the API cannot filter by', async () => {
    const file = 'Title,Customer\nOrder 7,customer 12\nFresh,Customer 3\nLost,Nobody';
    const plan = await planImport(orders, file, { mode: 'both', matchBy: ['title'] });
    expect(await plan.run()).to.include({ added: 1, updated: 1, refused: 1 });
    expect(api.stored('orders', 7)).to.deep.include({ customerId: 12, legacy: { kept: true } });
    expect(api.requests.join()).not.to.contain('undefined');
  });

  it('keeps what it supports within a scope', () => {
    expect(orders.scoped({ filter: atLeast(3) }).supports).to.equal(orders.supports);
  });

  it('sends no filter of its own to find where a record is', async () => {
    for (const supports of [orders.supports, undefined]) {
      expect(await findPosition(sourcesAt(api.url, { supports }).orders, {}, { id: 200 }, 'id')).to.equal(undefined);
    }
    expect(api.requests).to.deep.equal([]);
  });

  it('erases nothing with PUT, not even what someone else has just written', async () => {
    const before = structuredClone(api.stored('orders', 2));
    api.stored('orders', 2).amount = 77;
    const saved = await orders.update(2, { note: null, address: { city: 'Turku' } });
    const expected = { ...before, amount: 77, note: null, address: { city: 'Turku', geo: [65, 25] } };
    expect([saved, api.stored('orders', 2)]).to.deep.equal([expected, expected]);
    expect(api.requests).to.deep.equal(['GET /orders/2', 'PUT /orders/2']);
    await failure(orders.update(2, { amount: 5 }, undefined, { expected: { amount: 2 } }), 'conflict');
    await failure(orders.update(999, { note: 'x' }), 'not-found');
  });

  it('loses neither of two changes to one record that it is given at once', async () => {
    await Promise.all([orders.update(3, { note: 'both' }), sourcesAt(api.url).orders.update(3, { amount: 33 })]);
    expect(api.stored('orders', 3)).to.include({ note: 'both', amount: 33 });
  });
});

describe('restSource over other APIs', () => {
  const note = defineModel({ name: 'note', version: 'version', fields: { text: { type: 'text' } } });
  const over = (fetch, options = {}) =>
    restSource('/v1', note, { fetch: async (...sent) => fetch(...sent), ...options });
  const problem = (status, body) => () =>
    new Response(JSON.stringify(body), { status, headers: { 'content-type': 'application/problem+json' } });

  it('goes by the status where a code is the API’s own, and shows a title', async () => {
    await failure(over(problem(409, { code: 'E_STALE', title: 'Out of date' })).get(1), 'conflict', 'Out of date');
    const error = await over(problem(422, { fields: { text: ['Too rude'] } }))
      .create({})
      .catch((thrown) => thrown);
    expect(error.fields).to.deep.equal({ text: { code: 'custom', params: { message: 'Too rude' } } });
  });

  it('puts back long numbers as they came, under the tag that it read', async () => {
    const stored = '{"id":1,"version":3,"text":"a","ref":9007199254740993,"as text":"12345678901234567890"}';
    const puts = [];
    const source = over(
      (_url, { method, body, headers }) => {
        if (method) puts.push([body, headers.get('if-match')]);
        return new Response(body ?? stored, { headers: { etag: '"v3"' } });
      },
      { updateMethod: 'PUT' },
    );
    await source.update(1, { text: 'b' }, 3);
    await failure(source.update(1, { text: 'c' }, 2), 'conflict');
    expect(puts).to.deep.equal([[stored.replace('"a"', '"b"'), '"v3"']]);
  });

  it('puts nothing if the record comes in an envelope', async () => {
    const source = over(() => Response.json({ data: { id: 1 } }), { updateMethod: 'PUT' });
    await failure(source.update(1, { text: 'b' }), 'invalid', 'would erase');
  });

  it('names an option that is wrong', () => {
    const making = (options) => () => restSource('/v1', order, options);
    expect(making({ supports: { sort: ['titel'] } })).to.throw('"titel"');
    expect(making({ supports: { filter: { title: ['like'] } } })).to.throw('"like"');
    expect(making({ maxPageSize: 0 })).to.throw('"maxPageSize"');
    expect(making({ updateMethod: 'POST' })).to.throw('"updateMethod"');
  });

  it('reads any range from pages of any size', async () => {
    const check = async (count, size, offset, limit, hasTotal) => {
      const rows = Array.from({ length: count }, (_, at) => at);
      const read = async (range) => {
        expect([range.offset % range.limit, range.limit <= size]).to.deep.equal([0, true]);
        return { items: rows.slice(range.offset, range.offset + range.limit), total: hasTotal ? count : undefined };
      };
      expect((await readCapped(read, { offset, limit }, size)).items).to.deep.equal(rows.slice(offset, offset + limit));
    };
    const small = fc.nat(30);
    await fc.assert(fc.asyncProperty(small, fc.integer({ min: 1, max: 9 }), small, small, fc.boolean(), check), {
      seed: 1,
    });
  });
});
