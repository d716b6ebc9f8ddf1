import { expect } from 'chai';
import { useDemo } from './support/demo.js';
import { runExample } from './support/example-page.js';

/** Runs in the page before the script. It lists the tags as they are registered. */
function spy() {
  const define = customElements.define.bind(customElements);
  window.tags = [];
  customElements.define = (tag, ...rest) => {
    window.tags.push(tag);
    return define(tag, ...rest);
  };
}

/** Runs in the page. `useAndRemove(tag)` shows an element with its features in use, and removes it in that state. */
function prepare() {
  const { arraySource, defineModel, defineService, ServiceContainer } = window.Crosshatch;
  const fields = {
    name: { type: 'text', required: true },
    team: { type: 'enum', values: ['Red', 'Blue'] },
    age: { type: 'integer' },
    born: { type: 'date' },
    active: { type: 'boolean' },
    bossId: { type: 'reference', to: 'self' },
  };
  // All of these outlive the elements, as an application's do.
  const model = defineModel({ name: 'person', title: 'name', fields });
  const items = Array.from({ length: 20 }, (_, at) => {
    return {
      id: at + 1,
      name: `No. ${at}`,
      team: 'Red',
      age: at,
      born: '2000-01-01',
      active: true,
      bossId: at ? 1 : null,
    };
  });
  const source = arraySource(items, model);
  const container = new ServiceContainer();
  void container.start(defineService({ name: 'clock', start: () => ({}) }));
  const renderer = () => document.createElement('x-button');

  const features = {
    ...{ model, selectionMode: 'multi', editable: true, rangeSelection: true, resizable: true, reorderable: true },
    ...{ columnChooser: true, filterRow: true, groupable: true, flashChanges: true, rowsDraggable: true },
    ...{ dropMode: 'between', detailsRenderer: renderer, detailsKeys: [1], name: 'people', stateKey: 'people' },
    columns: [
      { path: 'name', width: 'fit', frozen: true, link: () => '/' },
      { path: 'age', aggregate: 'sum' },
      ...['team', 'born', 'active', 'bossId', { key: 'own', renderer }],
    ],
  };
  const settings = {
    'x-grid': [
      { ...features, items, pageSize: 10 },
      { ...features, source, groupBy: 'team', expandedGroupLevels: 1 },
      { ...features, items, parentPath: 'bossId', cascadeSelection: true, stateKey: undefined },
      { ...features, source: { fetch: () => new Promise(() => {}) }, whenSettled: undefined, startEdit: undefined },
    ],
    'x-crud': ['dialog', 'split-horizontal'].map((layout) => ({ source, layout, filterRow: true, urlState: layout })),
    'x-form': [{ model, value: items[0] }],
    'x-combo-box': [{ source, value: 3, tooltip: 'Tip' }],
    'x-select': [{ items: ['a'] }],
    'x-value-filter': [{ path: 'team', items }],
    'x-dialog': [{ open: true }],
    'x-import-dialog': [{ target: { repository: source, model }, onClosed() {} }],
    'x-context-menu': [{ items: [{ label: 'Open' }], target: document.body }],
    'x-grid-layout': [{ editable: true, stackBelow: 100 }],
    'x-services': [{ container }],
    'x-service-monitor': [{ container }],
    'x-text': [{ key: 'grid.empty' }],
  };
  const children = { 'x-tabsheet': 'x-tab', 'x-sortable': 'p', 'x-grid-layout': 'p', 'x-split-layout': 'p' };

  window.removed = [];
  async function useAndRemove(tag, properties) {
    const element = Object.assign(document.createElement(tag), properties);
    if (children[tag]) element.append(document.createElement(children[tag]), document.createElement(children[tag]));
    await document.querySelector('form').appendChild(element).updateComplete;
    await element.whenSettled?.();
    element.focus();
    if (element.startEdit && !(await element.startEdit(1, 'name'))) throw new Error('No editor opened.');
    if (tag === 'x-crud') await element.edit(1);
    if (tag === 'x-context-menu') element.open();
    if (tag !== 'x-select' && !tag.startsWith('x-upload')) element.showPicker?.();
    await element.updateComplete;
    await new Promise(requestAnimationFrame);
    element.remove();
    window.removed.push(new WeakRef(element));
  }
  window.useEvery = async () => {
    for (const tag of window.tags) for (const properties of settings[tag] ?? [{}]) await useAndRemove(tag, properties);
  };
  window.churn = async (count) => {
    for (let made = 0; made < count; made++) {
      const element = document.createElement(window.tags[made % window.tags.length]);
      if (element.localName === 'x-import-dialog') Object.assign(element, settings['x-import-dialog'][0]);
      await document.body.appendChild(element).updateComplete;
      element.remove();
      window.removed.push(new WeakRef(element));
    }
  };
}

describe('a removed element', function () {
  this.timeout(90_000);
  const demo = useDemo();

  /** The tags of the removed elements that are still held. The browser lets go of some only with the next input. */
  async function survivors(page) {
    let kept;
    for (let round = 0; round < 20 && kept?.length !== 0; round++) {
      await page.getByLabel('Elsewhere').click();
      await page.keyboard.type('a');
      await page.requestGC();
      kept = await page.evaluate(() => window.removed.flatMap((element) => element.deref()?.localName ?? []));
    }
    return kept;
  }

  /** The listeners of the objects that stay. */
  async function listeners(page) {
    const session = await page.context().newCDPSession(page);
    const found = [];
    for (const expression of ['window', 'document', 'document.body', 'document.forms[0]']) {
      const { result } = await session.send('Runtime.evaluate', { expression });
      const { listeners } = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId });
      found.push(...listeners.map(({ type }) => `${expression} ${type}`));
    }
    return found.sort();
  }

  it('is collected, whatever its tag and features, and a thousand more leave no listener', async () => {
    const page = await demo.newPage();
    await page.addInitScript(spy);
    await runExample(page, '<input aria-label="Elsewhere"><form></form>');
    await page.evaluate(prepare);
    expect(await page.evaluate(() => window.tags)).to.include.members(['x-grid', 'x-crud', 'x-date-field']);

    await page.evaluate(() => window.useEvery());
    expect(await survivors(page)).to.deep.equal([]);
    // Some listeners are shared by all elements, and are added once.
    const shared = await listeners(page);

    await page.evaluate(() => window.useEvery());
    await page.evaluate(() => window.churn(1000));
    expect(await survivors(page)).to.deep.equal([]);
    expect(await listeners(page)).to.deep.equal(shared);
  });
});
