import { expect, fixture, html } from '@open-wc/testing';
import { define } from './define.js';
import { CrosshatchElement } from './element.js';
import { askPermission } from './permission.js';
import { localeOf } from './locale.js';
import { until } from '../../test/support/input.js';

class LocaleProbe extends CrosshatchElement {
  render() {
    return this.locale;
  }
}
define('locale-probe', LocaleProbe);

describe('locale @all-browsers', () => {
  it('is the nearest lang, across shadow roots, and follows changes in each of them', async () => {
    const outer = await fixture(html`<div lang="de"><div></div></div>`);
    const inner = outer.firstElementChild.attachShadow({ mode: 'closed' }).appendChild(document.createElement('p'));
    const probe = inner.appendChild(new LocaleProbe());
    await probe.updateComplete;
    expect(probe.shadowRoot.textContent).to.equal('de');
    outer.lang = 'fi';
    await until(() => probe.shadowRoot.textContent === 'fi');
    inner.lang = 'pt_br';
    await until(() => probe.shadowRoot.textContent === 'pt-BR');
  });

  it("is the browser's where lang is missing, empty or malformed", async () => {
    // WebKit passes on the system's "C", which is no language.
    const browsers = navigator.language === 'C' ? 'en' : navigator.language;
    expect(localeOf(document.createElement('p'))).to.equal(browsers);
    const outer = await fixture(
      html`<div lang="de">
        <p lang=""></p>
        <p lang="not a tag"></p>
      </div>`,
    );
    for (const child of outer.children) expect(localeOf(child)).to.equal(browsers);
  });
});

describe('define', () => {
  it('is silent about a second copy of ours, and warns once about a tag of another library', () => {
    const warnings = [];
    const { warn } = console;
    console.warn = (message) => warnings.push(message);
    customElements.define('foreign-probe', class extends HTMLElement {});
    define('locale-probe', class extends HTMLElement {});
    define('foreign-probe', class extends HTMLElement {});
    console.warn = warn;
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain('<foreign-probe>');
  });
});

describe('x-before-… events', () => {
  const ask = (listener) => {
    const target = new EventTarget();
    target.addEventListener('x-before-test', listener);
    return askPermission(target, 'x-before-test', { fromUser: true });
  };

  it('answer at once unless a listener waits', () => {
    expect(ask(() => {})).to.equal(true);
    expect(ask((event) => event.preventDefault())).to.equal(false);
  });

  it('are cancelled by a promise of false, or a rejection', async () => {
    expect(await ask(({ detail }) => detail.waitUntil(Promise.resolve()))).to.equal(true);
    expect(await ask(({ detail }) => detail.waitUntil(Promise.resolve(false)))).to.equal(false);
    expect(await ask(({ detail }) => detail.waitUntil(Promise.reject(new Error('no'))))).to.equal(false);
  });
});
