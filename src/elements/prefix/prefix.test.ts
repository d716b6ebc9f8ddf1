import { expect, fixture, html } from '@open-wc/testing';
import { click, press, type, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import '../grid/index.js';
import { registerPrefix } from './index.js';

const item = defineModel({
  name: 'item',
  fields: {
    name: { type: 'text', required: true },
    price: { type: 'decimal', scale: 2, max: 100 },
    active: { type: 'boolean' },
  },
});
const items = () => [{ id: 1, name: 'Tea', price: '4.50', active: false }];
const textOf = (element) => element.shadowRoot.textContent;

describe('a further prefix', () => {
  before(async () => {
    registerPrefix('ch');
    await Promise.all([import('../crud/index.js'), import('../tabsheet/index.js'), import('../grid-layout/index.js')]);
  });

  it('upgrades what is on the page, and finds columns and tabs under any prefix', async () => {
    const sheet = await fixture(html`
      <my-ui-tabsheet>
        <my-ui-tab name="list">
          <my-ui-grid .items=${items()}
            ><my-ui-column path="name"></my-ui-column><x-column path="price"></x-column
          ></my-ui-grid>
        </my-ui-tab>
        <ch-tab name="more"></ch-tab>
      </my-ui-tabsheet>
    `);
    registerPrefix('my-ui-');
    const grid = sheet.querySelector('my-ui-grid');
    await until(() => /Tea/.test(textOf(grid)));
    expect(sheet.state.order).to.deep.equal(['list', 'more']);
    for (const column of grid.children) column.header = `The ${column.path}`;
    await until(() => /The name[^]*The price/.test(textOf(grid)));
  });

  it("binds a CRUD's own grid, form and fields", async () => {
    const source = arraySource(items(), item);
    const crud = await fixture(html`
      <ch-crud .source=${source}>
        <ch-grid slot="grid"><ch-column path="name"></ch-column></ch-grid>
        <ch-form slot="form"><ch-text-field name="name"></ch-text-field></ch-form>
      </ch-crud>
    `);
    expect(crud.grid).to.equal(crud.querySelector('ch-grid'));
    expect(crud.form).to.equal(crud.querySelector('ch-form'));
    await until(() => /Tea/.test(textOf(crud.grid)));
  });

  it('edits and commits a hand-written form', async () => {
    const form = await fixture(html`
      <ch-form .model=${item} .value=${items()[0]}>
        <ch-form-field name="name"></ch-form-field>
        <ch-number-field name="price"></ch-number-field>
        <ch-switch name="active"></ch-switch>
        <ch-button name="save">Save</ch-button>
      </ch-form>
    `);
    const [, price, active, save] = form.children;
    await until(() => form.fieldElement('name')?.value === 'Tea');
    expect(price).to.include({ type: 'decimal', scale: 2, value: '4.50' });
    active.focus();
    await press('Space');
    await click(save);
    await until(() => form.value.active === true);
    price.focus();
    await press('Control+a');
    await type('7');
    await press('Enter');
    await until(() => form.value.price === '7.00');
  });

  it('disables a grid that is a read-only field', async () => {
    const form = await fixture(html`
      <ch-form .model=${item} .value=${items()[0]} .readOnly=${true}><ch-grid name="name"></ch-grid></ch-form>
    `);
    await until(() => form.firstElementChild.disabled);
  });

  it('submits a native form with Enter, with or without a button', async () => {
    for (const button of [html`<ch-button>Send</ch-button><input />`, '']) {
      const form = await fixture(html`<form><ch-text-field name="word"></ch-text-field>${button}</form>`);
      let sent;
      form.addEventListener('submit', (event) => {
        event.preventDefault();
        sent = new FormData(form).get('word');
      });
      await form.firstElementChild.updateComplete;
      form.firstElementChild.focus();
      await type('hei');
      await press('Enter');
      await until(() => sent === 'hei');
    }
  });

  it('refuses what cannot start a tag', () => {
    for (const prefix of ['', 'Ch', '1a', 'a b', 'a--b', undefined]) {
      expect(() => registerPrefix(prefix)).to.throw('cannot be the prefix of a tag');
    }
  });
});
