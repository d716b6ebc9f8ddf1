// What can be checked only with the sample models. Each check starts with empty repositories.
import type { FullRepository, Repository } from '../../data/sources/source.js';
import type { StoredFile } from '../../model/model.js';
import { assertFieldsRefused, assertHas, assertRefused, assertSame, callOf, fail } from '../assert.js';
import type { Row } from '../reference.js';
import { ALL } from './answers.js';

type Person = Row & { id: number };

export interface Repositories {
  people: FullRepository<Person>;
  teams: Repository<Row>;
}

const BYTES = [0, 255, 10, 13, 128];

function assertUpdateRefused(
  people: Repositories['people'],
  { id, version }: Person,
  changes: Row,
  codes: object,
): Promise<void> {
  const attempt = (): Promise<unknown> => people.update(id, changes, version as number);
  return assertFieldsRefused(attempt, codes, callOf('update', id, changes, version));
}

export const SAMPLE_WRITES: Record<string, (repositories: Repositories) => Promise<void>> = {
  async 'stores empty values as null, and never uses a key again'({ people }) {
    const created = await people.create({ name: 'ada', nick: '', tags: [], salary: '0.10' });
    const { id } = created;
    assertHas(created, { name: 'ada', nick: null, tags: null, age: null, salary: '0.10', version: 1 }, 'A new record');
    const updated = await people.update(id, { age: 36, salary: null }, 1);
    assertSame(updated, { ...created, age: 36, salary: null, version: 2 }, 'An updated record');
    assertSame(await people.get(id), updated, 'get after an update');
    assertSame(await people.delete(id, 2), undefined, 'The result of delete');
    await assertRefused(() => people.get(id), 'not-found', 'get of a deleted record');
    await assertRefused(() => people.update(id, { age: 1 }, 2), 'not-found', 'update of a deleted record');
    const next = await people.create({ name: 'bo' });
    if (next.id <= id) fail(`After the key ${id} was deleted, a new record got the key ${next.id}.`);
  },

  async 'keeps the values of the one simultaneous writer that wins'({ people }) {
    const { id } = await people.create({ name: 'ada' });
    const results = await Promise.allSettled([1, 2, 3, 4].map((age) => people.update(id, { age }, 1)));
    const written = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    assertSame(written, [await people.get(id)], 'The updates that succeeded');
  },

  async 'validates the record as it would be, and stores nothing of a refused write'({ people }) {
    await assertFieldsRefused(
      () => people.create({ age: -1 }),
      { name: 'required', age: 'min' },
      'create({ age: -1 })',
    );
    const ada = await people.create({ name: 'ada', hired: '2026-01-31' });
    await assertUpdateRefused(people, ada, { left: '2026-01-30', age: 5 }, { left: 'beforeHired' });
    await assertUpdateRefused(people, ada, { name: '' }, { name: 'required' });
    const locked = { id: 'readOnly', version: 'readOnly', badge: 'readOnly' };
    await assertUpdateRefused(people, ada, { id: 9, version: 9, badge: 'x' }, locked);
    await assertUpdateRefused(
      people,
      ada,
      { ['__proto__']: { a: 1 }, x: 1 },
      { ['__proto__']: 'unknown', x: 'unknown' },
    );
    assertSame(await people.get(ada.id), ada, 'The record after refused writes');
  },

  async 'takes a declared key on create only, and once'({ teams }) {
    const code = 'a/b ?#%é';
    assertSame(await teams.create({ code }), { code, name: null, budget: null }, callOf('create', { code }));
    await assertFieldsRefused(() => teams.create({ code }), { code: 'unique' }, 'create with a key that is taken');
    await assertFieldsRefused(() => teams.update(code, { code: 'other' }), { code: 'readOnly' }, 'update of the key');
    assertHas(await teams.update(code, {}), { code }, 'An update with no changes');
    assertHas(await teams.update(code, { name: 'odd' }), { code, name: 'odd' }, 'An updated record');
    await teams.delete(code);
    await assertRefused(() => teams.get(code), 'not-found', 'get of a deleted record');
  },

  async 'never reads a password back'({ people }) {
    const created = await people.create({ name: 'ada', secret: 'hush' });
    const answers = {
      create: created,
      fetch: await people.fetch(ALL),
      get: await people.get(created.id),
      update: await people.update(created.id, { secret: 'hush' }, 1),
      conflict: (await assertRefused(() => people.delete(created.id, 1), 'conflict', 'A stale delete')).current,
    };
    for (const [name, answer] of Object.entries(answers)) {
      if (/hush|secret/.test(JSON.stringify(answer))) fail(`The answer of ${name} has the password field "secret".`);
    }
  },

  async 'replaces arrays and nested records whole, and keeps no hold on what it was given'({ people, teams }) {
    for (const code of ['x', 'y']) await teams.create({ code });
    const values = { name: 'ada', guestOf: ['y', 'x'], home: { city: 'bern', floor: 1 } };
    const { id } = await people.create(values);
    values.guestOf.pop();
    assertHas(await people.get(id), { guestOf: ['y', 'x'] }, 'A record after its writer changed the array');
    const changes = { guestOf: ['x'], home: { city: 'oslo' } };
    assertHas(await people.update(id, changes, 1), changes, callOf('update', id, changes, 1));
    await people.delete(id, 2);
  },

  async 'sorts by what a reference points to now'({ people, teams }) {
    for (const code of ['p', 'q']) await teams.create({ code, name: code });
    for (const teamCode of ['p', 'q']) await people.create({ name: 'ada', teamCode });
    const first = async (): Promise<Person> =>
      (await people.fetch({ offset: 0, limit: 1, sort: [{ path: 'teamCode.name', direction: 'asc' }] })).items[0];
    assertHas(await first(), { teamCode: 'p' }, 'The first record by "teamCode.name"');
    await teams.update('q', { name: 'a' });
    assertHas(await first(), { teamCode: 'q' }, 'The first record by "teamCode.name", after a team was renamed');
  },

  async 'keeps a tree whole'({ people }) {
    const root = await people.create({ name: 'ada' });
    const child = await people.create({ name: 'bo', bossId: root.id });
    for (const bossId of [root.id, child.id]) await assertUpdateRefused(people, root, { bossId }, { bossId: 'cycle' });
    await assertRefused(() => people.delete(root.id, 1), 'invalid', 'delete of a row with children', 'refer to it');
    assertSame(await people.get(root.id), root, 'The record after refused writes');
  },

  async 'stores a file, keeps it, replaces it and removes it'({ people }) {
    const description = { name: 'mö "1".png', type: 'image/png', size: BYTES.length };
    const photo = new File([new Uint8Array(BYTES)], description.name, description);
    const created = await people.create({ name: 'ada', photo });
    const { id } = created;
    const stored = created.photo as StoredFile;
    assertSame(stored, { ...description, url: String(stored.url) }, 'A stored file');
    const kept = await people.update(id, { age: 1, photo: stored }, 1);
    assertSame(kept.photo, stored, 'A file that was written back');
    const content = await (await people.file(id, 'photo')).arrayBuffer();
    assertSame([...new Uint8Array(content)], BYTES, 'The content of a file');

    await assertUpdateRefused(people, kept, { photo: { ...stored, url: 'javascript:alert(1)' } }, { photo: 'type' });
    const replaced = (await people.update(id, { photo: new Blob([]) }, 2)).photo as StoredFile;
    assertHas(replaced, { name: 'photo', size: 0 }, 'A file without a name or content');
    if (replaced.url === stored.url) fail('A file that replaces another should have a new url.');
    assertHas(await people.update(id, { photo: null }, 3), { photo: null }, 'A record whose file was removed');
    for (const field of ['photo', 'name', 'nope']) {
      await assertRefused(() => people.file(id, field), 'not-found', callOf('file', id, field));
    }
  },

  async 'keeps some of several files while it adds others'({ people }) {
    const paper = (text: string): File => new File([text], `${text}.txt`, { type: 'text/plain' });
    const { id, papers } = await people.create({ name: 'ada', papers: [paper('one'), paper('second')] });
    const [, second] = papers as StoredFile[];
    const updated = await people.update(id, { papers: [second, paper('third')] }, 1);
    assertSame((updated.papers as StoredFile[])[0], second, 'A file that was kept');
    const texts = await Promise.all([0, 1].map(async (index) => (await people.file(id, 'papers', index)).text()));
    assertSame(texts, ['second', 'third'], 'The contents of the files');
  },
};
