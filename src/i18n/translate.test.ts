import { expect } from 'chai';
import { captureConsole, cleanUpAfterEach, deferred, reasonOf } from '../../test/support/cleanup.js';
import { messages } from '../elements/i18n/messages.js';
import { addMessages, addTranslator, availableLocales, loadLocale, setDefaultLocale } from './registry.js';
import { findMessage, t } from './translate.js';

describe('looking messages up', () => {
  const later = cleanUpAfterEach();
  const warnings = captureConsole('warn');
  const add = (locale, given) => later(addMessages(locale, given));
  before(() => loadLocale('de'));

  it('falls back from the region to the language, the default locale and English', () => {
    add('de-CH', { a: 'de-CH' });
    add('de', { a: 'de', b: 'de' });
    add('sv', { a: 'sv', b: 'sv', c: 'sv' });
    add('en', { c: 'en', d: 'en' });
    setDefaultLocale('sv');
    later(() => setDefaultLocale('en'));
    expect([...'abcd'].map((key) => t(key, {}, 'de_ch'))).to.deep.equal(['de-CH', 'de', 'sv', 'en']);
    expect(t('a')).to.equal('sv');
    expect(t('a', {}, 'not a tag')).to.equal('sv');
  });

  it('keeps English for English when the default locale is another', () => {
    setDefaultLocale('de');
    later(() => setDefaultLocale('en'));
    expect([t(messages.label, {}, 'en-GB'), t(messages.label, {}, 'sv')]).to.deep.equal(['Language', 'Sprache']);
  });

  it("formats a fallback's numbers for the reader, and picks its plural by its own language", () => {
    add('en', { rows: '{0, plural, one {# row} other {# rows}}' });
    expect([t('rows', [1], 'ko'), t('rows', [1000], 'de')]).to.deep.equal(['1 row', '1.000 rows']);
  });

  it('marks a missing key and reports it once', () => {
    expect([t('no.such.key'), t('no.such.key', {}, 'de')]).to.deep.equal(['!{no.such.key}!', '!{no.such.key}!']);
    expect(findMessage('constructor')).to.equal(undefined);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain('"no.such.key"');
  });

  it('takes nested objects, JSON and empty messages', () => {
    add('en', { order: { title: 'Order', note: '' } });
    add('en', '\uFEFF{ "__proto__": { "x": "own" } }');
    expect(['order.title', 'order.note', '__proto__.x'].map((key) => t(key))).to.deep.equal(['Order', '', 'own']);
    expect({}.x).to.equal(undefined);
  });

  it('lets an application override a built-in key, even before the language has loaded, and take that back', async () => {
    const remove = add('fi', { [messages.label]: 'Oma' });
    await loadLocale('fi');
    expect(t(messages.label, {}, 'fi')).to.equal('Oma');
    remove();
    expect(t(messages.label, {}, 'fi')).to.equal('Kieli');
  });

  it('asks a translator first', () => {
    later(addTranslator((key, params, locale) => (key === messages.label ? `${locale} ${params.n}` : undefined)));
    expect([t(messages.label, { n: 1 }, 'de'), t(messages.retry)]).to.deep.equal(['de 1', 'Try again']);
  });

  it('calls a loader once, when its language is needed, and reports nothing meanwhile', async () => {
    const answer = deferred();
    const calls = [];
    add('sv', (locale) => {
      calls.push(locale);
      return answer.promise;
    });
    add('sv', { b: 'added later' });
    expect(availableLocales()).to.deep.equal(['ar', 'de', 'en', 'es', 'fi', 'fr', 'ja', 'sv']);
    t(messages.label, {}, 'de');
    expect(calls).to.deep.equal([]);
    expect(t('a', {}, 'sv-FI')).to.equal('!{a}!');
    answer.resolve({ a: 'loaded', b: 'loaded' });
    await loadLocale('sv');
    expect([t('a', {}, 'sv'), t('b', {}, 'sv')]).to.deep.equal(['loaded', 'added later']);
    expect({ calls, warnings }).to.deep.equal({ calls: ['sv'], warnings: [] });
  });

  it('tries a failed loader again when told to, and not at every look-up', async () => {
    let calls = 0;
    add('sv', () => (++calls === 1 ? Promise.reject(new Error('offline')) : { a: 'loaded' }));
    const error = await reasonOf(loadLocale('sv'));
    expect(error).to.include({ code: 'unavailable', message: 'The messages for "sv" could not be loaded: offline' });
    expect([t(messages.label, {}, 'sv'), calls]).to.deep.equal(['Language', 1]);
    await loadLocale('sv');
    expect(t('a', {}, 'sv')).to.equal('loaded');
  });

  it('refuses bad messages whole, naming the cause', () => {
    expect(() => addMessages('not a tag', {})).to.throw('"not a tag" is not a language tag');
    expect(() => addMessages('en', 'a=1')).to.throw('parseProperties');
    expect(() => addMessages('en', Promise.resolve({}))).to.throw('plain object');
    expect(() => addMessages('en', { good: 'x', bad: { count: 3 } })).to.throw('"bad.count" cannot be used: it is 3');
    expect(() => addMessages('en', { bad: '{0, plural, one {x}}' })).to.throw('no "other"');
    expect(() => addTranslator('x')).to.throw('must be a function');
    expect(findMessage('good')).to.equal(undefined);
  });
});
