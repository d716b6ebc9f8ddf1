import { expect } from 'chai';
import { defineModel } from '../model/index.js';
import { parseCsv, writeCsv } from '../transfer/csv/index.js';
import { parseXlsx, writeXlsx } from '../transfer/xlsx/index.js';
import { errorMessage } from './error-messages.js';
import { formatValue } from './formats.js';
import { movePoint, parseStyled } from './number-style.js';

const model = defineModel({
  name: 'part',
  fields: {
    year: { type: 'integer', noGrouping: true, min: 1900 },
    share: { type: 'decimal', percent: true, scale: 3, max: 0.5 },
    weight: { type: 'number', unit: 'kilogram' },
    power: { type: 'number', unit: 'kWh' },
    price: { type: 'integer', currency: 'CHF' },
  },
});
const shown = (name, value, locale = 'en') => formatValue(value, model.fields[name], locale).replace(/\s/g, ' ');

describe('the style of a number', () => {
  it('is shown as the model says, also in its errors', async () => {
    expect([shown('year', 1998), shown('share', '0.155', 'de')]).to.deep.equal(['1998', '15,5 %']);
    expect([shown('weight', 1200.5), shown('power', 3)]).to.deep.equal(['1,200.5 kg', '3 kWh']);
    const errors = await model.validate({ year: 1800, share: '0.6' });
    const messages = Object.entries(errors).map(([path, error]) => errorMessage(error, 'en', model, path));
    expect(messages).to.deep.equal(['Enter 1900 or more.', 'Enter 50% or less.']);
  });

  it('is read back as it is shown, in any language', () => {
    for (const locale of ['en', 'de', 'fr', 'fi', 'tr', 'ja', 'ar', 'ar-EG']) {
      for (const style of [{ percent: true }, { unit: 'kilogram' }, { unit: 'day' }, { unit: 'm3' }]) {
        for (const value of ['0.07', '-12.345', '1234']) {
          const text = formatValue(value, { type: 'decimal', ...style }, locale);
          expect(Number(parseStyled(text, style, locale)), `${locale} ${text}`).to.equal(Number(value));
        }
      }
    }
  });

  it('moves the point exactly, and refuses another unit', () => {
    expect([movePoint('0.07', 2), movePoint('-1.5', 2), movePoint('7', -2)]).to.deep.equal(['7', '-150', '0.07']);
    expect(parseStyled('5 lb', { unit: 'kilogram' }, 'en')).to.equal(undefined);
    expect(parseStyled('5 MW', { unit: 'mW' }, 'en')).to.equal(undefined);
  });

  it('refuses two signs', () => {
    const fields = { size: { type: 'number', unit: 'meter', percent: true } };
    expect(() => defineModel({ name: 'it', fields })).to.throw('cannot have both "unit" and "percent"');
  });

  it('is imported with or without its sign', async () => {
    const csv = 'share;weight;price\n15,5 %;1.200,5 kg;CHF 12\n0,2;3;4\n1%;3 lb;4';
    const { items, problems } = await parseCsv(csv, { model, locale: 'de' });
    expect(items.slice(0, 2)).to.deep.equal([
      { share: '0.155', weight: 1200.5, price: 12 },
      { share: '0.200', weight: 3, price: 4 },
    ]);
    expect(problems.map(({ value }) => value)).to.deep.equal(['3 lb']);
  });

  it('refuses the bare numbers of a column that seems to count in percent', async () => {
    const { items, problems } = await parseCsv('share,price\n15,1\n0.5,2\n0,3\n150%,4', { model });
    expect(items.map(({ share }) => share)).to.deep.equal(['0.000', '1.500']);
    expect(problems.map(({ value }) => value)).to.deep.equal(['15', '0.5']);
    expect(problems[0].message).to.contain('percent sign');
  });

  it('is exported as a percentage, which comes back the same', async () => {
    const items = [{ share: '0.155' }, { share: '-0.001' }, { share: '1.500' }];
    const table = { columns: [{ header: 'share', type: 'decimal', scale: 3, percent: true }], items };
    const [csv, xlsx] = [await writeCsv(table, { locale: 'de' }), await writeXlsx(table)];
    expect(await csv.text()).to.equal('share\r\n15,5%\r\n-0,1%\r\n150,0%\r\n');
    expect((await parseCsv(csv, { model, locale: 'de' })).items).to.deep.equal(items);
    expect((await parseXlsx(xlsx, { model })).items).to.deep.equal(items);
    expect((await parseXlsx(xlsx)).items[0]).to.deep.equal({ share: '15.5%' });
  });
});
