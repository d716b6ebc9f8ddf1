import { expect } from 'chai';
import fc from 'fast-check';
import * as v from 'valibot';
import { z } from 'zod';
import { defineModel } from './index.js';

const modelOf = (field, rest = {}) => defineModel({ name: 'thing', fields: { value: field }, ...rest });
const codeOf = async (field, value) => (await modelOf(field).validate({ value })).value?.code;
const address = defineModel({ name: 'address', fields: { city: { type: 'text', required: true } } });
const country = defineModel({ name: 'country', key: 'code', fields: { code: { type: 'text' } } });
const png = new File(['1234'], 'a.PNG', { type: 'image/png' });

describe('defineModel', () => {
  it('adds a generated key and version, and requires a declared key', () => {
    const { fields } = modelOf({ type: 'text' }, { version: 'revision' });
    expect(Object.keys(fields)).to.deep.equal(['id', 'value', 'revision']);
    expect(fields.revision).to.include({ type: 'integer', readOnly: true, generated: true });
    expect(country.fields.code).to.include({ required: true }).and.not.have.property('generated');
  });

  it('finds fields through objects, rows and one reference, and never in a prototype', () => {
    const person = defineModel({
      name: 'person',
      fields: {
        homes: { type: 'list', of: address },
        bossId: { type: 'reference', to: 'self' },
        landId: { type: 'reference', to: () => country },
      },
    });
    for (const path of ['homes.0.city', 'homes.city', 'bossId.homes.city'])
      expect(person.fieldAt(path)).to.equal(address.fields.city);
    expect(person.fieldAt('landId.code')).to.equal(country.fields.code);
    for (const path of ['bossId.landId.code', 'constructor', '__proto__', 'id.x', ''])
      expect(person.fieldAt(path)).to.equal(undefined);
  });

  it('gives fresh defaults', () => {
    let count = 0;
    const model = defineModel({
      name: 'thing',
      fields: {
        serial: { type: 'integer', default: () => ++count },
        tags: { type: 'enum', values: ['a'], multiple: true, default: ['a'] },
        done: { type: 'boolean', required: true },
        note: { type: 'text' },
      },
    });
    model.defaults().tags.pop();
    expect(model.defaults()).to.deep.equal({ serial: 2, tags: ['a'], done: false, note: null });
  });

  const mistakes = [
    [{ type: 'txet' }, 'unknown type "txet"'],
    [{ type: 'constructor' }, 'unknown type'],
    [{ type: 'text', requierd: true }, 'unknown option "requierd"'],
    [{ type: 'text', min: 3 }, 'unknown option "min"'],
    [{ type: 'text', pattern: '(' }, 'pattern'],
    [{ type: 'text', format: 'phone' }, '"format"'],
    [{ type: 'enum' }, '"values"'],
    [{ type: 'enum', values: ['a'], default: 'b' }, 'default'],
    [{ type: 'decimal', default: 5 }, 'default'],
    [{ type: 'reference', to: address }, '"to"'],
    [{ type: 'date', min: '31.1.2026' }, '"min"'],
    [{ type: 'integer', min: 5, max: 1 }, 'above its "max"'],
    [{ type: 'object', of: modelOf({ type: 'password' }) }, 'nests the password'],
    ['text', 'must be an object'],
  ];
  for (const [field, cause] of mistakes) {
    it(`names the field that has a mistake: ${cause}`, () => {
      expect(() => modelOf(field))
        .to.throw(cause)
        .that.includes({ code: 'invalid' })
        .and.has.property('message')
        .that.contains('"value"');
    });
  }

  it('refuses mistakes in the model itself', () => {
    expect(() => modelOf({ type: 'text' }, { titel: 'value' })).to.throw('"titel"');
    expect(() => modelOf({ type: 'text' }, { title: 'nmae' })).to.throw('"nmae"');
    expect(() => modelOf({ type: 'boolean' }, { key: 'value' })).to.throw('as its key');
    expect(() => defineModel({ name: 'a', fields: { 'b.c': { type: 'text' } } })).to.throw('"b.c"');
    expect(() => modelOf({ type: 'reference', to: () => undefined }).fields.value.target).to.throw('"value"');
  });
});

