import { expect } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf, shownError } from '../../../test/support/form-suite.js';
import { click, focused, press, type, until } from '../../../test/support/input.js';
import './index.js';

const isOpen = (field) => partOf(field, 'clock').matches(':popover-open');

describe('x-time-field', () => {
  it('follows its locale, and asks which half of the day is meant @all-browsers', async () => {
    const { field } = await fieldInForm('x-time-field', { lang: 'en', value: '13:45:30' });
    expect(field.text).to.match(/^1:45:30\sPM$/);
    field.lang = 'fi';
    await until(() => controlOf(field).value === '13.45.30');
    field.lang = 'en';
    field.select();
    field.focus();
    await type('2:30');
    await press('Tab');
    await until(() => shownError(field));
    expect(field.value).to.equal(null);
    expect(shownError(field)).to.match(/^Enter a time, such as 2:30\sPM\.$/);
  });

  it('steps with the arrows, within its bounds or round the clock', async () => {
    const { field } = await fieldInForm('x-time-field', { value: '00:10', step: 900 });
    field.focus();
    await press('ArrowDown');
    expect(field.value).to.equal('23:55');
    field.max = '23:58';
    await press('ArrowUp');
    expect(field.value).to.equal('23:58');
    field.max = '12:00';
    expect(field.validity.rangeOverflow).to.equal(true);
  });

  it('picks from its lists, and Escape takes that back @all-browsers', async () => {
    const { field } = await fieldInForm('x-time-field', { value: '09:30' });
    await click(partOf(field, 'clock-button'));
    await until(() => isOpen(field));
    await press('ArrowDown', 'Tab', 'ArrowDown', 'Enter');
    expect(field.value).to.equal('10:31');
    expect(focused()).to.equal(controlOf(field));
    await press('Alt+ArrowDown', 'ArrowDown');
    expect(field.value).to.equal('11:31');
    await press('Escape');
    await until(() => !isOpen(field));
    expect(field.value).to.equal('10:31');
  });
});
