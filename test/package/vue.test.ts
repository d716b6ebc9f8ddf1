import { expect } from 'chai';
import { serveModule } from '../support/bundled-page.js';
import { settled, useBrowser } from '../support/chromium.js';

const MODULE = `
  import { arraySource } from 'crosshatch-ui';
  import * as components from 'crosshatch-ui/vue';
  import { createApp, inject, reactive } from 'vue';

  const Unit = { setup: () => () => inject('unit') };
  window.arraySource = arraySource;
  window.mount = (template, data) => {
    const app = createApp({ template, components: { ...components, Unit }, setup: () => (window.state = reactive(data)) });
    app.config.warnHandler = (message) => console.error(message);
    app.provide('unit', 'kg').mount('main');
  };`;

const items = [
  { id: 1, name: 'Pear' },
  { id: 2, name: 'Fig' },
];

describe('the Vue components', () => {
  const browser = useBrowser();
  let url, page;
  before(async () => {
    url = await serveModule(MODULE);
  });
  beforeEach(async () => {
    page = await browser.open(url);
  });

  async function mount(template, data = {}) {
    await page.evaluate((args) => window.mount(...args), [template, data]);
    await settled(page);
  }
  const shows = (text) => page.getByText(text, { exact: true }).waitFor();
  const state = () => page.evaluate('JSON.parse(JSON.stringify(state))');

  it('take scoped slots as renderers, which follow state and can inject', async () => {
    await mount(
      `<XGrid :items="items" :columns="['name']">
        <XColumn column-key="extra" header="Extra"><template #content="{ item }">No. {{ item.id }}</template></XColumn>
        <template #header-name>Fruit in <Unit /></template>
        <template #cell-name="{ item, context }">{{ context.index }} {{ item.name }} {{ amount }} <Unit /></template>
      </XGrid>`,
      { items, amount: 1 },
    );
    await Promise.all(['1 Fig 1 kg', 'Fruit in kg', 'No. 2'].map(shows));
    await page.evaluate('state.amount = 5; state.items[1].name = "Date"');
    await shows('1 Date 5 kg');
  });

  it('follow a reactive array, and read a source that is in reactive state', async () => {
    await mount('<XGrid :items="items" :source="source" />', { items, source: undefined });
    await page.evaluate('state.items.push({ id: 3, name: "Plum" })');
    await shows('Plum');
    await page.evaluate('state.source = arraySource([{ id: 1, name: "Lime" }])');
    await shows('Lime');
  });

  it('bind the selection and the sort, and emit each event once', async () => {
    await mount(
      `<XGrid :items="items" v-model="selection" v-model:sort="sort" @selection-change="added.push($event.detail.added)" />`,
      { items, selection: { keys: [] }, sort: [], added: [] },
    );
    await page.getByRole('gridcell', { name: 'Fig' }).click();
    await page.getByRole('columnheader', { name: 'Name' }).click();
    expect(await state()).to.deep.include({
      selection: { keys: [2] },
      sort: [{ path: 'name', direction: 'asc' }],
      added: [[2]],
    });
  });

  it('bind fields with their own types, at once or lazily', async () => {
    await mount(
      `<XNumberField label="Amount" v-model="amount" /><XCheckbox label="Paid" v-model="paid" />
      <XTextField label="Note" v-model.lazy="note" required><template #hint>Hint {{ amount }}</template></XTextField>`,
      { amount: null, paid: false, note: null },
    );
    await page.getByLabel('Amount').pressSequentially('1.50');
    expect(await page.getByLabel('Amount').inputValue()).to.equal('1.50');
    await shows('Hint 1.5');
    await page.getByRole('checkbox').click();
    await page.getByRole('textbox', { name: 'Note' }).pressSequentially('ok');
    expect(await state()).to.deep.equal({ amount: 1.5, paid: true, note: null });
    await page.keyboard.press('Tab');
    expect(await state()).to.include({ note: 'ok' });
  });

  it('render on a server', async () => {
    const [{ createSSRApp }, { renderToString }, { XTextField }] = await Promise.all(
      ['vue', 'vue/server-renderer', 'crosshatch-ui/vue'].map((name) => import(name)),
    );
    expect(await renderToString(createSSRApp(XTextField, { id: 'name' }))).to.equal(
      '<x-text-field id="name"></x-text-field>',
    );
  });

  it('start no service on a server, and leave no listener there', async () => {
    const [{ createSSRApp }, { renderToString }, { useService }, { defineService, ServiceContainer }] =
      await Promise.all(
        ['vue', 'vue/server-renderer', 'crosshatch-ui/vue', 'crosshatch-ui/services'].map((name) => import(name)),
      );
    const clock = defineService({ name: 'clock', start: () => 1 });
    const container = Object.assign(new ServiceContainer(), { subscribe: expect.fail, start: expect.fail });
    function setup() {
      const service = useService(container, clock);
      return () => service.value.state;
    }
    expect(await renderToString(createSSRApp({ setup }))).to.equal('initial');
  });
});
