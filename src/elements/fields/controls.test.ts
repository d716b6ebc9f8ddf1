import { expect } from '@open-wc/testing';
import { controlOf, fieldInForm, partOf, shownError } from '../../../test/support/form-suite.js';
import { formOf, retype } from '../../../test/support/forms.js';
import { click, focused, pointIn, press, type, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import './index.js';

const sizes = [{ value: 1, label: 'Small' }, { value: 2, disabled: true }, { value: 3, label: 'Small' }, 'L'];
const dayIn = (field, name) => field.shadowRoot.querySelector(`td[aria-label*="${name}"]`);

describe('x-radio-group', () => {
  it('is one tab stop, whose arrows go round, skip what is disabled and follow the direction @all-browsers', async () => {
    const { field, form } = await fieldInForm('x-radio-group', { items: sizes, value: 3, dir: 'rtl' });
    field.focus();
    await press('ArrowRight');
    expect(field.value).to.equal(1);
    await press('ArrowUp');
    expect(field.value).to.equal('L');
    await press('Tab');
    expect(focused()).to.equal(form.lastElementChild);
    await expect(form).to.be.accessible();
  });

  it('tells two choices with the same title apart', async () => {
    const { field } = await fieldInForm('x-radio-group', { items: sizes });
    const titles = [...field.shadowRoot.querySelectorAll('.choice')].map((choice) => choice.textContent.trim());
    expect(titles).to.deep.equal(['Small (#1)', '2', 'Small (#3)', 'L']);
  });
});

describe('x-slider', () => {
  it('keeps a value between its steps, says it with its unit, and moves by key and pointer @all-browsers', async () => {
    const { field, form } = await fieldInForm('x-slider', { percent: true, step: 0.1, value: 0.333 });
    expect([field.value, controlOf(field).ariaValueText]).to.deep.equal([0.333, '33.3%']);
    field.focus();
    await press('ArrowUp');
    expect(field.value).to.equal(0.4);
    await click(pointIn(controlOf(field), 0.99));
    expect(field.value).to.equal(1);
    await expect(form).to.be.accessible();
  });

  it('takes its least value from a click on the resting thumb @all-browsers', async () => {
    const { field } = await fieldInForm('x-slider', { min: 1, max: 5 });
    await click(pointIn(controlOf(field), 0.02));
    expect(field.value).to.equal(1);
  });
});

describe('x-date-range-field', () => {
  it('reads two dates, one day or an open end, and says what is wrong', async () => {
    const { field } = await fieldInForm('x-date-range-field', { lang: 'de', max: '2026-12-31' });
    const read = (text) => {
      field.text = text;
      return field.problem?.code ?? `${field.value.start} ${field.value.end}`;
    };
    expect(read('1.2.2026-3.2.2026')).to.equal('2026-02-01 2026-02-03');
    expect(read('2026-02-01 - 2026-02-03')).to.equal('2026-02-01 2026-02-03');
    expect(read('2026-02-01')).to.equal('2026-02-01 2026-02-01');
    expect(read('– 1.2.2026')).to.equal('null 2026-02-01');
    const wrong = ['3.2.2026 – 1.2.2026', '1.2.2026 – 31.2.2026', '1.1.2027 –', '–'];
    expect(wrong.map(read)).to.deep.equal(['endBeforeStart', 'dateRange', 'max', 'dateRange']);
    field.required = true;
    expect(read('1.2.2026 –')).to.equal('bothEnds');
  });

  it('reads back its own text in any language', async () => {
    const { field } = await fieldInForm('x-date-range-field');
    for (const lang of ['ar-EG', 'ja', 'nl', 'sv', 'hu', 'ko']) {
      field.lang = lang;
      field.value = { start: '2026-01-02', end: '2026-03-04' };
      await until(() => field.locale === lang);
      field.text = `${field.text}`;
      expect(field.value, lang).to.deep.equal({ start: '2026-01-02', end: '2026-03-04' });
    }
  });

  it('picks two days in either order, and Escape takes the first back', async () => {
    const { field, form, events } = await fieldInForm('x-date-range-field', {}, { value: '2026-01-10/2026-01-12' });
    await click(partOf(field, 'calendar-button'));
    expect(field.shadowRoot.querySelectorAll('[aria-selected=true]')).to.have.length(3);
    await expect(form).to.be.accessible();
    await click(dayIn(field, 'January 20'));
    await press('ArrowUp', 'Enter');
    expect([field.value, events]).to.deep.equal([
      { start: '2026-01-13', end: '2026-01-20' },
      ['input', 'input', 'change'],
    ]);
    await press('ArrowDown', 'ArrowDown', 'Enter', 'Escape');
    expect(field.value).to.deep.equal({ start: '2026-01-13', end: '2026-01-20' });
  });
});

describe('any field', () => {
  it('is named by aria-labelledby', async () => {
    const { field, form } = await fieldInForm('x-switch');
    form.append(Object.assign(document.createElement('h2'), { id: 'heading', textContent: 'Outer' }));
    field.setAttribute('aria-labelledby', 'heading');
    await field.updateComplete;
    expect([controlOf(field).role, controlOf(field).ariaLabel]).to.deep.equal(['switch', 'Outer']);
    expect(controlOf(field).getAttribute('aria-labelledby')).to.equal('');
  });
});

describe('the fields in a generated form', () => {
  const model = defineModel({
    name: 'stay',
    fields: {
      room: { type: 'enum', values: ['single', 'double'] },
      paid: { type: 'boolean' },
      tip: { type: 'decimal', percent: true, scale: 2, max: 0.5 },
      tax: { type: 'decimal', percent: true, scale: 3 },
      year: { type: 'integer', noGrouping: true },
      from: { type: 'date', required: true },
      until: { type: 'date', rules: (day) => (day.endsWith('-25') ? 'We are closed.' : undefined) },
    },
  });
  const fields = [
    { path: 'room', element: 'x-radio-group' },
    { path: 'paid', element: 'x-switch' },
    { path: 'tip', element: 'x-slider' },
    'tax',
    'year',
    { path: 'from', endPath: 'until' },
  ];
  const value = {
    id: 1,
    room: 'single',
    paid: false,
    tip: '0.10',
    tax: '0.255',
    year: 1998,
    from: '2026-01-01',
    until: '2026-01-05',
  };

  it('show a record and edit it', async () => {
    const form = await formOf({ model, fields, value });
    const texts = ['tax', 'year', 'from'].map((path) => form.fieldElement(path).text);
    expect(texts).to.deep.equal(['25.5', '1998', '01/01/2026 – 01/05/2026']);
    form.fieldElement('room').focus();
    await press('ArrowDown', 'Tab', 'Tab', 'Space', 'Tab', 'ArrowRight');
    await retype(form, 'tax', '7 %');
    await retype(form, 'from', '2/1/2026-2/3/2026');
    const changes = { room: 'double', paid: true, tip: '0.11', tax: '0.070', from: '2026-02-01', until: '2026-02-03' };
    expect(await form.commit()).to.deep.equal({ ...value, ...changes });
  });

  it('list a reference’s records as radio buttons, after a retry if need be', async () => {
    const shipper = defineModel({ name: 'shipper', title: 'name', fields: { name: { type: 'text' } } });
    const order = defineModel({ name: 'order', fields: { via: { type: 'reference', to: () => shipper } } });
    const shippers = arraySource(
      [
        { id: 1, name: 'Sea' },
        { id: 2, name: 'Air' },
      ],
      shipper,
    );
    let failures = 1;
    const fetch = (query) => (failures-- > 0 ? Promise.reject(new Error('Down')) : shippers.fetch(query));
    const source = arraySource([], order, { related: { via: { model: shipper, fetch } } });
    const form = await formOf({ model: order, source, value: {}, fields: [{ path: 'via', element: 'x-radio-group' }] });
    const field = form.fieldElement('via');
    await until(() => shownError(field) === 'The options could not be loaded.');
    await click(field.shadowRoot.querySelector('button'));
    await click(await until(() => partOf(field, 'choice')));
    expect(form.draft.via).to.equal(2);
  });

  it('show the error of a range’s end, and follow another record', async () => {
    const form = await formOf({ model, fields, value });
    const range = form.fieldElement('from');
    await retype(form, 'from', '12/1/2026-12/25/2026');
    expect(await form.commit()).to.equal(undefined);
    await range.updateComplete;
    expect(shownError(range)).to.equal('Until: We are closed.');
    await type('x');
    form.value = { ...value, id: 2, until: null };
    await until(() => range.text === '01/01/2026 –' && !shownError(range));
    expect(form.fieldElement('until')).to.equal(range);
  });
});
