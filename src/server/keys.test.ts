import { expect } from 'chai';
import { failure } from '../../test/support/failure.js';
import { guardsUpdates, hasCompositeKeys, line, note } from '../../test/support/keys.js';
import { arraySource, restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { restHandler } from './index.js';

function overRest(source, authorize = () => true) {
  const handle = restHandler({ sources: [source], authorize });
  return restSource('http://localhost/api', source.model, { fetch: (url, init) => handle(new Request(url, init)) });
}

describe('keys over REST', () => {
  hasCompositeKeys((records) => overRest(arraySource(records, line)));
  guardsUpdates(() => overRest(arraySource([], note)));

  it('sends a BigInt as its text', async () => {
    const notes = overRest(arraySource([{ id: 2n ** 53n + 1n }], note));
    expect(await notes.update('9007199254740993', { text: 'a' })).to.include({ id: '9007199254740993', text: 'a' });
  });

  it('does not let the whole key reveal a hidden part', async () => {
    const lines = overRest(arraySource([], line), () => ({ hidden: ['shop'] }));
    const filter = { path: line.key, op: 'eq', value: '["a",1]' };
    await failure(lines.fetch({ offset: 0, limit: 1, filter }), 'forbidden');
  });

  it('answers alike to a right and a wrong guess at a value that the caller may not read', async () => {
    const pay = defineModel({ name: 'pay', fields: { grade: { type: 'text' }, amount: { type: 'integer' } } });
    const staff = defineModel({ name: 'staff', fields: { pay: { type: 'object', of: pay } } });
    const grants = [
      false,
      { hidden: ['pay'] },
      { hidden: ['pay.amount'] },
      { filter: { path: 'id', op: 'eq', value: 2 } },
    ];
    for (const grant of grants) {
      async function guess(amount, isBatch) {
        const stored = arraySource([{ id: 1, pay: { grade: 'a', amount: 5 } }], staff);
        const source = overRest(stored, ({ action }) => (action === 'read' ? grant : true));
        const [changes, expected] = [{ pay: { grade: 'b' } }, { pay: { grade: 'a', amount } }];
        const writing = isBatch
          ? source.batch([{ op: 'update', key: 1, changes, expected }], { atomic: true })
          : source.update(1, changes, undefined, { expected });
        return writing.catch(({ code, current }) => ({ code, current }));
      }
      for (const isBatch of [false, true]) {
        expect(await guess(5, isBatch)).to.eql(await guess(6, isBatch));
        expect(await guess(undefined, isBatch)).not.to.have.property('code');
      }
    }
  });

  it('compares first, and sends only the changes, to a server that does not know "expected"', async () => {
    const bodies = [];
    function fetch(url, { body }) {
      if (body) bodies.push(JSON.parse(body));
      return Promise.resolve(Response.json({ id: 1, text: 'theirs' }));
    }
    const notes = restSource('http://localhost/api', note, { fetch });
    await failure(notes.update(1, { text: 'mine' }, undefined, { expected: { text: 'old' } }), 'conflict');
    await notes.update(1, { text: 'mine' }, undefined, { expected: { text: 'theirs' } });
    expect(bodies).to.eql([{ text: 'mine' }]);
  });
});
