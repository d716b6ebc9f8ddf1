import { expect } from '@open-wc/testing';
import { focusedField, formOf, retype, shownError, summaryOf } from '../../../test/support/forms.js';
import { click, drag, pointIn, press, type, until } from '../../../test/support/input.js';
import { defineModel } from '../../model/index.js';

const line = defineModel({
  name: 'line',
  fields: {
    item: { type: 'text', required: true },
    count: { type: 'integer', min: 1 },
    price: { type: 'decimal', scale: 2, currency: 'EUR' },
    due: { type: 'date' },
    code: { type: 'text', readOnly: true },
  },
});
const model = defineModel({ name: 'order', fields: { lines: { type: 'list', of: line } } });

const linesOf = (length) => Array.from({ length }, (_, at) => ({ item: `Item ${at}`, count: 1, price: '0.10' }));
const orderOf = (lines, options = {}) =>
  formOf({ model, value: { id: 1, lines }, fields: [{ path: 'lines', fields: ['item', 'count'], ...options }] });
const all = (form, selector) => [...form.shadowRoot.querySelectorAll(selector)];
const drawn = (form) => all(form, '.row').map((row) => Number(row.dataset.index));
const items = (form) => form.draft.lines.map(({ item }) => item);
const widthOf = (form, path) => form.fieldElement(path).offsetWidth;

describe("a list's table", () => {
  it('sizes columns by content or by option, and keeps all in reach when it is narrow @all-browsers', async () => {
    const form = await orderOf(linesOf(2), { fields: ['item', 'count', { path: 'price', width: 150 }, 'due'] });
    form.style.width = '760px';
    expect(widthOf(form, 'lines.0.item')).to.be.above(3 * widthOf(form, 'lines.0.count'));
    expect(form.fieldElement('lines.0.price').parentElement.offsetWidth).to.equal(150);
    expect(getComputedStyle(all(form, 'th')[0]).fontSize).to.equal('14px');
    for (const width of [760, 520, 480, 280]) {
      form.style.width = `${width}px`;
      const edges = all(form, '[part~=field], .remove').map((each) => each.getBoundingClientRect().right);
      expect(Math.max(...edges), `at ${width}`).to.be.at.most(form.getBoundingClientRect().right + 4);
      expect(widthOf(form, 'lines.0.due'), `at ${width}`).to.be.above(130);
      expect(all(form, 'thead')[0].checkVisibility()).to.equal(width > 500);
    }
  });

  it('has exact totals that follow the typing', async () => {
    const dearest = (prices) => Math.max(...prices);
    const fields = ['item', { path: 'count', aggregate: dearest }, { path: 'price', aggregate: 'sum' }];
    const form = await orderOf(linesOf(3), { fields, reorderable: true });
    const totals = () => all(form, '[part=total]').map((cell) => cell.textContent);
    expect(totals()).to.deep.equal(['1', '€0.30']);
    await retype(form, 'lines.1.price', '1000');
    expect(totals()).to.deep.equal(['1', '€1,000.20']);
    await expect(form).to.be.accessible();
  });

  it('moves rows by key and by dragging, with their text and errors @all-browsers', async () => {
    const form = await orderOf(linesOf(3), { reorderable: true });
    await retype(form, 'lines.0.count', 'x');
    await press('Shift+Tab', 'Shift+Tab', 'ArrowUp', 'ArrowDown', 'ArrowDown');
    expect(items(form)).to.deep.equal(['Item 1', 'Item 2', 'Item 0']);
    expect(form.fieldElement('lines.2.count').text).to.equal('x');
    expect(form.errors).to.have.keys('lines.2.count');
    await drag(all(form, '.handle')[1], pointIn(all(form, '.row')[0], 0.1, 0.3));
    expect(items(form)).to.deep.equal(['Item 2', 'Item 1', 'Item 0']);
    expect(all(form, '[data-drop], [data-dragged]').length).to.equal(0);
    expect(() => form.moveRow('lines', 0, 3)).to.throw('no row 3');
  });

  it('goes up and down a column with the arrow keys, and commits on Enter', async () => {
    const form = await orderOf(linesOf(2));
    form.fieldElement('lines.0.count').focus();
    await press('ArrowDown', '7', 'ArrowUp', '8', 'Enter');
    await until(() => !form.dirty);
    expect(form.value.lines.map(({ count }) => count)).to.deep.equal([8, 7]);
  });

  it('takes row after row with Enter, until one is left empty @all-browsers', async () => {
    const form = await orderOf(null, { fields: ['item', 'code', 'count'], quickEntry: true });
    await click(all(form, '.add')[0]);
    await press('a', 'Enter', '2', 'Enter', 'b', 'Enter', '3', 'Enter', 'Enter');
    expect(form.draft.lines.map(({ item, count }) => item + count)).to.deep.equal(['a2', 'b3']);
    expect(all(form, '.add:focus')).to.have.length(1);
    expect([form.dirty, form.errors]).to.deep.equal([true, {}]);
  });
});

