import assert from 'node:assert/strict';
import { pivotsLikeTheReference, sale, sales } from '../../../test/support/pivot.js';
import { groupFormatter } from '../../i18n/figures/labels.js';
import { defineModel } from '../../model/index.js';
import { restHandler } from '../../server/index.js';
import { arraySource, restSource } from '../index.js';
import { readCube } from './read-cube.js';

const records = sales(150);

/** Each outermost row's value and figures, over all columns. */
async function linesOf(items, query) {
  const { rows, columns, cell } = await readCube({ items }, query);
  return rows.root.children.map((row) => [row.value, ...cell(row, columns.root).values]);
}

describe('a pivot of an array', () => {
  pivotsLikeTheReference(records, () => arraySource(records, sale), 60);

  it('infers types, adds decimals exactly, and puts what is empty or no date last', async () => {
    const items = [
      { on: '2026-02-30', sum: '0.10', id: 9007199254740993n },
      { on: new Date(2026, 1, 3), sum: 0.2, id: 9007199254740992n },
      { on: '2025-11-01', sum: 'n/a' },
      { on: 'soon', sum: '90071992547409931.01' },
      { on: '', sum: '90071992547409931.02' },
      null,
    ];
    assert.deepEqual(await linesOf(items, { rows: 'on:month', values: 'sum:sum, median:sum, distinct:id, count' }), [
      ['2025-11-01', null, null, 0, 1],
      ['2026-02-01', '0.30', '0.15', 2, 2],
      [null, '180143985094819862.03', '90071992547409931.015', 0, 3],
    ]);
  });

  it('puts a day or a month that does not exist with the last before it, and equal Dates together', async () => {
    const dates = ['2026-01-00', '2026-00-15', '2025-13-00', '2025-13-07', '2026-01-99', '2026-01-0x', '2026-1-5'];
    const items = dates.map((on) => ({ on, at: new Date(on.length * 3.7e6) }));
    assert.deepEqual(await linesOf(items, { rows: 'on:month', values: 'count' }), [
      ['2025-12-01', 4],
      ['2026-01-01', 2],
      [null, 1],
    ]);
    const byInstant = await linesOf(items, { rows: 'at', values: 'count' });
    assert.deepEqual(
      byInstant.map(([, count]) => count),
      [1, 6],
    );
    await assert.rejects(readCube({ items: [{ on: 'a' }, { on: ['a'] }] }, { rows: 'on' }), /several values/);
  });

  it('filters items by a function, and has a grand total without any', async () => {
    const query = { rows: 'city', values: 'count,sum:units' };
    assert.deepEqual(await linesOf(records, { ...query, filter: ({ id }) => id === 1 }), [
      [records[0].city || null, 1, records[0].units],
    ]);
    const { rows, columns, cell } = await readCube({ items: [] }, query);
    assert.deepEqual(cell(rows.root, columns.root), { count: 0, values: [0, null] });
  });

  it('filters by the types that items show, also in fields that it does not group by', async () => {
    const items = [
      { shop: 'a', price: '9.45', at: '2026-01-01T00:30:00+02:00' },
      { shop: 'b', price: '9.6', at: '2025-12-31T23:30:00-02:00' },
    ];
    for (const filter of [
      { path: 'price', op: 'gt', value: '9.5' },
      { path: 'at', op: 'ge', value: '2026-01-01T00:00:00.000Z' },
    ]) {
      assert.deepEqual(await linesOf(items, { rows: 'shop', filter }), [['b']]);
    }
  });

  it('has no figures or ranges of a field with several values', async () => {
    const items = [{ id: 1, tags: [1, 2] }];
    const tag = defineModel({ name: 'tag', fields: {} });
    const model = defineModel({ name: 'post', fields: { tags: { type: 'reference', to: () => tag, multiple: true } } });
    for (const query of [{ values: 'sum:tags' }, { values: 'distinct:tags' }, { rows: 'tags:10' }]) {
      for (const given of [{ items }, { items, model }]) await assert.rejects(readCube(given, query), /holds several/);
    }
  });

  it('refuses too many columns by name, without reading on', async () => {
    let reads = 0;
    const items = Array(100_000).fill({
      get serial() {
        return reads++;
      },
    });
    await assert.rejects(readCube({ items }, { columns: 'city,serial' }), {
      code: 'limit',
      message: /"serial" has too many values.* 1,000 columns/,
      fields: { serial: { code: 'limit', params: { what: 'columns', max: 1000 } } },
    });
    assert.ok(reads < 3000);
  });

  it('stops when it is aborted', async () => {
    const signal = AbortSignal.abort(new Error('Enough.'));
    await assert.rejects(readCube({ items: records }, { rows: 'city' }, { signal }), /Enough/);
  });

  it('names what is wrong with a query', async () => {
    for (const [query, message] of [
      [{ values: 'total' }, /as in "sum:total", not "total"/],
      [{ values: 'median:city' }, /no median of "city"/],
      [{ rows: 'city:year' }, /"city" holds text values/],
      [{ rows: 'total:0' }, /"total" can be grouped by .* not by 0/],
      [{ rows: 'placed:day', timeZone: 'Mars/Base' }, /"Mars\/Base" is not a time zone/],
      [{ rows: 'town' }, /no field "town"/],
    ]) {
      await assert.rejects(readCube({ source: arraySource(records, sale) }, query), { code: 'invalid', message });
    }
    await assert.rejects(readCube({ items: [{ tags: ['a'] }] }, { rows: 'tags' }), /"tags", which holds several/);
  });

  it('labels periods and ranges', () => {
    const label = (by, value, look = {}, locale = 'en-GB') => groupFormatter({ by }, look, locale)(value);
    assert.equal(label('quarter', '2026-10-01'), 'Q4 2026');
    assert.equal(label('month', '2026-03-01', {}, 'de'), 'März 2026');
    assert.match(label('week', '2025-12-29'), /^29 Dec 2025\s–\s4 Jan 2026$/);
    assert.equal(label(10, 20, { type: 'integer' }), '20 to 29');
    assert.equal(label(0.5, '1.5', { type: 'decimal', currency: 'EUR' }), '€1.5 to under €2');
  });
});

