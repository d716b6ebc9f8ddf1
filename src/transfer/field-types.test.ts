import { expect } from 'chai';
import { shift, shifts } from '../../test/support/field-types.js';
import { defineFieldType, defineModel } from '../model/index.js';
import { parseCsv, writeCsv } from './csv/index.js';
import { parseXlsx, writeXlsx } from './xlsx/index.js';

const types = { id: 'integer', starts: 'time', lasts: 'duration', phone: 'phone', extra: 'json' };
const columns = Object.entries(types).map(([header, type]) => ({ header, type }));
const scalars = ['', 'true', '=1+1', -5, true, [1, 'a;b']];
const items = [...shifts(), ...scalars.map((extra, at) => ({ ...shifts()[0], id: at + 4, starts: '00:00', extra }))];

describe("time, json and an application's types in files", () => {
  it('writes them as they are shown, and reads them back', async () => {
    expect(await (await writeCsv({ columns, items })).text()).to.contain('1,13:45,1h 30m,"555 123 456","{""tags""');
    for (const locale of ['en', 'de']) {
      const options = { model: shift, locale };
      expect((await parseCsv(await writeCsv({ columns, items }, options), options)).items).to.eql(items);
      expect((await parseXlsx(await writeXlsx({ columns, items }, options), options)).items).to.eql(items);
    }
  });

  it('reads times as other programs write them', async () => {
    const text = 'id,starts\n1,2:30\n2,2:30 PM\n3,14:30:00\n4,1899-12-30 08:15:00\n5,25:00\n6,2026-01-31 08:15';
    const { items, problems } = await parseCsv(text, { model: shift });
    expect(items.map(({ starts }) => starts)).to.eql(['02:30', '14:30', '14:30', '08:15']);
    expect(problems.map(({ line }) => line)).to.eql([6, 7]);
  });

  it('loses only the row that cannot be read, and says why', async () => {
    const text = 'lasts,extra\nboom,1\nsoon,1\n2h,{\n2h,[12345678901234567890]\n2h,1';
    const { items, problems } = await parseCsv(text, { model: shift });
    expect(items).to.eql([{ lasts: 120, extra: 1 }]);
    expect(problems).to.have.length(4);
    expect(problems[0].message).to.contain('"parse" of the field type "duration" failed on "boom": It blew up.');
  });

  it('does not guess at a unit that only format knows', async () => {
    defineFieldType('cents', { base: 'integer', format: (cents) => `$${cents / 100}` });
    const model = defineModel({ name: 'sale', fields: { price: { type: 'cents' } } });
    expect((await parseCsv('id,price\n1,$12\n2,1200', { model })).items).to.eql([{ id: 2, price: 1200 }]);
  });
});
