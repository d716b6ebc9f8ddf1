import { Routes } from '@lit-labs/router/routes.js';
import { expect, fixture } from '@open-wc/testing';
import { LitElement } from 'lit';
import { retype, summaryOf } from '../../../test/support/forms.js';
import { click, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import { formRoute } from './index.js';

const model = defineModel({ name: 'pet', version: 'version', fields: { name: { type: 'text', required: true } } });
const pets = () =>
  arraySource(
    [
      { id: 1, version: 1, name: 'Rex' },
      { id: 2, version: 1, name: 'Tom' },
    ],
    model,
  );
const names = async (source) => (await source.fetch({ offset: 0, limit: 9 })).items.map(({ name }) => name);

class RoutedApp extends LitElement {
  routes = new Routes(this, []);

  render() {
    return this.routes.outlet();
  }

  /** Gives the form, or else the notice that stands in its place. */
  async visit(path) {
    await this.routes.goto(path);
    await this.updateComplete;
    return this.shown();
  }

  shown() {
    const page = this.shadowRoot.firstElementChild;
    return until(() => page.querySelector('x-form') ?? page.shadowRoot.querySelector('[role=alert]'));
  }
}
customElements.define('routed-app', RoutedApp);

async function appWith(...routes) {
  const app = await fixture('<routed-app lang="en"></routed-app>');
  app.routes.routes = routes.map(formRoute);
  return app;
}

describe('formRoute', () => {
  it('loads the record of each URL, keeps its edits through a render, and saves them', async () => {
    const [source, saved] = [pets(), []];
    const app = await appWith({ path: '/pets/:id', source, onSave: (pet) => saved.push(pet) });
    expect((await app.visit('/pets/1')).value.name).to.equal('Rex');
    const form = await app.visit('/pets/2');
    await retype(form, 'name', 'Tim');
    app.requestUpdate();
    await app.updateComplete;
    expect(await app.shown()).to.equal(form);
    await form.commit();
    form.setValue('name', 'Tam');
    await form.commit();
    expect(saved.at(-1)).to.deep.equal({ id: 2, version: 3, name: 'Tam' });
    expect(await names(source)).to.deep.equal(['Rex', 'Tam']);
  });

  it('takes a composite key, and overwrites no change unseen without a version', async () => {
    const fields = { owner: { type: 'text' }, number: { type: 'integer' }, name: { type: 'text' } };
    const pet = defineModel({ name: 'pet', key: ['owner', 'number'], fields });
    const source = arraySource([{ owner: 'a/b', number: 1, name: 'Rex' }], pet);
    const key = '["a/b",1]';
    const form = await (await appWith({ path: '/pets/:key', source })).visit(`/pets/${encodeURIComponent(key)}`);
    await source.update(key, { name: 'Theirs' });
    await retype(form, 'name', 'Mine');
    await form.commit();
    expect(await names(source)).to.deep.equal(['Theirs']);
    await until(() => form.shadowRoot.querySelector('[part~=conflict]')?.textContent.includes('Theirs'));
    await form.commit();
    expect(await names(source)).to.deep.equal(['Mine']);
  });

  it('says so where there is no such record', async () => {
    const app = await appWith({ path: '/pets/:id', source: pets() });
    for (const key of ['9', 'abc', '1.0', '%'])
      expect((await app.visit(`/pets/${key}`)).textContent.trim()).to.equal('Record not found');
  });

  it('shows no other record where a source without get() ignores the filter', async () => {
    const source = { model, fetch: async () => ({ items: [{ id: 1, name: 'Rex' }] }) };
    const app = await appWith({ path: '/pets/:id', source });
    expect((await app.visit('/pets/2')).textContent.trim()).to.equal('Record not found');
  });

  it('offers to try a failed load again, and only shows what it cannot write', async () => {
    const store = pets();
    let tries = 0;
    const app = await appWith({
      path: '/pets/:id',
      source: { model, fetch: (query) => (tries++ ? store.fetch(query) : Promise.reject(new Error('Offline.'))) },
    });
    const notice = await app.visit('/pets/1');
    expect(notice.textContent).to.contain('Could not load. Offline.');
    await click(notice.querySelector('button'));
    expect(await app.shown()).to.include({ readOnly: true });
  });

  it('creates a record where the path has no key, and then updates it', async () => {
    const source = pets();
    const form = await (await appWith({ path: '/pets/new', source })).visit('/pets/new');
    for (const name of ['Bo', 'Bob']) {
      form.setValue('name', name);
      await form.commit();
    }
    expect(await names(source)).to.deep.equal(['Rex', 'Tom', 'Bob']);
  });

  it('follows a live list while it has no edits, and deletes no row that it has not shown', async () => {
    const source = arraySource([{ name: 'Rex' }], model, { live: true });
    const form = await (await appWith({ path: '/pets', source, type: 'list' })).visit('/pets');
    await form.updateComplete;
    await source.create({ name: 'Tom' });
    await until(() => form.fieldElement('1.name')?.value === 'Tom');
    form.setValue('0.name', 'Mine');
    await source.create({ name: 'Bo' });
    await form.commit();
    await until(() => form.value.length === 3);
    expect(await names(source)).to.deep.equal(['Mine', 'Tom', 'Bo']);
  });

  it('saves a list, and repeats nothing after a failure halfway', async () => {
    const store = pets();
    let creates = 0;
    const source = {
      ...store,
      create: (values) => (++creates === 2 ? Promise.reject(new Error('Offline.')) : store.create(values)),
    };
    const form = await (await appWith({ path: '/pets', source, type: 'list' })).visit('/pets');
    form.removeRow('', 0);
    form.setValue('0.name', 'Tim');
    for (const name of ['Bo', 'Cy']) form.addRow('', { name });
    await form.commit();
    expect(summaryOf(form)).to.contain('Offline.');
    await form.commit();
    expect([await names(store), form.dirty]).to.deep.equal([['Tim', 'Bo', 'Cy'], false]);
  });
});
