import { expect, fixture, html } from '@open-wc/testing';
import { render } from 'lit';
import { click, recordEvents, until } from '../../../test/support/input.js';
import { barOf, expectSelected, handleOf, handlesOf, labelsOf, sheetOf } from '../../../test/support/tabsheet.js';
import { addMessages } from '../../i18n/registry.js';

const changes = (details) => details.map(({ previous, name, fromUser }) => [previous, name, fromUser]);
const element = (tag, properties = {}) => Object.assign(document.createElement(tag), properties);

function hold(target, type) {
  const answers = [];
  target.addEventListener(type, ({ detail }) => detail.waitUntil(new Promise((resolve) => answers.push(resolve))));
  return answers;
}

describe('<x-tabsheet> selection', () => {
  it('starts on the first usable tab, and reports each real change', async () => {
    const sheet = element('x-tabsheet');
    sheet.innerHTML = `<x-tab name="a" hidden></x-tab><x-tab name="b" disabled></x-tab>
      <x-tab name="c"></x-tab><x-tab name="d" label="Tab d"></x-tab>`;
    const events = recordEvents(sheet, 'x-tab-change');
    await fixture(sheet);
    expectSelected(sheet, 'c');
    expect(labelsOf(sheet)).to.deep.equal(['B', 'C', 'Tab d']);
    await click(handlesOf(sheet)[0]);
    await click(handleOf(sheet, 'd'));
    await click(handleOf(sheet, 'd'));
    sheet.selected = 'd';
    sheet.selected = 'c';
    expectSelected(sheet, 'c');
    expect(changes(events)).to.deep.equal([
      [null, 'c', false],
      ['c', 'd', true],
      ['d', 'c', false],
    ]);
  });

  it('reports the first selection to a script at the end of the page', async () => {
    const frame = await fixture(html`<iframe></iframe>`);
    const page = frame.contentDocument.open();
    page.write(`<script type="module" async>import '${new URL('index.ts', import.meta.url)}'</script><body>`);
    await until(() => frame.contentWindow.customElements.get('x-tabsheet'));
    page.write('<x-tabsheet selected="b"><x-tab name="a"><template>a</template></x-tab>');
    const sheet = page.querySelector('x-tabsheet');
    await sheet.updateComplete;
    page.write('<x-tab name="b"></x-tab></x-tabsheet>');
    await until(() => sheet.getAttribute('selected') === 'b');
    const events = recordEvents(sheet, 'x-tab-change');
    page.close();
    await until(() => events.length);
    expect(changes(events)).to.deep.equal([[null, 'b', false]]);
    expect(sheet.textContent).to.equal('');
  });

  it('takes properties that were set before it was upgraded', async () => {
    const inert = document.implementation.createHTMLDocument();
    const sheet = Object.assign(inert.createElement('x-tabsheet'), { selected: 'b' });
    sheet.append(...['a', 'b'].map((name) => Object.assign(inert.createElement('x-tab'), { name })));
    const events = recordEvents(sheet, 'x-tab-change');
    await fixture(sheet);
    await until(() => events.length);
    expectSelected(sheet, 'b');
    expect(changes(events)).to.deep.equal([[null, 'b', false]]);
  });

  it('shows a tab that starts hidden, whichever is set first', async () => {
    const sheet = await sheetOf('abc');
    const [, b, c] = sheet.tabs;
    b.hidden = true;
    c.hidden = true;
    b.hidden = false;
    sheet.selected = 'b';
    expectSelected(sheet, 'b');
    sheet.selected = 'c';
    expectSelected(sheet, 'b');
    c.hidden = false;
    await sheet.updateComplete;
    expectSelected(sheet, 'c');
  });

  it('keeps the selection when a tab is inserted before it, and takes a neighbour when it goes', async () => {
    const sheet = await sheetOf('abc', { selected: 'b' });
    const events = recordEvents(sheet, 'x-tab-change');
    sheet.prepend(element('x-tab', { name: 'x', label: 'Tab x' }));
    await until(() => barOf(sheet) === 'xabc');
    expectSelected(sheet, 'b');
    const losses = [
      (tab) => tab.remove(),
      (tab) => {
        tab.disabled = true;
      },
      (tab) => {
        tab.hidden = true;
      },
    ];
    for (const [index, next] of ['c', 'a', 'x', null].entries()) {
      losses[index % 3](sheet.getTab(sheet.selected));
      await until(() => events.length > index);
      expectSelected(sheet, next);
    }
  });

  it('can be vetoed, except through the property', async () => {
    const sheet = await sheetOf('ab');
    sheet.addEventListener('x-before-tab-change', (event) => event.preventDefault());
    await click(handleOf(sheet, 'b'));
    expect(await sheet.selectTab('b')).to.equal(false);
    expectSelected(sheet, 'a');
    sheet.selected = 'b';
    expectSelected(sheet, 'b');
  });

  it('waits for an answer, and lets the latest choice win', async () => {
    const sheet = await sheetOf('abc');
    const answers = hold(sheet, 'x-before-tab-change');
    const outcomes = [sheet.selectTab('b'), sheet.selectTab('c')];
    expectSelected(sheet, 'a');
    answers[1]();
    await outcomes[1];
    answers[0]();
    expect(await Promise.all(outcomes)).to.deep.equal([false, true]);
    const refused = sheet.selectTab('a');
    answers[2](false);
    expect(await refused).to.equal(false);
    expectSelected(sheet, 'c');
  });

  it('keeps tabs with one name apart, and says so once', async () => {
    const [warn, warnings] = [console.warn, []];
    console.warn = (message) => warnings.push(message);
    const sheet = await sheetOf('aa');
    await click(handlesOf(sheet)[1]);
    console.warn = warn;
    expect(sheet.tabs.map((tab) => tab.checkVisibility())).to.deep.equal([false, true]);
    expect(warnings).to.have.length(1);
  });

  it('finds tabs that a wrapping component passes through a slot', async () => {
    const wrapper = await fixture(html`<div><x-tab name="a"></x-tab><x-tab name="b"></x-tab></div>`);
    render(html`<x-tabsheet selected="b"><slot></slot></x-tabsheet>`, wrapper.attachShadow({ mode: 'open' }));
    const sheet = wrapper.shadowRoot.firstElementChild;
    await sheet.updateComplete;
    expectSelected(sheet, 'b');
  });
});

