import { expect } from 'chai';
import fc from 'fast-check';
import { parseProperties } from './properties.js';

describe('parseProperties', () => {
  const cases = {
    'every separator': ['a=1\nb:2\nc 3\n  d \t= 4 \ne\nf = = 6', { a: '1', b: '2', c: '3', d: '4 ', e: '', f: '= 6' }],
    'every line ending': ['a=1\r\nb=2\rc=3\n', { a: '1', b: '2', c: '3' }],
    'comments, which do not continue': ['# one \\\na=1 # kept\n  ! two\n\n', { a: '1 # kept' }],
    escapes: ['a\\ b\\=\\:=\\t\\n\\r\\f\\\\\\q\\u00e4\\uD83D\\uDE00', { 'a b=:': '\t\n\r\f\\qä😀' }],
    'an escaped leading space': ['a=\\  b', { a: '  b' }],
    'continued lines': ['a=1, \\\n   2, \\\r\n\t# 3\nb\\\n c\\\n =\\\n 4', { a: '1, 2, # 3', bc: '4' }],
    'an even run of backslashes': ['a=1\\\\\nb=2\\\\\\\n3', { a: '1\\', b: '2\\3' }],
    'a continuation into a blank line, or the end': ['a=1\\\n\nb=2\\', { a: '1', b: '2' }],
    'an escape across lines': ['a=\\u00\\\n  e4', { a: 'ä' }],
    'an escaped backslash before a u': ['path=C:\\\\users', { path: 'C:\\users' }],
    'a byte order mark': ['\uFEFF# comment\na=1', { a: '1' }],
    'a repeated key': ['a=1\na=2', { a: '2' }],
    'UTF-8 bytes': [new TextEncoder().encode('\uFEFFa=ä'), { a: 'ä' }],
    'UTF-16 bytes': [Buffer.from('\uFEFFa=ä', 'utf16le'), { a: 'ä' }],
    'big-endian UTF-16 bytes': [Buffer.from('\uFEFFa=ä', 'utf16le').swap16(), { a: 'ä' }],
    'no-break spaces around a key': ['\xa0a\xa0= 1\nb=\xa0!', { a: '1', b: '\xa0!' }],
    'Latin-1 bytes': [new Uint8Array([0x61, 0x3d, 0xe4]).buffer, { a: 'ä' }],
  };
  for (const [name, [file, expected]] of Object.entries(cases)) {
    it(`reads ${name}`, () => expect(parseProperties(file)).to.deep.equal(expected));
  }

  it('names the line of a malformed escape', () => {
    expect(() => parseProperties('# one\r\na=1\r\nb=C:\\users')).to.throw(/line 3: "\\users"/);
    expect(() => parseProperties('a\\\n=1\\\n2\\\n\\u12')).to.throw(/line 4/);
  });

  it('refuses what is not a file', () => expect(() => parseProperties({})).to.throw(/text or bytes, not an object/));

  it('keeps __proto__ as a key like any other', () => {
    expect(Object.entries(parseProperties('__proto__=x'))).to.deep.equal([['__proto__', 'x']]);
  });

  it('reads back any text that was escaped', () => {
    const escapeUnit = (unit) =>
      unit > '~' || unit < ' ' ? `u${unit.charCodeAt(0).toString(16).padStart(4, '0')}` : unit;
    const escape = (text) => text.replace(/\W/g, (unit) => `\\${escapeUnit(unit)}`);
    const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
    const roundTrip = (key, value) =>
      void expect(Object.entries(parseProperties(`${escape(key)} = ${escape(value)}`))).to.deep.equal([[key, value]]);
    fc.assert(fc.property(text, text, roundTrip), { seed: 1, numRuns: 500 });
  });
});
