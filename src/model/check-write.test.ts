import { expect } from 'chai';
import { checkWrite } from './check-write.js';
import { defineModel } from './index.js';

const address = defineModel({ name: 'address', fields: { city: { type: 'text' } } });
const account = defineModel({
  name: 'account',
  key: 'login',
  version: 'version',
  fields: {
    login: { type: 'text' },
    password: { type: 'password', required: true, maxLength: 8 },
    owner: { type: 'text', readOnly: true },
    low: { type: 'integer', default: 1 },
    high: { type: 'integer' },
    photo: { type: 'file' },
    homes: { type: 'list', of: address },
  },
  rules: ({ low, high }) => (high !== null && low > high ? { high: 'belowLow' } : undefined),
});
const photo = { name: 'a.png', type: 'image/png', size: 1, url: '/files/1' };
const current = { login: 'ada', version: 1, password: 'a long stored hash', low: 1, high: 5, photo };

async function refused(input, options) {
  const error = await checkWrite(account, input, options).then(
    () => expect.fail('accepted'),
    (thrown) => thrown,
  );
  expect(error.code).to.equal('invalid');
  return Object.entries(error.fields).map(([path, { code }]) => `${path} ${code}`);
}

describe('checkWrite', () => {
  it('fills a new record with defaults and nulls', async () => {
    expect(await checkWrite(account, { login: 'ada', password: 'secret', high: '', low: undefined })).to.deep.equal({
      login: 'ada',
      password: 'secret',
      owner: null,
      low: 1,
      high: null,
      photo: null,
      homes: null,
    });
    expect(await refused({})).to.deep.equal(['login required', 'password required']);
  });

  it('refuses what is not a record, and unknown, read-only and generated fields', async () => {
    for (const input of [null, [], 'text']) await refused(input);
    const input = JSON.parse(
      '{ "__proto__": {}, "constructor": 1, "homes": [{ "town": 1 }], "owner": "x", "version": 9 }',
    );
    expect(await refused(input)).to.deep.equal([
      '__proto__ unknown',
      'constructor unknown',
      'homes.0.town unknown',
      'owner readOnly',
      'version readOnly',
    ]);
  });

  it('lets trusted code set read-only fields, but never a key or version', async () => {
    expect(await checkWrite(account, { owner: 'x' }, { current, trusted: true })).to.deep.equal({ owner: 'x' });
    expect(await refused({ login: 'bob', version: 2 }, { current, trusted: true })).to.deep.equal([
      'login readOnly',
      'version readOnly',
    ]);
  });

  it('validates the record as it would be after an update', async () => {
    expect(await checkWrite(account, { low: 5 }, { current })).to.deep.equal({ low: 5 });
    expect(await refused({ low: 6 }, { current })).to.deep.equal(['high belowLow']);
  });

  it('keeps a stored password unless a new one is given', async () => {
    expect(await checkWrite(account, { password: '' }, { current })).to.deep.equal({});
    expect(await refused({ password: 'far too long' }, { current })).to.deep.equal(['password maxLength']);
  });

  it("takes a Blob or the record's own file, and no other address", async () => {
    for (const file of [new Blob(['1']), { ...photo }])
      expect(await checkWrite(account, { photo: file }, { current })).to.deep.equal({ photo: file });
    expect(await refused({ photo: { ...photo, url: '/files/2' } }, { current })).to.deep.equal(['photo type']);
  });
});