describe('<x-tabsheet> addTab', () => {
  it("takes a missing label and icon from the content's own, and knows the tab by its content", async () => {
    const sheet = await sheetOf('ab');
    const content = element('p', { label: '<b>Own</b>', icon: '★' });
    const tab = sheet.addTab(content, { index: 1 });
    sheet.addTab(element('p', { title: 'Title' }), { icon: element('i', { id: 'node-icon' }) });
    sheet.addTab('text', { label: 'Given', icon: 'data:image/gif;base64,R0lGODlhAQABAAAAACw=' });
    await sheet.selectTab(content);
    expectSelected(sheet, tab.name);
    expect(labelsOf(sheet).map((label) => label.replace(/\s/g, ''))).to.deep.equal([
      'Taba',
      '★<b>Own</b>',
      'Tabb',
      'Title',
      'Given',
    ]);
    expect(sheet.querySelector('#node-icon').checkVisibility()).to.equal(true);
    expect(handlesOf(sheet)[4].querySelector('img').src).to.match(/^data:/);
    expect(sheet.addTab(content, { label: 'Again' }) === tab).to.equal(true);
    expect([sheet.tabs.length, tab.label]).to.deep.equal([5, 'Again']);
    await sheet.closeTab(sheet.tabs[3]);
    await until(() => !sheet.querySelector('#node-icon'));
  });

  it('refuses a taken name, a bad index and an unknown tab', async () => {
    const sheet = await sheetOf('a');
    expect(() => sheet.addTab('', { name: 'a' })).to.throw('named "a" already');
    expect(() => sheet.addTab('', { index: -1 })).to.throw('not -1');
    expect((await sheet.closeTab('z').catch((error) => error)).code).to.equal('not-found');
    expect(sheet.tabs).to.have.length(1);
  });

  it("takes the key of the content's label, unless a label is given", async () => {
    addMessages('en', { 'sample.own': 'Own' });
    const sheet = await sheetOf('a');
    const keyed = () => element('p', { labelKey: 'sample.own' });
    sheet.addTab(keyed());
    sheet.addTab(keyed(), { label: 'Given' });
    await sheet.updateComplete;
    expect(labelsOf(sheet).slice(1)).to.deep.equal(['Own', 'Given']);
  });

  it('follows the locale with keys', async () => {
    addMessages('en', { 'sample.tab': 'Orders' });
    addMessages('de', { 'sample.tab': 'Aufträge' });
    const sheet = await fixture(
      html`<x-tabsheet lang="en"
        ><x-tab label="No" label-key="sample.tab" tooltip-key="sample.tab"></x-tab
      ></x-tabsheet>`,
    );
    expect(labelsOf(sheet)).to.deep.equal(['Orders']);
    sheet.lang = 'de';
    await until(() => labelsOf(sheet)[0] === 'Aufträge' && handlesOf(sheet)[0].title === 'Aufträge');
  });
});

