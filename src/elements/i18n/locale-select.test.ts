import { expect, fixture, html } from '@open-wc/testing';
import { captureConsole, cleanUpAfterEach, deferred, reasonOf } from '../../../test/support/cleanup.js';
import { click, press, recordEvents, until } from '../../../test/support/input.js';
import { addMessages, getLocale, setLocale, t } from './index.js';

const page = document.documentElement;
const langAndDir = (element = page) => `${element.lang} ${element.dir}`;

describe('switching language', () => {
  const later = cleanUpAfterEach();
  captureConsole('warn');
  beforeEach(() => setLocale('en'));
  afterEach(() => localStorage.clear());

  describe('setLocale', () => {
    it('sets lang and dir once the language is there @all-browsers', async () => {
      await setLocale('ar_eg');
      expect([langAndDir(), getLocale(), t('locale.label')]).to.deep.equal(['ar-EG rtl', 'ar-EG', 'اللغة']);
    });

    it('switches one element, and reads the direction off the script @all-browsers', async () => {
      const element = await fixture(html`<p></p>`);
      for (const expected of ['he rtl', 'az-Arab rtl', 'az ltr', 'fa rtl']) {
        await setLocale(expected.split(' ')[0], element);
        expect([langAndDir(element), langAndDir()]).to.deep.equal([expected, 'en ltr']);
      }
    });

    it('rejects and changes nothing when a language cannot be loaded, or is none', async () => {
      later(addMessages('he', () => Promise.reject(new Error('offline'))));
      expect((await reasonOf(setLocale('he'))).code).to.equal('unavailable');
      expect((await reasonOf(setLocale('not a tag'))).code).to.equal('invalid');
      expect(langAndDir()).to.equal('en ltr');
    });

    it('lets the later of two switches win', async () => {
      const slow = deferred();
      later(addMessages('he', () => slow.promise));
      const first = setLocale('he');
      await setLocale('de');
      slow.resolve({});
      await first;
      expect(langAndDir()).to.equal('de ltr');
    });
  });

  describe('<x-locale-select>', () => {
    const selectIn = (element) => element.shadowRoot.querySelector('select');
    const namesIn = (element) => [...selectIn(element).options].map((option) => option.text);
    const chooseNext = async (element) => {
      element.focus();
      await until(() => document.hasFocus() && selectIn(element).matches(':focus'));
      await press('ArrowDown');
    };

    it("lists the shipped languages and the application's, each by its own name @all-browsers", async () => {
      const element = await fixture(html`<x-locale-select></x-locale-select>`);
      expect(namesIn(element)).to.deep.equal([
        'العربية',
        'Deutsch',
        'English',
        'Español',
        'Suomi',
        'Français',
        '日本語',
      ]);
      later(addMessages('sv', {}));
      await until(() => namesIn(element).includes('Svenska'));
      await expect(element).to.be.accessible();
    });

    it('switches by keyboard among those it is given, and follows a switch made elsewhere @all-browsers', async () => {
      const element = await fixture(html`<x-locale-select locales="en, de fi"></x-locale-select>`);
      const events = recordEvents(element, 'x-locale-change');
      await chooseNext(element);
      await until(() => selectIn(element).ariaLabel === 'Sprache');
      await setLocale('fi-FI');
      await until(() => selectIn(element).value === 'fi');
      expect(namesIn(element)).to.deep.equal(['English', 'Deutsch', 'Suomi']);
      expect(events).to.deep.equal([
        { locale: 'de', fromUser: true },
        { locale: 'fi-FI', fromUser: false },
      ]);
      expect(localStorage).to.have.length(0);
    });

    it('shows a current language that it does not offer', async () => {
      const element = await fixture(html`<x-locale-select locales="de" label-key="locale.retry"></x-locale-select>`);
      expect([selectIn(element).value, selectIn(element).ariaLabel]).to.deep.equal(['en', 'Try again']);
    });

    it('remembers the choice', async () => {
      const template = html`<x-locale-select locales="en ar" remember></x-locale-select>`;
      const first = await fixture(template);
      await chooseNext(first);
      await until(() => localStorage.length);
      first.remove();
      await setLocale('en');
      await fixture(template);
      await until(() => langAndDir() === 'ar rtl');
    });

    it('switches only the element that it is for', async () => {
      const box = await fixture(html`<div id="box"><x-locale-select value="ar" for="box"></x-locale-select></div>`);
      await until(() => langAndDir(box) === 'ar rtl');
      expect(langAndDir()).to.equal('en ltr');
    });

    it('goes back when a language cannot be loaded, says so, and can try again', async () => {
      let online = false;
      later(addMessages('sv', () => (online ? {} : Promise.reject(new Error('offline')))));
      const element = await fixture(html`<x-locale-select locales="en sv"></x-locale-select>`);
      await chooseNext(element);
      const alert = await until(() => element.shadowRoot.querySelector('[role=alert]'));
      expect(alert.textContent).to.equal('Svenska could not be loaded.');
      expect([selectIn(element).value, element.value, page.lang]).to.deep.equal(['en', 'en', 'en']);
      online = true;
      await click(element.shadowRoot.querySelector('button'));
      await until(() => page.lang === 'sv' && !alert.isConnected);
    });
  });
});
