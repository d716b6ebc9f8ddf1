import { expect } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf, shownError } from '../../../test/support/form-suite.js';
import { click, focused, press, type, until } from '../../../test/support/input.js';
import { addMessages } from '../../i18n/registry.js';
import './index.js';

const isOpen = (field) => partOf(field, 'calendar').matches(':popover-open');
const dayNamed = (field, name) => field.shadowRoot.querySelector(`td[aria-label*="${name}"]`);
const firstWeekday = (field) => field.shadowRoot.querySelector('th').abbr;

async function opened(properties, tag = 'x-date-field') {
  const made = await fieldInForm(tag, properties);
  made.field.focus();
  await press('ArrowDown');
  await until(() => isOpen(made.field));
  return made;
}

async function daysAfter(keys) {
  const days = [];
  for (const key of keys) {
    await press(key);
    days.push(focused().ariaLabel.replace(/^\w+, /, ''));
  }
  return days;
}

describe('x-date-field', () => {
  it('reads and shows its locale, and refuses a two-digit year @all-browsers', async () => {
    const { field, data } = await fieldInForm('x-date-field', { lang: 'de' });
    expect(controlOf(field).placeholder).to.equal('TT.MM.JJJJ');
    field.focus();
    await type('1.2.20');
    await press('Enter');
    expect([field.value, field.validity.badInput]).to.deep.equal([null, true]);
    expect(shownError(field)).to.contain('31.01.2026');
    await type('20');
    await press('Enter');
    expect([controlOf(field).value, data()]).to.deep.equal(['01.02.2020', ['2020-02-01']]);
  });

  it('moves through the calendar by keyboard, and picks with Enter @all-browsers', async () => {
    const { field, events } = await opened({ value: '2024-01-31' });
    const keys = ['PageDown', 'ArrowRight', 'ArrowDown', 'Home', 'End', 'ArrowUp', 'ArrowLeft', 'Shift+PageUp'];
    expect(await daysAfter(keys)).to.deep.equal([
      'February 29, 2024',
      ...[1, 8, 3, 9, 2, 1].map((day) => `March ${day}, 2024`),
      'March 1, 2023',
    ]);
    await press('Enter');
    expect([field.value, isOpen(field), events]).to.deep.equal(['2023-03-01', false, ['input', 'change']]);
    expect(focused() === controlOf(field)).to.equal(true);
  });

  it('keeps the cursor and the mouse within min and max, and checks what is typed', async () => {
    const { field } = await opened({ value: '2026-01-15', min: '2026-01-10', max: '2026-01-20', dir: 'rtl' });
    expect(await daysAfter(['ArrowLeft', 'PageDown', 'PageUp'])).to.deep.equal(
      [16, 20, 10].map((day) => `January ${day}, 2026`),
    );
    await click(dayNamed(field, 'January 21'));
    expect([field.value, isOpen(field)]).to.deep.equal(['2026-01-15', true]);
    field.text = '1/9/2026';
    expect([field.validity.rangeUnderflow, field.validationMessage]).to.deep.equal([
      true,
      'Enter 01/10/2026 or later.',
    ]);
  });

  it('keeps a day picked in 1922 @all-browsers', async () => {
    const { field, leave } = await fieldInForm('x-date-field', { value: '2026-03-01' });
    await click(partOf(field, 'calendar-button'));
    await press('Shift+Tab', 'Shift+Tab', 'Shift+Tab');
    focused().select();
    await type('1922');
    await click(dayNamed(field, 'March 15, 1922'));
    leave();
    expect([field.value, controlOf(field).value]).to.deep.equal(['1922-03-15', '03/15/1922']);
  });

  it('changes the language and first weekday of an open calendar, and keeps its place @all-browsers', async () => {
    addMessages('nl', { 'field.today': 'Vandaag' });
    const { field } = await opened({ value: '2026-03-10' });
    await press('ArrowRight');
    expect(firstWeekday(field)).to.equal('Sunday');
    field.lang = 'nl-NL';
    await until(() => firstWeekday(field) === 'maandag');
    expect([field.value, controlOf(field).value, isOpen(field)]).to.deep.equal(['2026-03-10', '10-03-2026', true]);
    expect(partOf(field, 'calendar').textContent).to.contain('Vandaag');
    expect(focused().ariaLabel).to.equal('woensdag 11 maart 2026');
  });

  it('closes on Escape, which it marks as used, and on a click elsewhere @all-browsers', async () => {
    const { form, field, events } = await opened({ value: '2026-03-10' });
    const used = [];
    form.addEventListener('keydown', (event) => used.push(event.defaultPrevented));
    await press('Escape', 'Escape');
    expect([isOpen(field), used, events]).to.deep.equal([false, [true, false], []]);
    await click(partOf(field, 'calendar-button'));
    expect(isOpen(field)).to.equal(true);
    await click([600, 300]);
    expect(isOpen(field)).to.equal(false);
  });

  it('picks today', async () => {
    const { field } = await opened({ value: '1999-01-01' });
    await press('Tab', 'Enter');
    expect(Math.abs(Date.now() - Date.parse(field.value))).to.be.below(2 * 86_400_000);
  });
});

describe('x-datetime-field @all-browsers', () => {
  const value = '2026-01-31T09:30:15.123456Z';

  it('shows an instant in its zone, and leaves it untouched unless it is edited', async () => {
    const { field, events, leave } = await fieldInForm('x-datetime-field', {
      lang: 'de',
      timeZone: 'Asia/Tokyo',
      value,
    });
    field.focus();
    leave();
    expect([controlOf(field).value, field.value, events]).to.deep.equal(['31.01.2026 18:30:15', value, []]);
  });

  it('picks a day and a time as one change, which Escape takes back', async () => {
    const { field, events } = await opened({ timeZone: 'Europe/Berlin', value }, 'x-datetime-field');
    await press('ArrowRight', 'Enter', 'Escape');
    expect([field.value, events.includes('change')]).to.deep.equal([value, false]);
    await press('ArrowDown', 'ArrowRight', 'Enter', 'ArrowDown', 'Tab', 'ArrowUp', 'Enter');
    expect([field.value, isOpen(field)]).to.deep.equal(['2026-02-01T10:29:00.000Z', false]);
    expect(events.filter((name) => name !== 'input')).to.deep.equal(['change']);
  });

  it('explains a time that the clocks skip', async () => {
    const { field } = await fieldInForm('x-datetime-field', { timeZone: 'Europe/Berlin', text: '3/29/2026 2:30 am' });
    expect(field.problem.code).to.equal('clockChange');
  });
});
