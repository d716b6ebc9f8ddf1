import { expect } from 'chai';
import fc from 'fast-check';
import { keepsTheSourceContract, person, team } from '../../../test/support/contract.js';
import { failure, refusedFields } from '../../../test/support/failure.js';
import { defineModel } from '../../model/define-model.js';
import { DecimalSum } from '../memory/decimal-sum.js';
import { arraySource, functionSource, pagedByCursor, restSource } from '../index.js';

const ALL = { offset: 0, limit: 100 };
const note = defineModel({
  name: 'note',
  fields: { text: { type: 'text', required: true }, cost: { type: 'decimal' }, scan: { type: 'file' } },
});

describe('arraySource', () => {
  keepsTheSourceContract(() => {
    const teams = arraySource([], team);
    return { teams, people: arraySource([], person, { related: { teamCode: teams, guestOf: teams } }) };
  }, 500);

  it("leaves the user's array and objects alone, and reports each change", async () => {
    const items = Object.freeze([Object.freeze({ id: 5, text: 'a' }), Object.freeze({ text: 'b' })]);
    let latest;
    const source = arraySource(items, note, {
      onChange: (all) => {
        latest = all;
      },
    });
    expect(await source.get(5)).to.equal(items[0]);
    await source.update(6, { text: 'c' });
    await source.delete(5);
    await source.create({ text: 'd' });
    expect(latest.map(({ id, text }) => id + text)).to.deep.equal(['6c', '7d']);
  });

  it('works without a model', async () => {
    const source = arraySource(
      [
        { code: 'b', at: { n: 2 } },
        { code: 'a', at: { n: 10 } },
      ],
      undefined,
      { key: 'code' },
    );
    const { items } = await source.fetch({ ...ALL, sort: [{ path: 'at.n', direction: 'asc' }] });
    expect(items.map(({ code }) => code)).to.deep.equal(['b', 'a']);
    expect(await source.totals({ aggregates: [{ path: 'at.n', op: 'sum' }] })).to.eql({ count: 2, aggregates: [12] });
    expect(await source.update('a', { more: 1 })).to.include({ code: 'a', more: 1 });
    expect(await refusedFields(source.update('a', { code: 'z' }))).to.deep.equal({ code: 'readOnly' });
    expect((await arraySource(['z', 'y']).fetch(ALL)).items).to.deep.equal(['z', 'y']);
  });

  it("orders text by the query's locale, with numbers in natural order", async () => {
    const source = arraySource(
      ['z', 'ä', 'a10', 'a9'].map((text) => ({ text })),
      note,
    );
    const texts = async (locale) =>
      (await source.fetch({ ...ALL, locale, sort: [{ path: 'text', direction: 'asc' }] })).items.map((row) => row.text);
    expect(await texts('de')).to.deep.equal(['ä', 'a9', 'a10', 'z']);
    expect(await texts('sv')).to.deep.equal(['a9', 'a10', 'z', 'ä']);
  });

  it('groups all the spellings of a decimal together', async () => {
    const costs = ['9.5', '09.50', '0', '-0.0', '100', '100.00', '10', '0.10', '0.01', '1.0'];
    const source = arraySource(
      costs.map((cost) => ({ cost })),
      note,
    );
    const { items } = await source.distinct({ ...ALL, path: 'cost' });
    expect(items.map(({ value, count }) => `${value}×${count}`).join(' ')).to.equal(
      '0×2 0.01×1 0.10×1 1.0×1 9.5×2 10×1 100×2',
    );
  });

  it('gives a file an address that cannot run it, and frees that with the record', async () => {
    const source = arraySource([], note);
    const { id, scan } = await source.create({ text: 'a', scan: new Blob(['<script>'], { type: 'text/html' }) });
    const response = await fetch(scan.url);
    expect([response.headers.get('content-type'), await response.text()]).to.eql([
      'application/octet-stream',
      '<script>',
    ]);
    await source.delete(id);
    expect(await fetch(scan.url).catch(() => 'gone')).to.equal('gone');
  });

  it('says what is wrong with what it is given', async () => {
    expect(() => arraySource({})).to.throw('takes an array');
    expect(() => arraySource([{ id: 1 }, { id: 1 }])).to.throw('already has the key 1');
    expect(() => arraySource([null], note)).to.throw('Item 0 is null');
    const sort = [{ path: 'teamCode.name', direction: 'asc' }];
    await failure(arraySource([], person).fetch({ ...ALL, sort }), 'unsupported', 'related: { teamCode');
  });
});

