import { configureLocalization, msg } from '@lit/localize';
import { expect, fixture, html } from '@open-wc/testing';
import { LitElement } from 'lit';
import { captureConsole, cleanUpAfterEach, deferred } from '../../../test/support/cleanup.js';
import { nextFrame, until } from '../../../test/support/input.js';
import { messageWatchers } from '../../i18n/catalog.js';
import { addMessages, MessageController, messageStore, setLocale, t, translated, translateDom } from './index.js';

const MARKUP = '<img src="x" onerror="alert(1)"> &amp;';
addMessages('en', { hello: 'Hello {name}', rows: '{0} rows', save: 'Save', empty: 'Nothing', markup: MARKUP });
addMessages('de', { hello: 'Hallo {name}', rows: '{0} Zeilen', save: 'Speichern', empty: 'Nichts' });

const shows = (element, text) => until(() => (element.shadowRoot ?? element).textContent.trim() === text);

describe('<x-text>', () => {
  const later = cleanUpAfterEach();
  captureConsole('warn');

  it('shows two languages on one page, and follows lang, parameters and edits @all-browsers', async () => {
    const text = html`<x-text message="rows" params="[1200]"></x-text>`;
    const page = await fixture(html`<div lang="en">${text}<span lang="de">${text}</span></div>`);
    const [first, second] = page.querySelectorAll('x-text');
    await shows(first, '1,200 rows');
    await shows(second, '1.200 Zeilen');
    page.lang = 'de';
    first.params = [5];
    await shows(first, '5 Zeilen');
    later(() => messageStore.reset());
    messageStore.set('de', 'rows', '{0} Reihen');
    await shows(second, '1.200 Reihen');
  });

  it('loads the shipped language that its lang needs', async () => {
    await shows(await fixture(html`<x-text lang="ja-JP" message="locale.label"></x-text>`), '言語');
  });

  it('shows its content until a lazy message arrives', async () => {
    const answer = deferred();
    later(addMessages('sv', () => answer.promise));
    const text = await fixture(html`<x-text lang="sv" message="lazy">Wait</x-text>`);
    expect(text.shadowRoot.querySelector('slot')).to.exist;
    answer.resolve({ lazy: 'Klar' });
    await shows(text, 'Klar');
  });

  it('shows markup as text', async () => {
    const text = await fixture(html`<x-text message="markup"></x-text>`);
    expect([text.shadowRoot.textContent, text.shadowRoot.querySelector('img')]).to.deep.equal([MARKUP, null]);
  });

  it('works beside a host application that uses @lit/localize', async () => {
    const loadLocale = async () => ({ templates: { own: 'Eigen' } });
    await configureLocalization({ sourceLocale: 'en', targetLocales: ['de'], loadLocale }).setLocale('de');
    const text = await fixture(html`<x-text message="locale.label"></x-text>`);
    await setLocale('fr', text);
    await shows(text, 'Langue');
    expect(msg('Own', { id: 'own' })).to.equal('Eigen');
  });
});

describe('translateDom', () => {
  const later = cleanUpAfterEach();
  const warnings = captureConsole('warn');
  async function translatedRoot(content) {
    const root = await fixture(html`<div lang="en">${content}</div>`);
    return [root, later(translateDom(root))];
  }

  it('translates text and attributes, keeps child elements, and follows lang and keys', async () => {
    const [root] = await translatedRoot(html`
      <label data-x-text="hello" data-x-params='{"name":"Ada"}'>Hi <input data-x-placeholder="save" /></label>
      <button data-x-title="save" data-x-aria-label="empty" data-x-text="markup"></button>
    `);
    const [label, input, button] = root.querySelectorAll('*');
    expect([label.textContent, input.placeholder, button.textContent]).to.deep.equal(['Hello Ada ', 'Save', MARKUP]);
    root.lang = 'de';
    await shows(label, 'Hallo Ada');
    expect([input.parentNode, button.title, button.ariaLabel]).to.deep.equal([label, 'Speichern', 'Nichts']);
    button.dataset.xText = 'save';
    await shows(button, 'Speichern');
  });

  it('translates nodes added later, until it is stopped', async () => {
    const [root, stop] = await translatedRoot();
    const added = await fixture(html`<p><b data-x-text="save">Untouched</b></p>`);
    expect(added.textContent).to.equal('Untouched');
    root.append(added);
    await shows(added, 'Save');
    stop();
    root.lang = 'de';
    await nextFrame();
    expect(added.textContent).to.equal('Save');
  });

  it('leaves out a subtree that opts out, and whatever is not for reading', async () => {
    const [root] = await translatedRoot(html`
      <p translate="no"><b data-x-text="save">Mine</b><i translate="yes" data-x-text="save"></i></p>
      <a data-x-href="save" data-x-onclick="save"></a><style data-x-text="save"></style>
    `);
    const [p, b, i, a, style] = root.querySelectorAll('*');
    expect([b.textContent, i.textContent, a.attributes.length, style.textContent]).to.deep.equal([
      'Mine',
      'Save',
      2,
      '',
    ]);
    p.removeAttribute('translate');
    await shows(b, 'Save');
  });

  it('reports parameters that are not JSON, and goes on', async () => {
    const [root] = await translatedRoot(html`<p data-x-text="hello" data-x-params="{name}"></p>`);
    expect(root.textContent).to.equal('Hello {name}');
    expect(warnings[0]).to.contain('data-x-params="{name}"');
  });
});

describe("an application's own components", () => {
  class OrderList extends LitElement {
    messages = new MessageController(this, { emptyText: 'empty' });
    render() {
      return this.messages.text('emptyText', { name: 'Ada' });
    }
  }
  class OrderCard extends LitElement {
    render() {
      return html`${translated('save')}<b lang="en" title=${translated('save')}>${translated('rows', [1000])}</b>`;
    }
  }
  customElements.define('order-list', OrderList);
  customElements.define('order-card', OrderCard);

  it('carry default keys, which one instance can override', async () => {
    const page = await fixture(html`<div lang="de"><order-list></order-list><order-list></order-list></div>`);
    const [plain, special] = page.children;
    await shows(special, 'Nichts');
    special.setAttribute('empty-text-key', 'hello');
    await shows(special, 'Hallo Ada');
    expect(plain.shadowRoot.textContent).to.equal('Nichts');
  });

  it('can gain the controller while they are in the page', async () => {
    const list = await fixture(html`<order-list lang="en"></order-list>`);
    list.messages = new MessageController(list, { emptyText: 'save' });
    await shows(list, 'Save');
  });

  it('follow lang through the directive, and watch nothing once removed', async () => {
    const watchers = messageWatchers.size;
    const page = await fixture(html`<div lang="de"><order-card></order-card><order-list></order-list></div>`);
    const [card] = page.children;
    await shows(card, 'Speichern1,000 rows');
    expect(card.shadowRoot.querySelector('b').title).to.equal(t('save', {}, 'en'));
    page.replaceChildren();
    expect(messageWatchers.size).to.equal(watchers);
    page.lang = 'en';
    page.append(card);
    await shows(card, 'Save1,000 rows');
    card.shadowRoot.querySelector('b').lang = 'de';
    await shows(card, 'Save1.000 Zeilen');
  });
});
