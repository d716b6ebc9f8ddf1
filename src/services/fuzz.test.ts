import { expect } from 'chai';
import fc from 'fast-check';
import { damaged, flood, fuzz, INHERITED, oneOf, textOf } from '../../test/support/fuzz.js';
import { arraySource } from '../data/index.js';
import { readFlags } from './flags.js';
import { defineOptions, definePersistenceUnit, optionModel, ServiceContainer } from './index.js';

const KINDS = { boolean: 'boolean', string: 'string', int: 'number', float: 'number', bigint: 'bigint' };
const FLAGS = { ...Object.fromEntries(Object.keys(KINDS).map((type) => [type, { type }])), toString: { type: 'int' } };
const NAMES = [...Object.keys(KINDS), ...INHERITED];
const VALUES = ['1', '-', '.', 'e', '9'.repeat(400), '%', '=', 'true', ' '];

describe('flags, fuzzed', () => {
  it('each have a value of their type or an error, from any query, arguments or environment', async () => {
    const pairs = fc.array(fc.tuple(fc.constantFrom(...NAMES), textOf(...VALUES)));
    const source = fc.oneof(
      pairs.map((list) => list.map((pair) => pair.join('=')).join('&')),
      pairs.map((list) => list.flatMap(([name, value]) => [`--${name}`, value])),
      pairs.map(Object.fromEntries),
    );
    await fuzz(source, (given) => readFlags('mailer', FLAGS, given), {
      check(flags) {
        for (const { type, value, error } of flags) expect(error?.code ?? typeof value).oneOf(['invalid', KINDS[type]]);
      },
    });
    await flood([...'1.-='], (text) => readFlags('mailer', FLAGS, [`--float=${text}`, `--int=${text}`, text]));
  });
});

describe('options, fuzzed', () => {
  const GOOD = { size: 20, price: '1.50', due: '2026-01-31', tags: ['a'], grid: { widths: [1] }, toString: 'x' };
  const service = defineOptions({
    options: {
      size: { type: 'integer', default: 50, min: 10 },
      price: { type: 'decimal', scale: 2 },
      due: { type: 'date' },
      tags: { type: 'enum', values: ['a', 'b'], multiple: true },
      grid: { type: 'json' },
      toString: { type: 'text' },
    },
  });

  function open(records) {
    const repositories = { stored: arraySource(records, optionModel) };
    const unit = definePersistenceUnit({ name: 'local', repositories, options: 'stored' });
    return new ServiceContainer({ services: [unit] }).start(service);
  }

  async function check(options) {
    const values = Object.fromEntries(options.list().map(({ name, value }) => [name, value]));
    expect(Object.keys(values)).to.eql(Object.keys(GOOD));
    expect(await options.model.validate(values)).to.eql({});
  }

  it('start with values of their types, whatever is stored', async () => {
    const record = oneOf(...Object.keys(GOOD), ...INHERITED).chain((name) =>
      fc.record({
        user: oneOf('default'),
        name: oneOf(`options.${name}`),
        value: fc.oneof(
          damaged({ version: 1, value: Object.hasOwn(GOOD, name) ? GOOD[name] : 1 }).map((each) =>
            JSON.stringify(each),
          ),
          textOf(...'{}[]":,1', 'null'),
        ),
      }),
    );
    const start = (records) => open(records).catch((error) => expect.fail(error.message));
    await fuzz(fc.array(record), start, { check, runs: 200 });
  });

  it('take any values whole, or refuse them', async () => {
    async function update(values) {
      const options = await open([]);
      await options.update(values);
      return options;
    }
    await fuzz(damaged(GOOD), update, { check, runs: 300 });
  });
});
