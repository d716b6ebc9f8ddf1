import { expect } from 'chai';
import { order, ORDERS } from '../../test/support/orders.js';
import { decimal, defineModel } from './index.js';

const modelOf = (fields) => defineModel({ name: 'thing', fields });

describe('decimal', () => {
  it('is exact, and rounds halves away from zero', () => {
    expect(decimal.add(0.1, '0.2', 1e-7)).to.equal('0.3000001');
    expect(decimal.subtract('9007199254740993', '0.01')).to.equal('9007199254740992.99');
    expect(decimal.multiply('19.99', 3, '-0.5')).to.equal('-29.985');
    expect(['1.005', '-1.005', '-0.004', 2].map((each) => decimal.round(each, 2))).to.eql([
      '1.01',
      '-1.01',
      '0.00',
      '2.00',
    ]);
    expect([decimal.divide(2, 3, 4), decimal.divide('1', '-0.08', 0)]).to.eql(['0.6667', '-13']);
    expect([decimal.compare('10', '9.99'), decimal.compare('1.0', 1), decimal.compare(null, -5)]).to.eql([1, 0, -1]);
  });

  it('has rules for empty values, and refuses what is no number', () => {
    expect([decimal.add(null, '1.50'), decimal.subtract('', 2), decimal.sum([])]).to.eql(['1.50', '-2', '0']);
    expect([decimal.multiply(2, null), decimal.divide(1, '0.0', 2), decimal.round(undefined)]).to.eql([
      null,
      null,
      null,
    ]);
    for (const bad of ['1,5', Infinity, [1]]) expect(() => decimal.add(bad)).to.throw('is not a decimal');
    expect(() => decimal.divide(1, 3)).to.throw('A scale is a whole number');
  });

  it('agrees with whole cents', () => {
    for (let step = 1; step < 500; step++) {
      const [a, b] = [((step * 7919) % 20011) - 10000, ((step * 104729) % 997) + 1];
      const [x, y] = [a, b].map((cents) => (cents / 100).toFixed(2));
      expect(decimal.add(x, y)).to.equal(((a + b) / 100).toFixed(2));
      expect(decimal.divide(decimal.multiply(x, y), y, 2)).to.equal(x);
    }
  });
});

describe('computed fields', () => {
  it('depend on rows and on each other in any order, and leave the record alone', () => {
    const { total, goods, lines } = order.compute(ORDERS[0]);
    expect([total, goods, lines[0].total]).to.eql(['9.30', '0.30', '0.30']);
    expect(order.compute({}).total).to.equal('0.00');
    expect(order.defaults()).not.to.have.property('total');
  });

  it('let a row read a total over all the rows', () => {
    const of = modelOf({
      n: { type: 'integer' },
      share: { type: 'number', scale: 2, compute: (row, all) => row.n / all.sum },
    });
    const sum = { type: 'integer', compute: ({ rows }) => decimal.sum(rows.map(({ n }) => n)) };
    const { rows } = modelOf({ rows: { type: 'list', of }, sum }).compute({ rows: [{ n: 1 }, { n: 2 }] });
    expect(rows.map(({ share }) => share)).to.eql([0.33, 0.67]);
  });

  it('name the field of a cycle, a throw or a wrong type', async () => {
    const circular = modelOf({
      a: { type: 'text', compute: ({ b }) => b },
      b: { type: 'text', compute: ({ a }) => a },
    });
    expect(() => circular.compute({}))
      .to.throw('"a" → "b" → "a"')
      .with.property('code', 'cycle');
    expect(() => modelOf({ n: { type: 'integer', compute: () => 1.5 } }).compute({})).to.throw(/"n".*no integer/);
    const errors = await modelOf({ x: { type: 'text', visible: (record) => record.no.such } }).validate({});
    expect(errors.x.params.message).to.contain('"visible" of the field "x"');
  });
});

describe('conditions', () => {
  it('leave the flags of a field booleans', () => {
    const { tracking, freight, total } = order.fields;
    expect([tracking.required, freight.readOnly, total.readOnly]).to.eql([false, false, true]);
  });

  it('are validated', async () => {
    expect(await order.validate({ country: 'CA' })).to.eql({});
    expect(await order.validate({ country: 'US', shipped: true, carrier: 'Ship' })).to.eql({
      zip: { code: 'required' },
      carrier: { code: 'enum' },
      tracking: { code: 'required' },
    });
  });

  it('are refused where they make no sense', () => {
    const compute = () => 1;
    expect(() => modelOf({ id: { type: 'integer', compute } })).to.throw('cannot be computed');
    expect(() => modelOf({ id: { type: 'text', visible: compute } })).to.throw('is the key');
    expect(() => modelOf({ n: { type: 'integer', compute, default: 0 } })).to.throw('cannot have "default"');
    expect(() => modelOf({ to: { type: 'reference', to: 'self', copy: { no: 'id' } } })).to.throw('copies into "no"');
  });
});