describe('a pivot through a handler', () => {
  const store = arraySource(records, sale);
  const served = (source, authorize = () => true) => {
    const handle = restHandler({ sources: [source], authorize });
    return restSource('http://localhost/api', sale, { fetch: (url, init) => handle(new Request(url, init)) });
  };

  it('keeps to the rows of the grant, and refuses its hidden fields', async () => {
    const source = served(store, () => ({ filter: { path: 'id', op: 'le', value: 3 }, hidden: ['total'] }));
    const { cells } = await source.pivot({ values: [{ path: 'id', op: 'sum' }] });
    assert.deepEqual(cells, [{ row: [], column: [], count: 3, values: [6] }]);
    for (const query of [
      { rows: 'total:10' },
      { columns: 'total' },
      { values: 'median:total' },
      { filter: { path: 'total', op: 'empty' } },
    ]) {
      await assert.rejects(readCube({ source }, query), { code: 'forbidden' });
    }
  });

  it('does not pass by the totals that an application has replaced or removed', async () => {
    for (const own of [{ totals: (query) => store.totals(query) }, { groups: undefined }]) {
      await assert.rejects({ ...store, ...own }.pivot({}), { code: 'unsupported' });
      await assert.rejects(served({ ...store, ...own }).pivot({}), { code: 'unsupported' });
    }
  });

  it('says that a source or an older server cannot aggregate', async () => {
    const answering = (body, init) =>
      restSource('http://localhost/api', sale, { fetch: async () => Response.json(body, init) });
    const refusal = { status: 400, headers: { 'content-type': 'application/problem+json' } };
    for (const source of [
      { fetch: store.fetch },
      answering({ code: 'unsupported', detail: '"sale" has no view "pivot".' }, refusal),
      answering({ items: records, total: records.length }),
    ]) {
      await assert.rejects(readCube({ source }, { rows: 'city' }), {
        code: 'unsupported',
        message: /cannot aggregate/,
      });
    }
  });
});
