import { expect, fixture, html } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf, shownError } from '../../../test/support/form-suite.js';
import { click, focused, hover, press, type, until } from '../../../test/support/input.js';
import { addMessages } from '../../i18n/registry.js';
import './index.js';

describe('every field', () => {
  it('shows its label, hint and tooltip from properties, keys or slots', async () => {
    addMessages('en', { 'sample.hint': 'From a key' });
    const field = await fixture(
      html`<x-text-field lang="en" hint="Loses" hint-key="sample.hint" tooltip="More">
        <b slot="label">Slotted</b><i slot="prefix">$</i><i slot="suffix">kg</i>
      </x-text-field>`,
    );
    const [label, prefix, suffix] = [...field.children].map((child) => child.getBoundingClientRect());
    const input = controlOf(field).getBoundingClientRect();
    expect([label.bottom <= input.top, prefix.right <= input.left, suffix.left >= input.right]).not.to.include(false);
    expect(label.width).to.be.above(0);
    expect(partOf(field, 'hint').textContent.trim()).to.equal('From a key');
    await hover(controlOf(field));
    await until(() => partOf(field, 'tooltip').matches(':popover-open'));
    await press('Escape');
    expect(partOf(field, 'tooltip').matches(':popover-open')).to.equal(false);
  });

  it('is one control high when compact, even with an error, and keeps its name @all-browsers', async () => {
    const row = await fixture(html`<div></div>`);
    row.style.cssText = 'width:90px;--x-control-height:26px';
    const kinds =
      'text-field text-area number-field date-field datetime-field checkbox checkbox-group select combo-box';
    for (const kind of kinds.split(' ')) {
      const properties = {
        compact: true,
        clearable: true,
        multiple: true,
        hint: 'Hint',
        error: 'No',
        ariaLabel: 'Cell',
      };
      const field = Object.assign(document.createElement(`x-${kind}`), properties, {
        items: ['first', 'second'],
        value: ['first', 'second'],
      });
      field.style.width = '100%';
      await row.appendChild(field).updateComplete;
      expect([field.offsetWidth, field.offsetHeight, controlOf(field).ariaLabel], kind).to.deep.equal([90, 26, 'Cell']);
    }
  });

  it('takes properties that were set before it was upgraded', async () => {
    const form = await fixture(html`<form></form>`);
    const field = document.implementation.createHTMLDocument().createElement('x-number-field');
    form.append(Object.assign(field, { value: '1.50', name: 'price', type: 'decimal' }));
    await field.updateComplete;
    expect([...new FormData(form)]).to.deep.equal([['price', '1.50']]);
  });
});

describe('x-text-field', () => {
  it('checks length, pattern and addresses without cutting the text @all-browsers', async () => {
    const cases = [
      [{ minLength: 3 }, '😀😀', 'tooShort'],
      [{ maxLength: 3 }, 'four', 'tooLong'],
      [{ pattern: '[a-z]+' }, 'abc1', 'patternMismatch'],
      [{ type: 'email' }, 'ada@', 'typeMismatch'],
      [{ type: 'url' }, 'example', 'typeMismatch'],
    ];
    for (const [properties, value, flag] of cases) {
      const { field } = await fieldInForm('x-text-field', { ...properties, value });
      expect([field.validity[flag], field.value], flag).to.deep.equal([true, value]);
    }
  });

  it('keeps quiet about a problem until the field is left, and drops it as soon as it is mended @all-browsers', async () => {
    const { field, leave } = await fieldInForm('x-text-field', { minLength: 3 });
    field.focus();
    await type('ab');
    expect(shownError(field)).to.equal('');
    leave();
    await until(() => shownError(field) === 'Enter at least 3 characters.');
    field.focus();
    await type('c');
    expect(shownError(field)).to.equal('');
    await press('Enter', 'Backspace');
    expect([field.value, shownError(field)]).to.deep.equal(['ab', '']);
  });

  it('is emptied by its clear button', async () => {
    const { field, events } = await fieldInForm('x-text-field', { clearable: true, value: 'Ada' });
    await click(partOf(field, 'clear-button'));
    expect([field.value, controlOf(field).value, events]).to.deep.equal([null, '', ['input', 'change']]);
    expect(focused() === controlOf(field)).to.equal(true);
  });

  it('reveals a password by keyboard, and hides it again on reset @all-browsers', async () => {
    const { form, field, events } = await fieldInForm('x-text-field', { type: 'password', value: 'secret' });
    expect(controlOf(field).type).to.equal('password');
    field.focus();
    await press('Tab', 'Enter');
    expect([controlOf(field).type, focused().ariaLabel, events]).to.deep.equal(['text', 'Hide password', []]);
    form.reset();
    await until(() => controlOf(field).type === 'password');
  });
});

describe('x-text-area @all-browsers', () => {
  it('uses Enter for a new line, but in a cell only with Shift', async () => {
    const { form, field } = await fieldInForm('x-text-area');
    const used = [];
    form.addEventListener('keydown', (event) => event.key === 'Enter' && used.push(event.defaultPrevented));
    field.focus();
    await press('a', 'Enter', 'b');
    field.compact = true;
    await press('Shift+Enter', 'c', 'Enter');
    expect([field.value, used]).to.deep.equal(['a\nb\nc', [true, true, false]]);
  });
});

describe('x-button @all-browsers', () => {
  async function formWith(content) {
    const form = await fixture(html`<form>${content}</form>`);
    const submits = [];
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      submits.push(`${event.submitter?.localName} ${new URLSearchParams(new FormData(form))}`);
    });
    const button = form.querySelector('x-button');
    await button.updateComplete;
    return { form, button, submits };
  }

  it('submits its form with its own name and value, by mouse, key and method', async () => {
    const { form, button, submits } = await formWith(html`<x-button name="do" value="save">Save</x-button>`);
    await click(button);
    await press('Enter', 'Space');
    button.click();
    expect(submits).to.deep.equal(Array(4).fill('x-button do=save'));
    expect([...new FormData(form)]).to.deep.equal([]);
  });

  it('is pressed once by Enter in a native input or in a field', async () => {
    const { form, submits } = await formWith(html`<input /><x-text-field></x-text-field><x-button>Save</x-button>`);
    form.children[0].focus();
    await press('Enter', 'Tab', 'Enter');
    expect(submits).to.deep.equal(['x-button ', 'x-button ']);
  });

  it('does nothing when disabled, prevented or of type button, and resets as type reset', async () => {
    const { form, button, submits } = await formWith(html`<input /><x-button disabled>Save</x-button>`);
    let clicks = 0;
    button.addEventListener('click', () => clicks++);
    await click(button);
    expect(clicks).to.equal(0);
    button.disabled = false;
    form.addEventListener('click', (event) => event.preventDefault(), { once: true });
    await click(button);
    button.type = 'button';
    await click(button);
    form.children[0].value = 'typed';
    button.type = 'reset';
    await click(button);
    expect([clicks, submits, form.children[0].value]).to.deep.equal([3, [], '']);
  });

  it('has a different look for each variant', async () => {
    const { button } = await formWith(html`<x-button>Save</x-button>`);
    const looks = new Set();
    for (const variant of [undefined, 'primary', 'danger', 'quiet', 'link']) {
      await Object.assign(button, { variant }).updateComplete;
      const { color, backgroundColor } = getComputedStyle(controlOf(button));
      looks.add(color + backgroundColor);
    }
    expect(looks.size).to.equal(5);
  });
});
