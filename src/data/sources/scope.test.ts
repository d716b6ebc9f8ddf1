import { expect } from 'chai';
import { failure } from '../../../test/support/failure.js';
import { defineModel } from '../../model/define-model.js';
import { restHandler } from '../../server/index.js';
import { arraySource, restSource } from '../index.js';
import { OPERATION_NAMES } from './operations.js';

const ALL = { offset: 0, limit: 100 };
const ADAS = { filter: { path: 'owner', op: 'eq', value: 'ada' } };
const note = defineModel({
  name: 'note',
  fields: { text: { type: 'text' }, owner: { type: 'text', default: 'ada' }, scan: { type: 'file' } },
});
const open = () =>
  arraySource(
    [
      { id: 1, text: 'a', owner: 'ada' },
      { id: 2, text: 'b', owner: 'ada' },
      { id: 3, text: 'b', owner: 'bo', scan: new File(['private'], 'a.txt') },
    ],
    note,
  );
const ids = async (source) => (await source.fetch(ALL)).items.map(({ id }) => id);

function served(source, grant = ADAS) {
  const handle = restHandler({ sources: [source], authorize: () => grant });
  return restSource('http://test/api', note, { fetch: (url, init) => handle(new Request(url, init)) });
}

/** For each operation: an attempt to reach Bo's note. */
const STAYS_INSIDE = {
  fetch: async (notes) => expect(await ids(notes)).to.deep.equal([1, 2]),
  async all(notes) {
    const found = [];
    for await (const batch of notes.all()) found.push(...batch.map(({ id }) => id));
    expect(found).to.deep.equal([1, 2]);
  },
  groups: async (notes) => expect((await notes.groups({ ...ALL, path: 'owner' })).total).to.equal(1),
  totals: async (notes) => expect((await notes.totals({})).count).to.equal(2),
  pivot: async (notes) => expect((await notes.pivot({})).cells[0].count).to.equal(2),
  distinct: async (notes) => expect((await notes.distinct({ ...ALL, path: 'owner' })).total).to.equal(1),
  get: (notes) => failure(notes.get(3), 'not-found'),
  file: (notes) => failure(notes.file(3, 'scan'), 'not-found'),
  create: (notes) => failure(notes.create({ owner: 'bo' }), 'forbidden'),
  async update(notes) {
    await failure(notes.update(3, { owner: 'ada' }), 'not-found');
    await failure(notes.update(1, { owner: 'bo' }), 'forbidden');
  },
  delete: (notes) => failure(notes.delete(3), 'not-found'),
};

describe('scoped', () => {
  // Only SQL sources keep a history, so that is tested with them.
  for (const name of OPERATION_NAMES.filter((each) => each !== 'permissions' && each !== 'history')) {
    it(`confines ${name}, built in, replaced or hand-written`, async () => {
      const source = open();
      const replaced = { ...source, [name]: (...given) => source[name](...given) };
      const confined = [
        source.scoped(ADAS),
        replaced.scoped(ADAS),
        served(source, true).scoped(ADAS),
        served(replaced),
        served({ ...source, scoped: undefined }),
        served({ ...source, scoped: () => source }),
      ];
      for (const notes of confined) await STAYS_INSIDE[name](notes);
    });
  }

  it("calls a copy's own method, with the copy as this and every argument", async () => {
    const calls = [];
    const copy = {
      ...open(),
      delete: undefined,
      async update(...given) {
        calls.push([this === copy, ...given]);
      },
    };
    const notes = copy.scoped(ADAS).scoped({});
    await notes.update(1, { owner: undefined }, 4, 'more');
    expect(calls).to.deep.equal([[true, 1, { owner: undefined }, 4, 'more']]);
    expect(notes).not.to.have.property('delete');
  });

  it('only ever narrows', async () => {
    const source = open();
    const copy = { ...source, fetch: (query) => source.fetch(query) };
    for (const each of [source, copy, served(source, true)]) {
      expect(await ids(each.scoped(ADAS).scoped({ filter: { path: 'text', op: 'eq', value: 'b' } }))).to.eql([2]);
      expect(await ids(each.scoped(ADAS).scoped({}))).to.deep.equal([1, 2]);
      expect(await each.scoped(ADAS).create({})).to.include({ owner: 'ada' });
      await source.delete((await ids(source)).at(-1));
    }
  });

  it('lets no reference to the same model lead out of the filter', async () => {
    const post = defineModel({
      name: 'post',
      fields: { owner: { type: 'text' }, replyTo: { type: 'reference', to: 'self' } },
    });
    const source = arraySource(
      [
        { id: 1, owner: 'bo' },
        { id: 2, owner: 'ada', replyTo: 1 },
      ],
      post,
    );
    const query = { ...ALL, filter: { path: 'replyTo.owner', op: 'eq', value: 'bo' } };
    expect((await source.scoped(ADAS).fetch(query)).items).to.deep.equal([]);
    const copy = { ...source, fetch: (given) => source.fetch(given) };
    await failure(copy.scoped(ADAS).fetch(query), 'forbidden', 'through a reference');
  });

  it('refuses a scope that would confine nothing', () => {
    expect(() => open().scoped(ADAS.filter)).to.throw('has no "path"');
    expect(() => open().scoped()).to.throw('not undefined');
    expect(() => open().scoped({ referenceFilters: {} })).to.throw('a Map');
    expect(() => open().scoped({ filter: { path: 'ownr', op: 'empty' } })).to.throw('no field "ownr"');
  });
});

describe('a handler', () => {
  it('does not go around a proxy, or a wrapper of every method', async () => {
    const calls = [];
    function logged(source, name) {
      if (typeof source[name] !== 'function') return source[name];
      return async (...given) => {
        calls.push(name);
        return source[name](...given);
      };
    }
    const source = open();
    const bound = (target, name) => (name === 'scoped' ? target.scoped.bind(target) : logged(target, name));
    const wrapper = Object.fromEntries(Object.keys(source).map((name) => [name, logged(source, name)]));
    for (const each of [new Proxy(source, { get: bound }), wrapper]) {
      calls.length = 0;
      expect(await ids(served(each))).to.deep.equal([1, 2]);
      expect(calls).to.include('fetch');
    }
  });

  it("uses a class's own scoped", async () => {
    class Notes {
      model = note;
      #source;
      constructor(source) {
        this.#source = source;
      }
      fetch(query) {
        expect(query.filter).to.equal(undefined);
        return this.#source.fetch(query);
      }
      scoped(scope) {
        return new Notes(this.#source.scoped(scope));
      }
    }
    const notes = served(new Notes(open()));
    expect(await ids(notes)).to.deep.equal([1, 2]);
  });

  it('shows nothing of a source that ignores filters', async () => {
    const source = open();
    const notes = served({ model: note, fetch: () => source.fetch(ALL), delete: source.delete });
    await failure(notes.fetch(ALL), 'forbidden', 'ignored');
    await failure(notes.delete(3), 'not-found');
  });
});