describe('<x-tabsheet> closing', () => {
  it("hides the page's own tab, and removes one that it made", async () => {
    const sheet = await sheetOf('ab');
    const added = sheet.addTab('c', { name: 'c' });
    const events = recordEvents(sheet, 'x-tab-close');
    await click(handleOf(sheet, 'a').querySelector('[part=close-button]'));
    await sheet.closeTab('c');
    await sheet.closeTab('a');
    expect(events.map(({ name, fromUser }) => [name, fromUser])).to.deep.equal([
      ['a', true],
      ['c', false],
    ]);
    expect([sheet.getTab('a').hidden, added.isConnected]).to.deep.equal([true, false]);
    expectSelected(sheet, 'b');
  });

  it('shows the empty slot, and still the actions, once the last tab has closed', async () => {
    const sheet = await sheetOf('a');
    const extras = ['empty', 'actions'].map((slot) => sheet.appendChild(element('p', { slot })));
    expect(extras.map((extra) => extra.checkVisibility())).to.deep.equal([false, true]);
    await click(handleOf(sheet, 'a'), { button: 'middle' });
    expect(extras.map((extra) => extra.checkVisibility())).to.deep.equal([true, true]);
  });

  it('can be vetoed later, and asks once for two attempts', async () => {
    const sheet = await sheetOf('ab');
    const answers = hold(sheet, 'x-before-tab-close');
    const attempts = [sheet.closeTab('a'), sheet.closeTab('a')];
    answers.pop()(false);
    expect([await Promise.all(attempts), answers.length]).to.deep.equal([[false, false], 0]);
    const closing = sheet.closeTab('a');
    expectSelected(sheet, 'a');
    answers.pop()(true);
    expect(await closing).to.equal(true);
    expectSelected(sheet, 'b');
  });

  it('lets an owner without keys close and reorder through events alone', async () => {
    const box = await fixture(html`<div></div>`);
    const draw = (names) =>
      render(
        html`<x-tabsheet
          @x-tab-close=${({ detail }) => draw(names.filter((name) => name !== detail.name))}
          @x-tab-move=${({ detail }) => draw(detail.order)}
          >${names.map((name) => html`<x-tab name=${name} label="Tab ${name}"></x-tab>`)}</x-tabsheet
        >`,
        box,
      );
    draw([...'abcd']);
    const sheet = box.firstElementChild;
    sheet.selected = 'c';
    await sheet.closeTab('b');
    sheet.moveTab('d', 0);
    await sheet.updateComplete;
    expect([barOf(sheet), [...sheet.children].map((tab) => tab.name).join('')]).to.deep.equal(['dac', 'dac']);
    expectSelected(sheet, 'c');
  });
});

describe('<x-tab> content', () => {
  it('is made from a template once, when first shown, and keeps its state', async () => {
    const sheet = await fixture(
      `<x-tabsheet style="height: 200px"><x-tab name="a"></x-tab>
        <x-tab name="b"><template><input><p style="height: 900px"></p></template></x-tab></x-tabsheet>`,
    );
    expect(sheet.querySelectorAll('input')).to.have.length(0);
    sheet.selected = 'b';
    (await until(() => sheet.querySelector('input'))).value = 'kept';
    sheet.getTab('b').scrollTop = 300;
    await click(handlesOf(sheet)[0]);
    await click(handlesOf(sheet)[1]);
    expect([...sheet.querySelectorAll('input')].map(({ value }) => value)).to.deep.equal(['kept']);
    expect(sheet.getTab('b').scrollTop).to.equal(300);
  });

  it('shows that a function is loading or has failed, and tries again', async () => {
    const sheet = await sheetOf('a');
    const calls = [];
    const tab = sheet.addTab(() => new Promise((resolve, reject) => calls.push({ resolve, reject })), { name: 'b' });
    await tab.updateComplete;
    expect(calls).to.have.length(0);
    sheet.selected = 'b';
    await until(() => tab.ariaBusy === 'true');
    calls[0].reject(new Error('Offline'));
    const alert = await until(() => tab.shadowRoot.querySelector('[role=alert]'));
    expect(alert.textContent).to.contain('Offline');
    await click(alert.querySelector('button'));
    calls[1].resolve(html`<h2>Here</h2>`);
    await until(() => tab.querySelector('h2')?.checkVisibility() && !tab.shadowRoot.querySelector('[part=status]'));
    expect(calls).to.have.length(2);
  });

  it('drops the answer of a function that has been replaced', async () => {
    const sheet = await sheetOf('');
    let answer;
    const tab = sheet.addTab(
      () =>
        new Promise((resolve) => {
          answer = resolve;
        }),
    );
    await until(() => answer);
    tab.renderer = () => html`new`;
    await until(() => tab.textContent === 'new');
    answer(html`old`);
    await sheet.selectTab(tab);
    expect(tab.textContent).to.equal('new');
  });

  it('lets a reusable renderer clean up when its tab closes', async () => {
    const sheet = await sheetOf('');
    const log = [];
    const renderer = {
      create: () => element('p'),
      update: (node, tab) => log.push(tab.name),
      destroy: () => log.push('gone'),
    };
    sheet.addTab(renderer, { name: 'a' });
    await until(() => log.length);
    await sheet.closeTab(renderer);
    await until(() => log.length > 1);
    expect(log).to.deep.equal(['a', 'gone']);
  });
});
