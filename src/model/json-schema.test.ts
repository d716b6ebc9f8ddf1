import { expect } from 'chai';
import { z } from 'zod';
import { modelFromJsonSchema } from './index.js';

const codes = async (model, values) =>
  Object.entries(await model.validate(values)).map(([path, { code }]) => `${path} ${code}`);

describe('modelFromJsonSchema', () => {
  const model = modelFromJsonSchema({
    title: 'order',
    type: 'object',
    required: ['code', 'note', 'tags'],
    properties: {
      id: { type: 'integer', readOnly: true },
      code: { type: 'string', title: 'Order code', description: 'As printed', pattern: '\\d', minLength: 2 },
      note: { type: ['string', 'null'] },
      placed: { type: 'string', format: 'date-time' },
      state: { enum: ['open', 'paid', null], default: 'open' },
      price: { type: 'number', exclusiveMinimum: 0, multipleOf: 0.01 },
      tags: { type: 'array', items: { enum: ['gift'] } },
      home: { $ref: '#/$defs/address' },
      stops: { type: 'array', maxItems: 1, items: { $ref: '#/$defs/address' } },
    },
    $defs: {
      address: { type: 'object', required: ['city'], properties: { id: { type: 'string' }, city: { type: 'string' } } },
    },
  });

  it('maps types, labels and defaults', () => {
    expect(
      Object.values(model.fields)
        .map(({ type }) => type)
        .join(' '),
    ).to.equal('integer text text datetime enum number enum object list');
    expect(model.name).to.equal('order');
    expect(model.fields.id.generated).to.equal(true);
    expect(model.fields.code).to.include({ label: 'Order code', hint: 'As printed' });
    expect(model.defaults().state).to.equal('open');
  });

  it('keeps the meaning of the rules', async () => {
    expect(await codes(model, { code: 'a1b', price: 19.99, tags: [], home: { city: 'Oulu' } })).to.deep.equal([]);
    expect(await codes(model, { code: 'ab', price: 0, stops: [{}] })).to.deep.equal([
      'code pattern',
      'price above',
      'stops.0.city required',
    ]);
    expect(await codes(model, { price: 0.015 })).to.deep.equal(['code required', 'price multipleOf']);
  });

  it('reads what Zod writes', async () => {
    const made = modelFromJsonSchema(
      z.toJSONSchema(z.object({ mail: z.email(), age: z.int().max(150).nullable(), born: z.iso.date().optional() })),
    );
    expect(await codes(made, { mail: 'a@example.com', born: '2000-02-29' })).to.deep.equal([]);
    expect(await codes(made, { mail: 'a', age: 151 })).to.deep.equal(['mail email', 'age max']);
  });

  const $defs = { base: { required: ['name'], properties: { name: { type: 'string', title: 'Name', maxLength: 3 } } } };
  const base = { $ref: '#/$defs/base' };
  const own = { required: ['age'], properties: { age: { type: 'integer' }, name: { minLength: 2, maxLength: 9 } } };
  const extending = {
    'beside allOf': { allOf: [base], ...own },
    'within allOf': { allOf: [base, own] },
    'beside $ref': { ...base, ...own },
  };
  for (const [where, schema] of Object.entries(extending)) {
    it(`keeps the fields and rules of a base, with its own ${where}`, async () => {
      const made = modelFromJsonSchema({ $defs, ...schema });
      expect(made.fields.name).to.include({ label: 'Name', minLength: 2, maxLength: 3 });
      expect(await codes(made, {})).to.deep.equal(['name required', 'age required']);
    });
  }

  const inexpressible = [
    [{ allOf: [{ type: 'string' }, { type: 'number' }] }, 'several types'],
    [{ type: 'string', allOf: [{ pattern: 'a' }, { pattern: 'b' }] }, '"pattern"'],
    [{ oneOf: [{ type: 'string' }, { type: 'number' }] }, '"oneOf"'],
    [{ type: ['string', 'number'] }, 'several types'],
    [{ type: 'array', items: { type: 'number' } }, 'array of neither'],
    [{ $ref: 'other.json' }, 'not in this document'],
    [{ $ref: '#/constructor' }, 'not in this document'],
    [{ $ref: '#' }, 'contains itself'],
    [{ $ref: '#/properties/odd' }, 'contains itself'],
  ];
  for (const [odd, cause] of inexpressible) {
    it(`names the property that it cannot express: ${JSON.stringify(odd)}`, () => {
      expect(() => modelFromJsonSchema({ properties: { odd } }))
        .to.throw(cause)
        .with.property('message')
        .that.contains('"odd');
    });
  }
});
