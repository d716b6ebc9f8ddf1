import { expect } from 'chai';
import { deleteDB, openDB } from 'idb';
import { keepsTheSourceContract, person, team } from '../../../test/support/contract.js';
import { failure } from '../../../test/support/failure.js';
import { guardsUpdates, hasCompositeKeys, line, note } from '../../../test/support/keys.js';
import { indexedDbSource } from '../index.js';

const ALL = { offset: 0, limit: 10 };

describe('indexedDbSource @all-browsers', function () {
  this.timeout(30_000);
  const names = [];
  const newName = () => {
    const name = `crosshatch-test-${Math.random()}`;
    names.push(name);
    return name;
  };
  after(() => Promise.all(names.map((name) => deleteDB(name))));

  keepsTheSourceContract(() => {
    const name = newName();
    return { people: indexedDbSource(name, person), teams: indexedDbSource(name, team) };
  }, 100);

  hasCompositeKeys((records) => indexedDbSource(newName(), line, { seed: () => records }));
  guardsUpdates(() => indexedDbSource(newName(), note));

  it('lets one of two tabs change a value that both have read', async () => {
    const name = newName();
    const tabs = [indexedDbSource(name, note), indexedDbSource(name, note)];
    const expected = await tabs[0].create({ id: 1, text: 'old' });
    const tries = tabs.map((tab, at) => tab.update(1, { text: `${at}` }, undefined, { expected }));
    const results = await Promise.allSettled(tries);
    expect(results.map(({ reason }) => reason?.code).sort()).to.deep.equal(['conflict', undefined]);
  });

  it('starts with its seed once, even in two tabs, and numbers on from it', async () => {
    const name = newName();
    const open = () => indexedDbSource(name, person, { seed: async () => [{ id: 7, name: 'ada' }, { name: 'bo' }] });
    const [one, other] = [open(), open()];
    const [{ items }, created] = await Promise.all([one.fetch(ALL), other.create({ name: 'cy' })]);
    expect(items[1]).to.include({ id: 8, name: 'bo', version: 1 });
    expect(created.id).to.equal(9);
    for (const id of [7, 8, 9]) await one.delete(id, 1);
    expect((await open().fetch(ALL)).total).to.equal(0);
  });

  it("takes a seed of proxies, as Vue's reactive state is", async () => {
    const seed = () => [new Proxy({ id: 1, version: 1, name: 'ada', home: new Proxy({ city: 'Oulu' }, {}) }, {})];
    expect((await indexedDbSource(newName(), person, { seed }).get(1)).home).to.deep.equal({ city: 'Oulu' });
  });

  it('stores nothing of a seed that fails, and asks for it again', async () => {
    const seeds = [
      [{ id: 1 }, { id: 1 }],
      [{ name: 'ada', photo: new Blob(['x']) }],
      [{ name: 'ada' }, { name: () => 'cannot be stored' }],
      [{ name: 'bo' }],
    ];
    const people = indexedDbSource(newName(), person, { seed: () => seeds.shift() });
    const reasons = [];
    while (seeds.length > 1) await people.fetch(ALL).catch((error) => reasons.push(error));
    expect(reasons).to.have.length(3);
    expect(reasons[1].message).to.contain('no files');
    expect((await people.fetch(ALL)).items.map(({ name }) => name)).to.deep.equal(['bo']);
  });

  it('names a value that it cannot hold', async () => {
    const people = indexedDbSource(newName(), person, { seed: () => [{ name: Symbol('ada') }] });
    await failure(people.fetch(ALL), 'invalid', 'cannot hold a value');
  });

  it('shares its records and files with another source on the database, as another tab would be', async () => {
    const name = newName();
    const [one, other] = [indexedDbSource(name, person), indexedDbSource(name, person)];
    expect((await other.fetch(ALL)).total).to.equal(0);
    const { id } = await one.create({ name: 'ada', photo: new Blob(['<svg/>'], { type: 'image/svg+xml' }) });
    const blob = await (await fetch((await other.fetch(ALL)).items[0].photo.url)).blob();
    expect([blob.type, await blob.text()]).to.deep.equal(['application/octet-stream', '<svg/>']);

    const results = await Promise.allSettled([one, other].map((source, age) => source.update(id, { age }, 1)));
    expect(results.map(({ reason }) => reason?.code).sort()).to.deep.equal(['conflict', undefined]);
    await one.delete(id, 2);
    const db = await openDB(name);
    expect(await db.count('files')).to.equal(0);
    db.close();
  });

  it("leaves another program's database alone", async () => {
    const name = newName();
    (await openDB(name, 1, { upgrade: (db) => void db.createObjectStore('mail') })).close();
    await failure(indexedDbSource(name, team).fetch(ALL), 'unavailable', 'other program');
  });
});
