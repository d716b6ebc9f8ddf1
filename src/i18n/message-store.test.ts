import { expect } from 'chai';
import { cleanUpAfterEach, reasonOf } from '../../test/support/cleanup.js';
import { arraySource } from '../data/index.js';
import { fetchAll } from '../data/sources/small-sets.js';
import { messages } from '../elements/i18n/messages.js';
import { defineModel } from '../model/index.js';
import { messageStore } from './message-store.js';
import { addMessages, availableLocales } from './registry.js';
import { t } from './translate.js';

const fields = { locale: { type: 'text' }, key: { type: 'text' }, text: { type: 'text' } };
const rowsOf = async (repository) =>
  (await fetchAll(repository)).map(({ locale, key, text }) => `${locale} ${key} ${text ?? ''}`).sort();

describe('messageStore', () => {
  const later = cleanUpAfterEach();
  afterEach(() => messageStore.reset());

  it('reads messages as written, and lays edits over all others until they are reset', () => {
    later(addMessages('sv', { a: 'Hej {name}', b: 'B' }));
    expect([messageStore.get('sv', 'a'), messageStore.get('sv-FI', 'a')]).to.deep.equal(['Hej {name}', undefined]);
    messageStore.set('sv', 'a', 'Tjena {name}');
    messageStore.set('sv', 'b', 'Edited');
    later(addMessages('sv', { a: 'Later {name}' }));
    expect(t('a', { name: 'Ada' }, 'sv')).to.equal('Tjena Ada');
    messageStore.reset('sv', 'a');
    expect(messageStore.getAll('sv')).to.deep.equal({ a: 'Later {name}', b: 'Edited' });
  });

  it('copies a language, loading it first and sparing what the other has', async () => {
    messageStore.set('gsw', messages.retry, 'Nomal');
    await messageStore.copy('de', 'gsw');
    expect([t(messages.label, {}, 'gsw'), t(messages.retry, {}, 'gsw')]).to.deep.equal(['Sprache', 'Nomal']);
    await messageStore.copy('de', 'gsw', { overwrite: true });
    expect(t(messages.retry, {}, 'gsw')).to.equal('Erneut versuchen');
    messageStore.reset('gsw');
    expect(availableLocales()).not.to.include('gsw');
  });

  it('gives and takes its edits as versioned JSON, and tells of real changes only', () => {
    let changes = 0;
    const count = () => changes++;
    messageStore.addEventListener('x-edits-change', count);
    later(() => messageStore.removeEventListener('x-edits-change', count));
    const edits = { version: 1, messages: [{ locale: 'sv', key: 'a', text: 'A' }] };
    messageStore.edits = edits;
    messageStore.set('sv', 'a', 'A');
    expect(() => {
      messageStore.edits = { version: 2, messages: [] };
    }).to.throw('version: 1');
    expect(() => messageStore.set('sv', 'a', '{0, plural, one {')).to.throw('not closed');
    expect([messageStore.edits, changes]).to.deep.equal([edits, 1]);
  });

  const models = {
    'a generated key and a version': defineModel({ name: 'message', version: 'revision', fields }),
    'a declared key': defineModel({ name: 'message', key: 'code', fields: { code: { type: 'text' }, ...fields } }),
    'no model': undefined,
  };
  for (const [name, model] of Object.entries(models)) {
    it(`saves to a repository with ${name}`, async () => {
      const repository = arraySource([], model);
      for (const key of 'abc') messageStore.set('sv', key, 'first');
      await Promise.all([messageStore.save(repository), messageStore.save(repository)]);
      messageStore.set('sv', 'a', '');
      messageStore.reset('sv', 'b');
      await messageStore.save(repository);
      expect(await rowsOf(repository)).to.deep.equal(['sv a ', 'sv c first']);
    });
  }

  it("loads many pages, keeps unsaved edits, and leaves other people's changes alone", async () => {
    const rows = Array.from({ length: 450 }, (_, id) => ({ id, locale: 'sv', key: `k${id}`, text: 'stored' }));
    const repository = arraySource(rows);
    messageStore.set('sv', 'k0', 'mine');
    await messageStore.load(repository);
    expect([t('k0', {}, 'sv'), t('k449', {}, 'sv')]).to.deep.equal(['mine', 'stored']);
    await repository.update(1, { text: 'theirs' });
    await messageStore.save(repository);
    expect((await rowsOf(repository)).slice(0, 2)).to.deep.equal(['sv k0 mine', 'sv k1 theirs']);
  });

  it('keeps its edits when a save fails, and can save again', async () => {
    const repository = arraySource(
      [],
      defineModel({ name: 'message', fields: { ...fields, text: { type: 'text', maxLength: 3 } } }),
    );
    messageStore.set('sv', 'a', 'ok');
    messageStore.set('sv', 'b', 'too long');
    expect((await reasonOf(messageStore.save(repository))).code).to.equal('invalid');
    expect(t('b', {}, 'sv')).to.equal('too long');
    messageStore.set('sv', 'b', 'ok');
    await messageStore.save(repository);
    expect(await rowsOf(repository)).to.deep.equal(['sv a ok', 'sv b ok']);
  });
});
