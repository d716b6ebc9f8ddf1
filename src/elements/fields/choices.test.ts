import { expect, fixture, html } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf } from '../../../test/support/form-suite.js';
import { click, press, until } from '../../../test/support/input.js';
import './index.js';

describe('x-checkbox @all-browsers', () => {
  it('toggles by its own label and by one around it, and submits its value', async () => {
    const form = await fixture(
      html`<form>
        <x-checkbox name="a" value="yes" indeterminate><b>Inner</b></x-checkbox>
        <label><x-checkbox name="b"></x-checkbox><i>Outer</i></label>
      </form>`,
    );
    await click(form.querySelector('b'));
    await click(form.querySelector('i'));
    expect(String(new URLSearchParams(new FormData(form)))).to.equal('a=yes&b=on');
    expect(form.elements.a.indeterminate).to.equal(false);
    await click(controlOf(form.elements.b));
    expect(form.elements.b.checked).to.equal(false);
  });
});

describe('x-checkbox-group', () => {
  it('keeps the order of its items and any key that has none, and is null when empty', async () => {
    const { field, data } = await fieldInForm('x-checkbox-group', { items: ['a', 'b'], value: ['old', 'b'] });
    await click(partOf(field, 'choice'));
    expect(data()).to.deep.equal(['a', 'b', 'old']);
    field.value = [];
    expect(field.value).to.equal(null);
  });
});

describe('x-select @all-browsers', () => {
  it('reads option children, and follows them', async () => {
    const field = await fixture(
      html`<x-select label="Size"
        ><option value="s">Small</option>
        <option value="m" selected>Medium</option></x-select
      >`,
    );
    const shown = () => controlOf(field).selectedOptions[0].text;
    expect([field.value, shown()]).to.deep.equal(['m', 'Medium']);
    field.value = 'l';
    await until(() => shown() === 'l');
    field.append(new Option('Large', 'l'));
    await until(() => shown() === 'Large');
  });

  it('binds the keys of any records, zero too, and can be emptied', async () => {
    const items = [{ code: 0, text: 'Zero' }];
    const { field, data } = await fieldInForm('x-select', {
      items,
      keyPath: 'code',
      titlePath: 'text',
      clearable: true,
    });
    field.focus();
    await press('Z');
    expect([field.value, data()]).to.deep.equal([0, ['0']]);
    await click(partOf(field, 'clear-button'));
    expect([field.value, controlOf(field).selectedIndex]).to.deep.equal([null, 0]);
  });
});
