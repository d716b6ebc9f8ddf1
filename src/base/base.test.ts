import { expect } from 'chai';
import { readableName } from './names.js';
import { readPath, withPath } from './paths.js';
import { runInSlices } from './slices.js';
import { isSame } from './values.js';

describe('paths', () => {
  it('read nested members, names with dots, and nothing where a step is missing', () => {
    expect(readPath({ a: { b: [5] } }, 'a.b.0')).to.equal(5);
    expect(readPath({ 'Sepal.Length': 5.1 }, 'Sepal.Length')).to.equal(5.1);
    expect(readPath({ a: null }, 'a.b')).to.equal(undefined);
    expect(readPath(null, 'a')).to.equal(undefined);
  });

  it('write to a copy', () => {
    const item = { a: { b: 1, list: [1, 2] }, other: {} };
    const next = withPath(item, 'a.list.1', 9);
    expect(next.a).to.deep.equal({ b: 1, list: [1, 9] });
    expect(next.other).to.equal(item.other);
    expect(item.a.list).to.deep.equal([1, 2]);
  });

  it('never reach a prototype', () => {
    for (const path of ['__proto__', 'constructor', 'constructor.prototype'])
      expect(readPath({}, path)).to.equal(undefined);
    expect(readPath({ tags: [] }, 'tags.map.caller')).to.equal(undefined);
    expect(readPath({ constructor: 'Ferrari' }, 'constructor')).to.equal('Ferrari');
    expect(Object.getPrototypeOf(withPath({}, '__proto__.admin', true))).to.equal(Object.prototype);
    expect({}.admin).to.equal(undefined);
  });
});

describe('readableName', () => {
  const names = {
    hireDate: 'Hire date',
    iso_country: 'Iso country',
    homeURL: 'Home URL',
    HTTPStatus: 'HTTP status',
    'Beak Length (mm)': 'Beak Length (mm)',
  };
  for (const [name, label] of Object.entries(names))
    it(`reads ${name} as ${label}`, () => expect(readableName(name)).to.equal(label));
});

describe('isSame', () => {
  it('compares plain data by content', () => {
    expect(isSame({ a: [1, { b: new Date(5) }] }, { a: [1, { b: new Date(5) }] })).to.equal(true);
    expect(isSame({ a: undefined }, { b: undefined })).to.equal(false);
    expect(isSame([], {})).to.equal(false);
  });
});

describe('runInSlices', () => {
  it('stops endless work when aborted', async () => {
    const controller = new AbortController();
    const endless = function* () {
      for (;;) yield;
    };
    const outcome = runInSlices(endless(), controller.signal).catch((error) => error);
    controller.abort('enough');
    expect(await outcome).to.equal('enough');
  });
});
