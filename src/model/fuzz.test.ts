import { expect } from 'chai';
import fc from 'fast-check';
import { damaged, fuzz, INHERITED, junk, oneOf } from '../../test/support/fuzz.js';
import { readPath, withPath } from '../base/paths.js';
import { modelFromJsonSchema } from './index.js';

const SCHEMA = {
  title: 'order',
  required: ['name'],
  properties: {
    name: { type: 'string', minLength: 1, pattern: '^a', format: 'email', title: 'Name', default: 'a@b.c' },
    size: { type: ['number', 'null'], minimum: 0, exclusiveMaximum: 9, multipleOf: 0.5 },
    kind: { enum: ['a', 'b'] },
    tags: { type: 'array', items: { type: 'string', enum: ['a'] }, minItems: 1 },
    home: { anyOf: [{ $ref: '#/$defs/home' }, { type: 'null' }] },
    homes: { type: 'array', items: { $ref: '#/$defs/home' } },
  },
  $defs: { home: { type: 'object', properties: { open: { type: 'boolean', const: true } } } },
};
const RECORD = { name: 'a@b.c', size: 1.5, kind: 'a', tags: ['a'], home: { open: true }, homes: [{ open: true }] };

describe('models and paths, fuzzed', () => {
  it('make a model that can validate from any JSON Schema, or refuse it', async () => {
    const check = async (model) => expect(await model.validate(RECORD)).to.be.an('object');
    await fuzz(damaged(SCHEMA), modelFromJsonSchema, { check, runs: 3000 });
  });

  it('refuse a schema whose references multiply into billions of fields', () => {
    const properties = (next) => Object.fromEntries([...'abcdefghij'].map((name) => [name, next]));
    const levels = Array.from({ length: 12 }, (_, at) => ({ properties: properties({ $ref: `#/levels/${at + 1}` }) }));
    const schema = { $ref: '#/levels/0', levels: [...levels, { type: 'string' }] };
    expect(() => modelFromJsonSchema(schema))
      .to.throw('10000 fields')
      .with.property('code', 'invalid');
  });

  it('give codes for whatever is wrong with a record', async () => {
    const model = modelFromJsonSchema(SCHEMA);
    const check = (errors) => Object.values(errors).forEach(({ code }) => expect(code).to.be.a('string'));
    await fuzz(damaged(RECORD), (record) => model.validate(record), { check });
  });

  it('read and write only own members, whatever the path', async () => {
    const step = oneOf(...INHERITED, 'polluted', 'home', 'homes', '0');
    const path = fc.array(step, { minLength: 1, maxLength: 4 }).map((steps) => steps.join('.'));
    await fuzz(fc.tuple(path, junk), ([at, value]) => withPath(RECORD, at, value), {
      check(copy, [at, value]) {
        expect(Object.getPrototypeOf(copy)).to.equal(Object.prototype);
        expect(readPath(copy, at)).to.equal(value);
        expect(readPath(RECORD, at)).not.to.be.a('function').and.not.equal(Object.prototype);
      },
    });
  });
});
