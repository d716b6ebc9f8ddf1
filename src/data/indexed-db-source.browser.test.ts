import { expect } from 'chai';
import { deleteDB, openDB } from 'idb';
import { keepsTheSourceContract, person, team } from '../../test/support/contract/index.js';
import { failure } from '../../test/support/failure.js';
import { indexedDbSource } from './index.js';

const ALL = { offset: 0, limit: 10 };

describe('indexedDbSource', function () {
  this.timeout(30_000);
  const names = [];
  const newName = () => (names[names.length] = `crosshatch-test-${Math.random()}`);
  after(() => Promise.all(names.map((name) => deleteDB(name))));

  keepsTheSourceContract(() => {
    const name = newName();
    return { people: indexedDbSource(name, person), teams: indexedDbSource(name, team) };
  }, 100);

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
