import { expect } from 'chai';
import fc from 'fast-check';
import { flood, fuzz, INHERITED, textOf } from '../../test/support/fuzz.js';
import { readFlags } from './flags.js';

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