describe('functionSource', () => {
  it('makes a repository of four functions, and sees changes that it did not make', async () => {
    let rows = [{ id: 2, text: 'b' }];
    const source = functionSource(
      {
        list: async () => rows,
        create: (values) => void rows.push({ id: 3, ...values }),
        update: (key, changes, version, record) => {
          rows = rows.map((row) => (row.id === key ? record : row));
        },
        delete: (key) => {
          rows = rows.filter((row) => row.id !== key);
        },
      },
      note,
    );
    expect(await source.create({ text: 'c' })).to.deep.equal({ id: 3, text: 'c' });
    expect(await source.update(2, { cost: '1.5' })).to.deep.equal({ id: 2, text: 'b', cost: '1.5' });
    expect(await refusedFields(source.create({}))).to.deep.equal({ text: 'required' });
    await source.delete(3);
    rows.push({ id: 1, text: 'a' });
    const page = await source.fetch({ offset: 0, limit: 1, sort: [{ path: 'text', direction: 'asc' }] });
    expect(page).to.deep.include({ items: [{ id: 1, text: 'a' }], total: 2 });
  });

  it('takes add for create', async () => {
    const api = {
      rows: [],
      list: () => api.rows,
      add(values) {
        this.rows.push({ id: 1, ...values });
      },
    };
    expect(await functionSource(api).create({ text: 'a' })).to.deep.equal({ id: 1, text: 'a' });
  });

  it('has only the operations that it is given, and passes their failures on', async () => {
    const source = functionSource({ list: () => [], create: () => Promise.reject(new Error('full')) });
    expect(source).not.to.have.any.keys('update', 'delete');
    expect((await source.create({}).catch((error) => error)).message).to.equal('full');
    await failure(functionSource({ list: () => ({}) }).fetch(ALL), 'invalid', 'must give an array');
  });
});

describe('restSource', () => {
  const answering = (answer, options) =>
    restSource('/api/', note, { fetch: async (...sent) => answer(...sent), ...options });

  it('sends the documented parameters, and fresh headers', async () => {
    const sent = [];
    const record = (url, { headers }) => {
      sent.push([decodeURIComponent(url), headers.get('token')]);
      return Response.json({ items: [] });
    };
    const source = answering(record, { headers: async () => ({ token: `t${sent.length}` }) });
    const sort = [
      { path: 'text', direction: 'asc' },
      { path: 'cost', direction: 'desc' },
    ];
    await source.fetch({ ...ALL, sort, filter: { path: 'cost', op: 'empty' } });
    await source.update(7, {}, 3);
    expect(sent).to.deep.equal([
      ['/api/note?offset=0&limit=100&sort=text,-cost&filter={"path":"cost","op":"empty"}', 't0'],
      ['/api/note/7?version=3', 't1'],
    ]);
  });

  it('turns every failure into an error with a code', async () => {
    await failure(answering(() => Promise.reject(new TypeError())).get(1), 'unavailable', 'cannot be reached');
    await failure(answering(() => new Response('<html>', { status: 502 })).get(1), 'unavailable', '502');
    await failure(answering(() => new Response('<html>')).get(1), 'unavailable', 'cannot be read');
    await failure(answering(() => Response.json({ message: 'Log in' }, { status: 401 })).get(1), 'forbidden', 'Log in');
    await failure(answering(() => Response.json([])).fetch(ALL), 'invalid', '"list" option');
  });

  it('maps an API that is paged by cursor, and walks on from the nearest cursor', async () => {
    const asked = [];
    const api = (url) => {
      const from = Number(new URLSearchParams(url.split('?')[1]).get('after'));
      asked.push(from);
      const data = Array.from({ length: Math.min(10, 35 - from) }, (_, index) => ({ id: from + index }));
      return Response.json({ data, more: from < 30 ? `${from + 10}` : null });
    };
    const list = pagedByCursor(async (after, query, get) => {
      const { data, more } = await get({ after });
      return { items: data, next: more };
    });
    const source = answering(api, { path: 'v2/notes', list });
    const page = await source.fetch({ offset: 18, limit: 4 });
    expect([page.items.map(({ id }) => id), page.total]).to.deep.equal([[18, 19, 20, 21], undefined]);
    expect(await source.fetch({ offset: 34, limit: 9 })).to.deep.equal({ items: [{ id: 34 }], total: 35 });
    await source.fetch({ offset: 11, limit: 1, filter: { path: 'cost', op: 'empty' } });
    expect(asked).to.deep.equal([0, 10, 20, 30, 0, 10]);
    expect(source.groups).to.equal(undefined);
  });
});

describe('DecimalSum', () => {
  it('adds any decimals exactly', () => {
    const decimals = fc.array(fc.tuple(fc.oneof(fc.bigInt(-(10n ** 15n), 10n ** 15n), fc.bigInt()), fc.nat(3)), {
      size: 'large',
    });
    const text = (units, places) =>
      `${units}`.replace(/\d+/, (digits) => {
        const padded = digits.padStart(places + 1, '0');
        return places ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded;
      });
    const check = (values) => {
      const places = Math.max(0, ...values.map(([, each]) => each));
      const exact = values.reduce((total, [units, each]) => total + units * 10n ** BigInt(places - each), 0n);
      expect(`${values.reduce((sum, value) => sum.add(text(...value)), new DecimalSum())}`).to.equal(
        text(exact, places),
      );
    };
    fc.assert(fc.property(decimals, check), { seed: 6 });
  });

  it('rounds an average half away from zero, and refuses what is no decimal', () => {
    expect(new DecimalSum().add('-1').average(32)).to.equal('-0.0313');
    expect(new DecimalSum(2).add(0.1).add(0.2).average(2)).to.equal('0.150000');
    expect(() => new DecimalSum().add('1,5')).to.throw('"1,5" is not a decimal');
  });
});