describe('validate', () => {
  // A field, the values that it accepts, and those that it refuses by code.
  const cases = [
    [{ type: 'text', required: true }, ['a'], { required: [null, undefined, '', '  '], type: [5, ['a'], {}] }],
    [{ type: 'text', minLength: 2, maxLength: 2 }, [null, '', 'ab', '😀😀'], { minLength: ['😀'], maxLength: ['abc'] }],
    [{ type: 'text', pattern: 'a|b' }, ['a'], { pattern: ['ab'] }],
    [{ type: 'text', pattern: /a/g }, ['ba', 'ba'], { pattern: ['b'] }],
    [{ type: 'text', format: 'email' }, ['a.b+c@example.com'], { email: ['a@b', 'a b@example.com', 'a@b..c'] }],
    [
      { type: 'text', format: 'url' },
      ['https://example.com/a?b'],
      { url: ['example.com', 'javascript:1', 'http://['] },
    ],
    [
      { type: 'integer', min: 0, max: 150, required: true },
      [0, 150],
      { min: [-1], max: [151], type: [1.5, '1', 2 ** 53] },
    ],
    [{ type: 'number', scale: 1 }, [1.5, 1e21], { type: [Infinity, '1', true], scale: [1.25, 1e-7] }],
    [
      { type: 'decimal', scale: 2, min: 0, max: '9007199254740992.01' },
      ['9.500', '9007199254740992.01'],
      { type: [9.5, '1e3', '1,5', '.5'], scale: ['0.001'], min: ['-0.01'], max: ['9007199254740992.02'] },
    ],
    [{ type: 'boolean', required: true }, [true, false], { type: [0, 'true'], required: [null] }],
    [
      { type: 'date', min: '1900-01-01' },
      ['2024-02-29'],
      { type: ['2026-02-29', '2026-13-01', '2026-1-1', new Date()], min: ['1899-12-31'] },
    ],
    [
      { type: 'datetime', max: '2026-01-01T00:00:00Z' },
      ['2026-01-01T01:00+02:00'],
      { type: ['2025-01-01T00:00:00', '2025-02-30T00:00Z'], max: ['2025-12-31T23:30:00-01:00'] },
    ],
    [{ type: 'enum', values: ['a'] }, ['a'], { enum: ['b'], type: [['a'], []] }],
    [
      { type: 'enum', values: ['a', 'b', 'c'], multiple: true, required: true, maxLength: 2 },
      [['a', 'b']],
      { required: [[]], enum: [['a', 'd']], type: ['a', [null]], duplicate: [['a', 'a']], maxItems: [['a', 'b', 'c']] },
    ],
    [{ type: 'reference', to: 'self' }, [7], { type: ['7', 1.5, {}] }],
    [{ type: 'reference', to: () => country, multiple: true }, [['NA']], { type: [[7], 'NA'] }],
    [
      { type: 'file', accept: '.png, text/*', maxSize: 4 },
      [png, { name: 'b', type: 'text/csv', size: 1, url: '/b' }],
      { type: ['a.png', { name: 'b' }], accept: [new Blob(['1'])], maxSize: [new File(['12345'], 'a.png')] },
    ],
    [{ type: 'list', of: address, minLength: 2 }, [null], { type: [{}, [null], [[]]], minItems: [[{ city: 'a' }]] }],
    [{ type: 'text', readOnly: true, required: true }, [null], { type: [5] }],
  ];
  for (const [field, accepted, refused] of cases) {
    it(`checks ${field.type} with ${Object.keys(field).slice(1).join(', ')}`, async () => {
      for (const value of accepted) expect(await codeOf(field, value), JSON.stringify(value)).to.equal(undefined);
      for (const [code, values] of Object.entries(refused)) {
        for (const value of values) expect(await codeOf(field, value), JSON.stringify(value)).to.equal(code);
      }
    });
  }

  it('gives codes and parameters by path, inside objects and lists too', async () => {
    const model = defineModel({
      name: 'person',
      fields: {
        age: { type: 'integer', max: 150 },
        home: { type: 'object', of: address },
        others: { type: 'list', of: address },
      },
    });
    expect(await model.validate({ age: 151, home: {}, others: [{ city: 'Oulu' }, {}] })).to.deep.equal({
      age: { code: 'max', params: { max: 150 } },
      'home.city': { code: 'required' },
      'others.1.city': { code: 'required' },
    });
    expect(await model.validate({})).to.deep.equal({});
  });

  it('asks custom rules, in turn, about values that passed the built-in ones', async () => {
    const asked = [];
    const isFree = async (value) => {
      asked.push(value);
      return value === 'root' ? { code: 'unique' } : undefined;
    };
    const field = { type: 'text', minLength: 2, rules: [(value) => (value === 'no' ? 'rude' : null), isFree] };
    const codes = await Promise.all([null, 5, 'a', 'no', 'root', 'ada'].map((value) => codeOf(field, value)));
    expect(codes).to.deep.equal([undefined, 'type', 'minLength', 'rude', 'unique', undefined]);
    expect(asked).to.deep.equal(['root', 'ada']);
  });

  it('runs rules across fields only on values of the right type', async () => {
    const model = defineModel({
      name: 'stay',
      fields: { from: { type: 'date' }, code: { type: 'text' } },
      rules: [
        async ({ from, code }) => ({ code: from && !code?.startsWith(from) ? 'mismatch' : null }),
        ({ from }) => (from === null ? 'undated' : null),
      ],
    });
    expect(await model.validate({ from: '2026-01-01', code: 'x' })).to.deep.equal({ code: { code: 'mismatch' } });
    expect(await model.validate({})).to.deep.equal({ '': { code: 'undated' } });
    expect((await model.validate({ from: '2026-01-01', code: 5 })).code.code).to.equal('type');
  });

  it('does not take a rule that answers true or false for a pass', async () => {
    const error = await codeOf({ type: 'text', rules: () => false }, 'a').catch((thrown) => thrown);
    expect(error.message).to.contain('A rule answered false');
  });

  it('keeps a refinement that refuses null', async () => {
    const refinements = [
      z.object({
        note: z
          .string()
          .nullish()
          .refine((note) => note !== null),
        other: z.string().optional(),
      }),
      z
        .object({ note: z.string().nullish(), other: z.string().optional() })
        .refine(({ note }) => note !== null, { path: ['note'] }),
      v.object({
        note: v.pipe(
          v.nullish(v.string()),
          v.check((note) => note !== null),
        ),
      }),
    ];
    for (const rules of refinements) {
      const model = defineModel({ name: 'memo', fields: { note: { type: 'text' }, other: { type: 'text' } }, rules });
      expect(await model.validate({ note: null })).to.deep.equal({ note: { code: 'required' } });
      expect(await model.validate({ note: 'a' })).to.deep.equal({});
    }
  });

  const schemas = {
    Zod: z.object({ name: z.string().min(3, 'Too short'), note: z.string().optional(), age: z.number().nullable() }),
    Valibot: v.objectAsync({
      name: v.pipeAsync(v.string(), v.minLength(3, 'Too short')),
      note: v.optional(v.string()),
      age: v.nullable(v.number()),
    }),
  };
  for (const [library, rules] of Object.entries(schemas)) {
    it(`takes its rules from ${library}`, async () => {
      const model = defineModel({
        name: 'person',
        fields: { name: { type: 'text' }, note: { type: 'text' }, age: { type: 'integer' } },
        rules,
      });
      expect(await model.validate({ name: 'Ada' })).to.deep.equal({});
      expect(await model.validate({ name: 'Al' })).to.deep.equal({
        name: { code: 'custom', params: { message: 'Too short' } },
      });
      expect(await model.validate({ name: null })).to.deep.equal({ name: { code: 'required' } });
      expect(await codeOf({ type: 'text', rules: (rules.shape ?? rules.entries).name }, 'Al')).to.equal('custom');
    });
  }

  it('answers for any JSON without throwing', async () => {
    const models = cases.map(([field]) => modelOf(field));
    const answers = fc.asyncProperty(fc.jsonValue(), async (value) => {
      for (const model of models)
        for (const values of [value, { value }]) expect(await model.validate(values)).to.be.an('object');
    });
    await fc.assert(answers, { seed: 1, numRuns: 100 });
  });

  it('orders decimals as the integers that they scale to', async () => {
    const decimal = (units) =>
      `${units < 0n ? '-' : ''}${String(units < 0n ? -units : units)
        .padStart(4, '0')
        .replace(/...$/, '.$&')}`;
    const agrees = fc.asyncProperty(fc.bigInt(), fc.bigInt(-3n, 3n), async (min, step) => {
      expect(await codeOf({ type: 'decimal', min: decimal(min) }, decimal(min + step))).to.equal(
        step < 0n ? 'min' : undefined,
      );
    });
    await fc.assert(agrees, { seed: 1 });
  });
});
