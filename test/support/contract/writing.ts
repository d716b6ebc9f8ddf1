import { expect } from 'chai';
import { failure, refusedFields } from '../failure.js';

const BYTES = [0, 255, 10, 13, 128];
const bytesOf = async (blob) => [...new Uint8Array(await blob.arrayBuffer())];

export function writingContract(open) {
  let people, teams;
  before(async () => ({ people, teams } = await open()));

  it('creates, gets, updates and deletes', async () => {
    const created = await people.create({ name: 'ada', nick: '', tags: [], salary: '0.10' });
    expect(created).to.include({ name: 'ada', nick: null, tags: null, age: null, salary: '0.10', version: 1 });
    const updated = await people.update(created.id, { age: 36, salary: null }, 1);
    expect(updated).to.deep.equal({ ...created, age: 36, salary: null, version: 2 });
    expect(await people.get(created.id)).to.deep.equal(updated);
    expect(await people.delete(created.id, 2)).to.equal(undefined);
    await failure(people.get(created.id), 'not-found');
    await failure(people.update(created.id, { age: 1 }, 2), 'not-found');
    await failure(people.delete(created.id, 2), 'not-found');
    expect((await people.create({ name: 'bo' })).id).to.be.above(created.id);
  });

  it('finds nothing under a key of the wrong kind', async () => {
    for (const key of ['abc', 1.5, 2 ** 60, '__proto__', '..']) await failure(people.get(key), 'not-found');
  });

  it('refuses a stale or missing version, and shows the current record', async () => {
    const { id } = await people.create({ name: 'ada', secret: 'hush' });
    const current = await people.update(id, { age: 1 }, 1);
    expect((await failure(people.update(id, { age: 2 }, 1), 'conflict')).current).to.deep.equal(current);
    expect((await failure(people.delete(id, 1), 'conflict')).current).to.deep.equal(current);
    await failure(people.update(id, { age: 2 }), 'invalid', 'version');
    await failure(people.delete(id), 'invalid', 'version');
    expect(await people.get(id)).to.deep.equal(current);
  });

  it('lets just one of several simultaneous writers win', async () => {
    const { id } = await people.create({ name: 'ada' });
    const results = await Promise.allSettled([1, 2, 3, 4].map((age) => people.update(id, { age }, 1)));
    expect(results.map(({ reason }) => reason?.code).sort()).to.eql(['conflict', 'conflict', 'conflict', undefined]);
    expect(await people.get(id)).to.deep.equal(results.find(({ value }) => value).value);
  });

  it('validates the record as it would be, and stores nothing of a refused write', async () => {
    expect(await refusedFields(people.create({ age: -1 }))).to.deep.equal({ name: 'required', age: 'min' });
    const created = await people.create({ name: 'ada', hired: '2026-01-31' });
    const update = (changes) => refusedFields(people.update(created.id, changes, 1));
    expect(await update({ left: '2026-01-30', age: 5 })).to.deep.equal({ left: 'beforeHired' });
    expect(await update({ name: '' })).to.deep.equal({ name: 'required' });
    expect(await update({ id: 9, version: 9, badge: 'x' })).to.eql({
      id: 'readOnly',
      version: 'readOnly',
      badge: 'readOnly',
    });
    expect(Object.values(await update(JSON.parse('{"__proto__":{"a":1},"x":1}')))).to.eql(['unknown', 'unknown']);
    expect(await people.get(created.id)).to.deep.equal(created);
  });

  it('takes a declared key on create only, and once', async () => {
    const code = 'a/b ?#%é';
    expect(await teams.create({ code })).to.deep.equal({ code, name: null, budget: null });
    expect(await refusedFields(teams.create({ code }))).to.deep.equal({ code: 'unique' });
    expect(await refusedFields(teams.update(code, { code: 'other' }))).to.deep.equal({ code: 'readOnly' });
    expect(await teams.update(code, {})).to.include({ code });
    expect(await teams.update(code, { name: 'odd' })).to.include({ code, name: 'odd' });
    await teams.delete(code);
    await failure(teams.get(code), 'not-found');
  });

  it('never reads a password back', async () => {
    const created = await people.create({ name: 'ada', secret: 'hush' });
    const page = await people.fetch({ offset: 0, limit: 100 });
    const answers = [
      created,
      page,
      await people.get(created.id),
      await people.update(created.id, { secret: 'hush' }, 1),
    ];
    expect(JSON.stringify(answers)).not.to.match(/hush|secret/);
  });

  it('replaces arrays and nested records whole, and keeps no hold on what it was given', async () => {
    for (const code of ['x', 'y']) await teams.create({ code });
    const values = { name: 'ada', guestOf: ['y', 'x'], home: { city: 'bern', floor: 1 } };
    const { id } = await people.create(values);
    values.guestOf.pop();
    expect((await people.get(id)).guestOf).to.deep.equal(['y', 'x']);
    const changes = { guestOf: ['x'], home: { city: 'oslo' } };
    expect(await people.update(id, changes, 1)).to.deep.include(changes);
    await people.delete(id, 2);
  });

  it('sorts by what a reference points to now', async () => {
    for (const code of ['p', 'q']) await teams.create({ code, name: code });
    for (const teamCode of ['p', 'q']) await people.create({ name: 'ada', teamCode });
    const query = { offset: 0, limit: 1, sort: [{ path: 'teamCode.name', direction: 'asc' }] };
    expect((await people.fetch(query)).items[0].teamCode).to.equal('p');
    await teams.update('q', { name: 'a' });
    expect((await people.fetch(query)).items[0].teamCode).to.equal('q');
  });

  it('keeps a tree whole', async () => {
    const root = await people.create({ name: 'ada' });
    const child = await people.create({ name: 'bo', bossId: root.id });
    for (const bossId of [root.id, child.id]) {
      expect(await refusedFields(people.update(root.id, { bossId }, 1))).to.deep.equal({ bossId: 'cycle' });
    }
    await failure(people.delete(root.id, 1), 'invalid', 'refer to it');
    expect(await people.get(root.id)).to.deep.equal(root);
  });

  it('stores a file, keeps it, replaces it and removes it', async () => {
    const photo = new File([new Uint8Array(BYTES)], 'mö "1".png', { type: 'image/png' });
    const { id, photo: stored } = await people.create({ name: 'ada', photo });
    expect(stored).to.include({ name: 'mö "1".png', type: 'image/png', size: 5 });
    expect(stored).to.have.all.keys('name', 'type', 'size', 'url');
    expect((await people.update(id, { age: 1, photo: stored }, 1)).photo).to.deep.equal(stored);
    expect(await bytesOf(await people.file(id, 'photo'))).to.deep.equal(BYTES);

    const forged = { ...stored, url: 'javascript:alert(1)' };
    expect(await refusedFields(people.update(id, { photo: forged }, 2))).to.deep.equal({ photo: 'type' });
    const replaced = (await people.update(id, { photo: new Blob([]) }, 2)).photo;
    expect(replaced).to.include({ name: 'photo', size: 0 });
    expect(replaced.url).not.to.equal(stored.url);
    expect((await people.update(id, { photo: null }, 3)).photo).to.equal(null);
    for (const field of ['photo', 'name', 'nope']) await failure(people.file(id, field), 'not-found');
  });

  it('keeps some of several files while it adds others', async () => {
    const paper = (text) => new File([text], `${text}.txt`, { type: 'text/plain' });
    const { id, papers } = await people.create({ name: 'ada', papers: [paper('one'), paper('second')] });
    const updated = await people.update(id, { papers: [papers[1], paper('third')] }, 1);
    expect(updated.papers[0]).to.deep.equal(papers[1]);
    const texts = await Promise.all([0, 1].map(async (index) => (await people.file(id, 'papers', index)).text()));
    expect(texts).to.deep.equal(['second', 'third']);
  });
}
