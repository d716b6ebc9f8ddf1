import { expect } from 'chai';
import { CrosshatchError } from '../../base/errors.js';
import { defineModel } from '../../model/index.js';
import { arraySource } from '../index.js';
import { recordIn, saveEdit } from './saving.js';

const person = defineModel({
  name: 'person',
  version: 'version',
  fields: { name: { type: 'text' }, age: { type: 'integer' }, notes: { type: 'json' } },
});

/** Saves a new name, after someone else has saved `theirs`. */
async function saveAfter(theirs, options, changes = { name: 'Mine' }) {
  const source = arraySource([], person);
  const original = await source.create({ name: 'Ada', age: 36 });
  await source.update(original.id, theirs, original.version);
  const edit = { original, changes, model: person };
  const outcome = await saveEdit(recordIn(source, original.id, person), edit, options);
  return { outcome, stored: await source.get(original.id) };
}

describe('saving an edit', () => {
  it('writes on top of changes to other fields only when told to merge', async () => {
    const refused = await saveAfter({ age: 37 }, {});
    expect(refused.outcome).to.deep.include({ status: 'conflict', clashes: [], current: refused.stored });
    const merged = await saveAfter({ age: 37 }, { merge: true });
    expect(merged.outcome).to.deep.equal({ status: 'saved', merged: true, record: merged.stored });
    expect(merged.stored).to.include({ name: 'Mine', age: 37 });
  });

  it('names the fields that both changed, and stores nothing', async () => {
    const { outcome, stored } = await saveAfter({ name: 'Theirs' }, { merge: true });
    expect([outcome.clashes, stored.name]).to.deep.equal([
      [{ name: 'name', yours: 'Mine', current: 'Theirs' }],
      'Theirs',
    ]);
  });

  it('takes an empty list that someone put in a JSON field for a change', async () => {
    const { outcome } = await saveAfter({ notes: [] }, { merge: true }, { notes: { a: 1 } });
    expect(outcome.clashes).to.deep.equal([{ name: 'notes', yours: { a: 1 }, current: [] }]);
  });

  it('merges with a change that only adds something empty inside JSON', async () => {
    const current = { notes: { tags: [] } };
    const answers = [() => Promise.reject(new CrosshatchError('conflict', 'Stale', { current })), () => current];
    const edit = { original: { notes: {} }, changes: { name: 'Mine' }, model: person };
    const outcome = await saveEdit({ write: () => answers.shift()() }, edit, { merge: true });
    expect(outcome).to.include({ status: 'saved', merged: true });
  });

  it('stops merging into a record that never stops changing', async () => {
    let writes = 0;
    const target = {
      write: () => Promise.reject(new CrosshatchError('conflict', 'Stale')),
      read: async () => ({ version: ++writes }),
    };
    const outcome = await saveEdit(target, { original: { version: 0 }, changes: { name: 'Mine' } }, { merge: true });
    expect([outcome.status, writes]).to.deep.equal(['conflict', 4]);
  });
});
