import { expect, fixture } from '@open-wc/testing';
import { openDB } from 'idb';
import * as library from '../../src/index.js';
import { until } from '../support/input.js';
import record from './api.json';
import { ACCEPTED } from './api/accepted.js';
import releasedElements from './elements.json';
import first from './stored/0.1.0/browser.json';
import { ITEMS, MARKUP, MESSAGES, observeElements, repositoriesOf } from './stored/application.js';
import { itOpensWhole } from './stored/expect-whole.js';

const RELEASES = { '0.1.0': first };

/** Puts back what a release left in IndexedDB, entry for entry. */
async function restoreDatabase(name, { version, stores }) {
  const upgrade = (created) => Object.keys(stores).forEach((store) => created.createObjectStore(store));
  const db = await openDB(name, version, { upgrade });
  for (const [store, entries] of Object.entries(stores)) {
    for (const { key, value, bytes } of entries) await db.put(store, value ?? new Uint8Array(bytes).buffer, key);
  }
  db.close();
}

describe('the released elements', () => {
  it('start with the same values, and read their attributes the same way', () => {
    const namesOf = ([tag, facts]) => {
      const properties = Object.keys(facts).filter((name) => !name.includes('='));
      const attributes = Object.entries(record.elements[tag].attributes).map(([name, to]) => [name, to.split(',')[0]]);
      return [tag, { properties, attributes: Object.fromEntries(attributes) }];
    };
    const today = observeElements(Object.fromEntries(Object.entries(releasedElements).map(namesOf)));
    const changes = Object.entries(releasedElements).flatMap(([tag, facts]) =>
      Object.entries(facts)
        .filter(([name, was]) => today[tag][name] !== was && !(`${name} of ${tag}` in ACCEPTED))
        .map(([name, was]) => `${name} of ${tag}: was ${was}, is ${today[tag][name]}`),
    );
    expect(changes.join('\n')).to.equal('');
  });

  it('have the stored data of their release among these tests', () => {
    expect(RELEASES).to.have.property(record.release);
  });
});

for (const [release, stored] of Object.entries(RELEASES)) {
  describe(`what ${release} stored in a page`, () => {
    const show = async (tag) => (await fixture(`<div>${MARKUP}</div>`)).querySelector(tag);
    afterEach(() => {
      localStorage.clear();
      library.messageStore.reset();
    });

    async function expectArranged(grid) {
      grid.items = ITEMS;
      await grid.whenSettled();
      expect(grid.state).to.deep.include({ ...stored.states.grid, version: grid.state.version });
      const headers = [...grid.shadowRoot.querySelectorAll('[role=columnheader]')];
      const header = (text) => headers.find((each) => each.textContent.includes(text))?.getBoundingClientRect();
      expect(header('Name').width).to.equal(222);
      expect(header('Age').left).to.be.below(header('Name').left);
      expect(header('City')).to.equal(undefined);
    }

    it('arranges a grid, as its state', async () => {
      const grid = await show('x-grid');
      grid.state = stored.states.grid;
      await expectArranged(grid);
    });

    it('arranges a grid and chooses the language, from localStorage', async () => {
      Object.assign(localStorage, stored.localStorage);
      const grid = await show('x-grid');
      await expectArranged(grid);
      await until(() => document.querySelector('#region').lang === 'de');
    });

    it('arranges a tabsheet', async () => {
      const tabsheet = await show('x-tabsheet');
      tabsheet.state = stored.states.tabsheet;
      await tabsheet.updateComplete;
      expect(tabsheet.state).to.deep.include({ ...stored.states.tabsheet, version: tabsheet.state.version });
      expect(tabsheet.getTab('a').hidden).to.equal(true);
    });

    it('arranges a grid layout', async () => {
      const layout = await show('x-grid-layout');
      layout.state = stored.states.layout;
      await layout.updateComplete;
      expect(layout.state).to.deep.include({ ...stored.states.layout, version: layout.state.version });
      expect(layout.elementAt(2, 1).id).to.equal('first');
    });

    it('brings back edited messages', () => {
      library.messageStore.edits = stored.messageEdits;
      for (const { locale, key, text } of MESSAGES) expect(library.messageStore.get(locale, key)).to.equal(text);
    });

    describe('in IndexedDB @all-browsers', () => {
      const name = `released-${crypto.getRandomValues(new Uint32Array(1))}`;
      before(() => restoreDatabase(name, stored.indexedDb));
      itOpensWhole(expect, library, () => repositoriesOf(library, (model) => library.indexedDbSource(name, model)));
    });
  });
}
