// What a native input does in a plain form. Every field runs this suite.
import { expect, fixture, html } from '@open-wc/testing';
import { click, focused, press, until } from './input.js';

/** The native element that has the focus when the field has. */
export const controlOf = (field) => field.shadowRoot.getElementById('control');

export const partOf = (field, name) => field.shadowRoot.querySelector(`[part~=${name}]`);

export const shownError = (field) => partOf(field, 'error').textContent.trim();

/** Puts a field named `it` in a form with a submit button, and records what both of them fire. */
export async function fieldInForm(tag, properties = {}, attributes = {}) {
  const form = await fixture(
    html`<form lang="en">
      <fieldset></fieldset>
      <button>Send</button>
    </form>`,
  );
  const field = document.createElement(tag);
  for (const [name, text] of Object.entries(attributes)) field.setAttribute(name, text);
  form.firstElementChild.append(Object.assign(field, { name: 'it', label: 'It' }, properties));
  const events = [];
  for (const type of ['input', 'change', 'submit']) form.addEventListener(type, () => events.push(type));
  form.addEventListener('submit', (event) => event.preventDefault());
  await field.updateComplete;
  const data = (name = 'it') => new FormData(form).getAll(name).map((entry) => entry.name ?? entry);
  return { form, field, events, data, leave: () => form.lastElementChild.focus() };
}

/**
 * `enter` gives the focused field `value` by real input, which is then `submitted`; `attributes` give it the same as
 * its default. `property` holds the value, and is `empty` and `submittedEmpty` at first.
 */
export function actsAsFormControl({
  tag,
  setUp = () => {},
  value,
  submitted,
  enter,
  attributes,
  property = 'value',
  empty = null,
  submittedEmpty = [''],
  submitsOnEnter = true,
}) {
  async function make(properties?, markup?) {
    const made = await fieldInForm(tag, properties, markup);
    setUp(made.field);
    await made.field.updateComplete;
    return made;
  }
  const filled = { [property]: value };
  const appearance = (field) => [
    [...field.shadowRoot.querySelectorAll('input, textarea, select')].map((input) => [input.value, input.checked]),
    field.shadowRoot.textContent.replace(/\s+/g, ' '),
  ];

  describe(`${tag} in a form @all-browsers`, () => {
    it('is one of the form’s elements, and starts empty and valid', async () => {
      const { form, field, data } = await make();
      expect(field.form === form && form.elements.namedItem('it') === field).to.equal(true);
      expect(field[property]).to.equal(empty);
      expect(data()).to.deep.equal(submittedEmpty);
      expect(form.checkValidity()).to.equal(true);
    });

    it('submits a value the moment it is set, under its present name, and fires nothing', async () => {
      const { form, field, data, events } = await make();
      field[property] = value;
      expect(data()).to.deep.equal(submitted);
      field.name = 'other';
      expect([data(), data('other')]).to.deep.equal([[], submitted]);
      field.name = '';
      expect([...new FormData(form)]).to.deep.equal([]);
      await field.updateComplete;
      expect(events).to.deep.equal([]);
    });

    it('fires input, then one change, for what the user enters', async () => {
      const { field, data, events, leave } = await make();
      let valueAtInput;
      field.addEventListener('input', () => {
        valueAtInput = field[property];
      });
      field.focus();
      await enter(field);
      leave();
      await until(() => events.includes('change'));
      expect(events.join(' ')).to.match(/^(input )+change$/);
      expect(valueAtInput).to.deep.equal(field[property]);
      expect(data()).to.deep.equal(submitted);
    });

    it('resets display, value and validity, so that a required field refuses the submit', async () => {
      const { form, field, events, leave } = await make({ required: true });
      const untouched = appearance(field);
      field.focus();
      await enter(field);
      leave();
      await until(() => form.checkValidity());
      form.reset();
      expect(field[property]).to.equal(empty);
      expect(field.validity.valueMissing).to.equal(true);
      await field.updateComplete;
      expect(appearance(field)).to.deep.equal(untouched);
      form.requestSubmit();
      expect(events).not.to.include('submit');
      await until(() => shownError(field));
      expect(field.matches(':invalid') && field.shadowRoot.contains(focused())).to.equal(true);
    });

    if (attributes) {
      it('takes its default from markup, and returns to it', async () => {
        const { form, field, data } = await make({}, attributes);
        expect(field[property]).to.deep.equal(value);
        field[property] = empty;
        expect(data()).to.deep.equal(submittedEmpty);
        form.reset();
        expect(data()).to.deep.equal(submitted);
      });
    }

    it('is left out while it or its fieldset is disabled', async () => {
      const { form, field, data } = await make({ ...filled, error: 'No' });
      for (const target of [field, field.parentElement]) {
        target.disabled = true;
        expect([data(), field.willValidate, form.checkValidity()]).to.deep.equal([[], false, true]);
        await field.updateComplete;
        field.focus();
        expect(field.matches(':focus-within')).to.equal(false);
        target.disabled = false;
        expect(data()).to.deep.equal(submitted);
      }
    });

    it('is submitted but not validated or edited while read-only', async () => {
      const { form, field, data, events } = await make({ required: true, readOnly: true });
      expect(form.checkValidity()).to.equal(true);
      field.focus();
      await press('Space', 'ArrowDown', '1', 'Tab');
      expect([field[property], events]).to.deep.equal([empty, []]);
      field[property] = value;
      expect(data()).to.deep.equal(submitted);
    });

    it('shows a custom error, and is invalid until that is cleared', async () => {
      const { form, field } = await make(filled);
      field.setCustomValidity('<b>Taken</b>');
      expect([form.checkValidity(), field.validity.customError]).to.deep.equal([false, true]);
      await field.updateComplete;
      expect([shownError(field), field.validationMessage]).to.deep.equal(['<b>Taken</b>', '<b>Taken</b>']);
      expect(controlOf(field).getAttribute('aria-invalid')).to.equal('true');
      field.setCustomValidity('');
      expect(form.checkValidity()).to.equal(true);
    });

    it('shows its own problem on reportValidity, but not on checkValidity', async () => {
      const { field } = await make({ required: true });
      expect(field.checkValidity()).to.equal(false);
      await field.updateComplete;
      expect(shownError(field)).to.equal('');
      expect(field.reportValidity()).to.equal(false);
      await field.updateComplete;
      expect(shownError(field)).to.equal(field.validationMessage).and.not.equal('');
    });

    it('is named and focused by a label outside it', async () => {
      const { form, field } = await make({ id: 'target' });
      const label = Object.assign(document.createElement('label'), { htmlFor: 'target', textContent: 'Outer' });
      form.prepend(label);
      field.label = '';
      await field.updateComplete;
      expect(controlOf(field).getAttribute('aria-label')).to.equal('Outer');
      await click(label);
      expect(field.matches(':focus-within')).to.equal(true);
    });

    if (submitsOnEnter) {
      it('submits the form on Enter, unless the key is prevented', async () => {
        const { form, field, events } = await make(filled);
        field.focus();
        form.addEventListener('keydown', (event) => event.preventDefault(), { once: true });
        await press('Enter');
        expect(events).to.deep.equal([]);
        await press('Enter');
        expect(events).to.deep.equal(['submit']);
      });
    }
  });
}
