import { expect } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf, shownError } from '../../../test/support/form-suite.js';
import { click, press, type, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import './index.js';

const countries = [
  { id: 'GQ', name: 'Equatorial Guinea' },
  { id: 'GW', name: 'Guinea-Bissau' },
  { id: 'GN', name: 'Guinea' },
  { id: 'RE', name: 'Réunion' },
];
const numbered = (length) => Array.from({ length }, (_, id) => ({ id, name: `Item ${id}` }));
const optionsOf = (field) => [...field.shadowRoot.querySelectorAll('[role=option]')];
const titlesOf = (field) => optionsOf(field).map((option) => option.textContent.trim());
const activeTitle = (field) =>
  field.shadowRoot.getElementById(controlOf(field).getAttribute('aria-activedescendant'))?.textContent.trim();
const isOpen = (field) => partOf(field, 'list').matches(':popover-open');

async function comboBox(properties) {
  const made = await fieldInForm('x-combo-box', properties);
  made.field.focus();
  return made;
}

/** A source of 500 records that notes its queries, and first awaits `before`. */
function watchedSource(before?) {
  const model = defineModel({ name: 'item', title: 'name', fields: { name: { type: 'text' } } });
  const records = arraySource(numbered(500), model);
  const queries = [];
  async function fetch(query) {
    queries.push(query);
    await before?.(query);
    return records.fetch(query);
  }
  return { source: { model, fetch }, queries };
}

describe('x-combo-box with items', () => {
  it('filters as you type, prefers the exact title, and binds the key @all-browsers', async () => {
    const { field, data, events } = await comboBox({ items: countries });
    await type('guinea');
    expect(titlesOf(field)).to.deep.equal(['Guinea-Bissau', 'Guinea', 'Equatorial Guinea']);
    expect([activeTitle(field), controlOf(field).ariaExpanded]).to.deep.equal(['Guinea', 'true']);
    await press('ArrowDown', 'Enter');
    expect([controlOf(field).value, data(), isOpen(field)]).to.deep.equal(['Equatorial Guinea', ['GQ'], false]);
    expect(events).not.to.include('submit');
  });

  it('ignores accents, and picks by mouse @all-browsers', async () => {
    const { field } = await comboBox({ items: countries });
    await type('reu');
    await click(optionsOf(field)[0]);
    expect([field.value, field.matches(':focus-within')]).to.deep.equal(['RE', true]);
  });

  it('opens on the chosen item, and Escape returns to it @all-browsers', async () => {
    const { field, events, leave } = await comboBox({ items: countries, value: 'GN' });
    await click(partOf(field, 'toggle-button'));
    expect([activeTitle(field), titlesOf(field).length]).to.deep.equal(['Guinea', 4]);
    await type('x');
    await press('Escape');
    leave();
    expect([field.value, controlOf(field).value, events.includes('change')]).to.deep.equal(['GN', 'Guinea', false]);
  });

  it('keeps text that names no item, as an error', async () => {
    const { field, leave } = await comboBox({ items: countries });
    await type('Gui');
    leave();
    await until(() => shownError(field) === 'Choose one of the options.');
    expect([field.value, field.validity.badInput, controlOf(field).value]).to.deep.equal([null, true, 'Gui']);
  });

  it('does not choose a disabled item', async () => {
    const { field } = await comboBox({ items: [{ value: 'a', disabled: true }] });
    await press('ArrowDown', 'Enter');
    expect(field.value).to.equal(null);
  });

  it('maps its text to any filter', async () => {
    const { field } = await comboBox({
      items: countries,
      textFilter: (value) => ({ path: 'id', op: 'startsWith', value }),
    });
    await type('gw');
    expect(titlesOf(field)).to.deep.equal(['Guinea-Bissau']);
  });

  it('draws a screenful of 100,000 options, and reaches the last by key, scroll and text @all-browsers', async () => {
    const { field } = await comboBox({ items: numbered(100_000) });
    await press('ArrowUp');
    expect(activeTitle(field)).to.equal('Item 99999');
    expect(optionsOf(field).length).to.be.below(30);
    const list = field.shadowRoot.querySelector('[role=listbox]');
    expect(optionsOf(field).at(-1).getBoundingClientRect().bottom).to.be.closeTo(
      list.getBoundingClientRect().bottom,
      1,
    );
    list.scrollTop = list.scrollHeight / 2;
    await until(() => titlesOf(field).includes('Item 50000'));
    await type('99999');
    await press('Enter');
    expect(field.value).to.equal(99_999);
  });

  it('collects several keys, and removes them by key and by mouse @all-browsers', async () => {
    const { field, data, events } = await comboBox({ items: countries, multiple: true });
    await type('reu');
    expect(events).to.deep.equal([]);
    await press('Enter', 'ArrowDown', 'ArrowUp', 'Enter', 'ArrowUp', 'Enter');
    expect([data(), controlOf(field).value, isOpen(field)]).to.deep.equal([['RE', 'GN', 'GW'], '', true]);
    await press('Backspace');
    await click(partOf(field, 'remove-button'));
    expect([field.value, partOf(field, 'chip').textContent.trim()]).to.deep.equal([['GN'], 'Guinea']);
  });
});

describe('x-combo-box with a source', () => {
  it('shows the title of a record that is not loaded, and submits its key', async () => {
    const { source, queries } = watchedSource();
    const { field, data } = await fieldInForm('x-combo-box', { source }, { value: '432' });
    expect([field.value, data()]).to.deep.equal([432, ['432']]);
    await until(() => controlOf(field).value === 'Item 432');
    expect(queries).to.have.length(1);
  });

  it('asks once for nine quick keystrokes, and an early Enter waits for the answer', async () => {
    const { source, queries } = watchedSource();
    const { field, events } = await comboBox({ source });
    // Real keys come as slowly as a busy machine sends them.
    for (let length = 1; length <= 9; length++) {
      field.text = 'item 123 '.slice(0, length);
      await field.updateComplete;
    }
    await press('Enter');
    await until(() => field.value === 123);
    expect(queries.map((query) => query.filter)).to.deep.equal([{ path: 'name', op: 'contains', value: 'item 123' }]);
    expect(events).not.to.include('submit');
  });

  it('drops an answer that comes after a newer one', async () => {
    let release;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    const { source, queries } = watchedSource((query) => query.filter || held);
    const { field } = await comboBox({ source, textFilter: (text) => ({ path: 'id', op: 'eq', value: +text }) });
    await press('ArrowDown');
    await until(() => queries.length);
    await type('7');
    await until(() => titlesOf(field).length);
    release();
    await source.fetch({ offset: 0, limit: 1 });
    await field.updateComplete;
    expect(titlesOf(field)).to.deep.equal(['Item 7']);
  });

  it('loads the next page near the end, and offers to retry one that failed', async () => {
    const { source, queries } = watchedSource(() => queries.length === 2 && Promise.reject(new Error('Down')));
    const { field } = await comboBox({ source });
    await press('ArrowDown');
    await until(() => titlesOf(field).length);
    field.shadowRoot.querySelector('[role=listbox]').scrollTop = 10_000;
    await click(await until(() => partOf(field, 'list').querySelector('button')));
    await until(() => titlesOf(field).includes('Item 50'));
    expect(queries.map((query) => query.offset)).to.deep.equal([0, 50, 50]);
  });
});
