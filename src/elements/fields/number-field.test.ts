import { expect } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf, shownError } from '../../../test/support/form-suite.js';
import { press, type, until } from '../../../test/support/input.js';
import { addMessages } from '../../i18n/registry.js';
import './index.js';

async function typedInto(properties, text) {
  const made = await fieldInForm('x-number-field', properties);
  made.field.focus();
  await type(text);
  return made;
}

describe('x-number-field', () => {
  it('reads and shows its locale, and submits plain digits @all-browsers', async () => {
    const { field, data } = await typedInto({ lang: 'de' }, '1234,56');
    await press('Enter');
    expect([field.value, controlOf(field).value, data()]).to.deep.equal([1234.56, '1.234,56', ['1234.56']]);
    field.lang = 'en';
    await until(() => controlOf(field).value === '1,234.56');
  });

  it('calls unreadable text an error at once, and neither empty nor fit to submit', async () => {
    const { field, events } = await typedInto({}, '--5');
    await press('Enter');
    expect([field.value, field.validity.badInput, controlOf(field).value]).to.deep.equal([null, true, '--5']);
    expect(shownError(field)).to.equal('Enter a number, such as 1,234.5.');
    expect(events).to.include('change').and.not.include('submit');
  });

  it('changes the language of an error with the locale, and keeps the text @all-browsers', async () => {
    addMessages('nl', { 'error.number': 'Typ een getal, zoals {example}.' });
    const { field } = await typedInto({}, '1,5');
    await press('Enter');
    field.lang = 'nl';
    await until(() => shownError(field) === 'Typ een getal, zoals 1.234,5.');
    expect([controlOf(field).value, field.value]).to.deep.equal(['1,5', null]);
    await press('Enter');
    expect(field.value).to.equal(1.5);
  });

  it('loses no digit of a decimal, and refuses those that a number would lose @all-browsers', async () => {
    const digits = '12345678901234567.89';
    const { field } = await typedInto({ type: 'decimal' }, digits);
    await press('Enter');
    expect([field.value, controlOf(field).value]).to.deep.equal([digits, '12,345,678,901,234,567.89']);
    field.type = 'number';
    expect([field.value, field.validationMessage]).to.deep.equal([null, 'This number has too many digits.']);
  });

  it('fills a decimal up to its scale, and does not round', async () => {
    const { field } = await typedInto({ type: 'decimal', scale: 2, currency: 'EUR' }, '5');
    expect([field.value, partOf(field, 'currency').textContent]).to.deep.equal(['5.00', '€']);
    await type('.125');
    expect([field.value, field.validity.stepMismatch]).to.deep.equal(['5.125', true]);
  });

  it('checks whole numbers and bounds', async () => {
    const { field } = await fieldInForm('x-number-field', {}, { type: 'integer', min: '0', max: '1500' });
    const messageFor = (value) => Object.assign(field, { value }).validationMessage;
    expect([1.5, -1, 0, 1501].map(messageFor)).to.deep.equal([
      'Enter a whole number.',
      'Enter 0 or more.',
      '',
      'Enter 1,500 or less.',
    ]);
  });

  it('steps exactly with the arrow keys, within its bounds @all-browsers', async () => {
    const { field } = await typedInto({ step: 0.1, min: -0.15, max: 0.35 }, '0.1');
    const values = [];
    for (const key of ['Up', 'Up', 'Up', 'Down', 'Down', 'Down', 'Down', 'Down', 'Down']) {
      await press(`Arrow${key}`);
      values.push(field.value);
    }
    expect(values).to.deep.equal([0.2, 0.3, 0.35, 0.25, 0.15, 0.05, -0.05, -0.15, -0.15]);
  });

  it('is not disturbed by a framework that writes each edit back', async () => {
    const { field, leave } = await typedInto({}, '');
    field.addEventListener('input', () => Object.assign(field, { value: field.value }));
    await type('-1000.05x');
    expect(controlOf(field).value).to.equal('-1000.05x');
    leave();
    field.value = null;
    expect([field.text, field.validity.valid]).to.deep.equal(['', true]);
  });

  it('takes an assigned number however its zeros are written', async () => {
    const { field } = await fieldInForm('x-number-field');
    const taken = ['007', '-0', '01.50'].map((value) => Object.assign(field, { value }).value);
    expect(taken).to.deep.equal([7, 0, 1.5]);
  });

  it('shows an assigned value that is no number as unreadable text', async () => {
    const { field } = await fieldInForm('x-number-field', { value: 'n/a' });
    expect([field.value, controlOf(field).value, field.validity.badInput]).to.deep.equal([null, 'n/a', true]);
  });
});