describe('a long list', () => {
  async function scrollTo(form, index) {
    const [scroller] = all(form, '.rows');
    scroller.scrollTop = index * all(form, '.row')[0].offsetHeight;
    await until(() => drawn(form).includes(index) && drawn(form).includes(index + 5));
    await form.updateComplete;
  }

  it('draws the rows in view, and keeps unreadable text that is scrolled away @all-browsers', async () => {
    const form = await orderOf(linesOf(500));
    await click(all(form, '[name="lines.3.count"]')[0]);
    await press('End', 'x', 'ArrowDown', 'ArrowDown', 'ArrowDown');
    await scrollTo(form, 300);
    expect(drawn(form).length).to.be.below(40);
    expect(all(form, '[name="lines.300.item"]')[0].value).to.equal('Item 300');
    expect(await form.commit()).to.equal(undefined);
    expect([focusedField(form), form.fieldElement('lines.3.count').text]).to.deep.equal(['lines.3.count', '1x']);
  });

  it('finds and reveals errors in rows that are not drawn', async () => {
    const lines = linesOf(500).with(250, { item: 'Few', count: 0 }).with(400, { item: null });
    const form = await orderOf(lines);
    await form.commit();
    expect([focusedField(form), summaryOf(form)]).to.deep.equal(['lines.250.count', '']);
    await press('Control+a', '2', 'Enter');
    await until(() => focusedField(form) === 'lines.400.item' && drawn(form).includes(397));
  });

  it("checks a constraint that only a column's element has, and a value that a record lacks", async () => {
    const value = linesOf(200).with(120, { item: 'Many', count: 12 }).with(150, { count: 1 });
    const form = await formOf({
      model: line,
      type: 'list',
      value,
      fields: ['item', { path: 'count', properties: { max: 9 } }],
    });
    expect(await form.validate()).to.have.keys('120.count', '150.item');
    expect(shownError(form, '150.item')).to.not.equal('');
  });

  it('lets Tab go through every row, and in from either end @all-browsers', async () => {
    const form = await orderOf(linesOf(500), { fields: ['item'] });
    all(form, '.add')[0].focus();
    await press('Shift+Tab', 'Shift+Tab');
    for (let index = 499; index > 493; index--) {
      expect(focusedField(form)).to.equal(`lines.${index}.item`);
      await press('Shift+Tab', 'Shift+Tab');
    }
    await scrollTo(form, 100);
    await press('Tab', 'Tab', 'Tab', 'Tab');
    expect(focusedField(form)).to.equal('lines.495.item');
  });

  it('draws every row for printing', async () => {
    const form = await orderOf(linesOf(60), { fields: ['item'] });
    dispatchEvent(new Event('beforeprint'));
    expect(all(form, 'x-text-field')).to.have.length(60);
    dispatchEvent(new Event('afterprint'));
    expect(drawn(form).length).to.be.below(40);
  });

  it('drags a row past those that were drawn when the drag began', async () => {
    const form = await orderOf(linesOf(100), { fields: ['item'], reorderable: true });
    await drag(all(form, '.handle')[0], pointIn(all(form, '.rows')[0], 0.1), () => scrollTo(form, 60));
    expect(items(form).indexOf('Item 0')).to.be.within(60, 70);
  });

  it('removes and adds a row without making the others again', async () => {
    const form = await orderOf(linesOf(500));
    const second = form.fieldElement('lines.1.item');
    await click(all(form, '.remove')[0]);
    expect([second.name, second.matches(':focus')]).to.deep.equal(['lines.0.item', true]);
    await click(all(form, '.add')[0]);
    await type('New');
    expect([items(form).length, items(form)[0], items(form)[499]]).to.deep.equal([500, 'Item 1', 'New']);
  });
});
