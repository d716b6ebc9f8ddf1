import { expect } from '@open-wc/testing';
import { answer, closed, crudWith, isOpen, partOf, pressInForm, settle } from '../../../test/support/crud.js';
import { retype, shownError } from '../../../test/support/forms.js';
import { cellAt, columnTexts } from '../../../test/support/grid.js';
import { click, type, until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';

const line = defineModel({
  name: 'line',
  key: ['shop', 'number'],
  fields: { shop: { type: 'text' }, number: { type: 'integer' }, name: { type: 'text' }, age: { type: 'integer' } },
});
const BIG = '9007199254740993';
const lines = () =>
  arraySource(
    [
      { shop: 'a', number: 1, name: 'One' },
      { shop: 'a', number: BIG, name: 'Big' },
    ],
    line,
  );

describe('<x-crud> with a composite key and no version', () => {
  it('adds a record whose key is typed, and then edits and deletes it', async () => {
    const crud = await crudWith({ source: lines() });
    await click(partOf(crud, 'add-button'));
    await until(() => isOpen(crud) && crud.form.fieldElement('shop'));
    await retype(crud.form, 'shop', 'a');
    await retype(crud.form, 'number', BIG);
    await pressInForm(crud, 'Save');
    await until(() => shownError(crud.form, 'number'));
    await retype(crud.form, 'number', '9007199254740995');
    await retype(crud.form, 'name', 'New');
    await pressInForm(crud, 'Save');
    await closed(crud);

    const key = '["a","9007199254740995"]';
    await crud.edit(key);
    await until(() => crud.form.fieldElement('number')?.value === '9007199254740995');
    expect(['shop', 'number', 'name'].map((name) => crud.form.fieldElement(name).readOnly)).to.eql([true, true, false]);
    await retype(crud.form, 'name', 'Newer');
    await pressInForm(crud, 'Save');
    await closed(crud);
    await settle(crud);
    expect(crud.grid.getItem(key).name).to.equal('Newer');

    await click(partOf(crud, 'delete-button'));
    await answer('Delete');
    await until(() => columnTexts(crud.grid, 'name').join() === 'One,Big');
    expect(cellAt(crud.grid, 1, 'number').textContent.trim()).to.equal(BIG);
  });

  it('opens the record that the address names', async () => {
    const { href } = location;
    const first = await crudWith({ source: lines(), urlState: true });
    await first.edit(`["a","${BIG}"]`);
    const link = await until(() => location.href !== href && location.href);
    first.remove();
    history.replaceState(null, '', link);
    const second = await crudWith({ source: lines(), urlState: true });
    await until(() => second.form.fieldElement('name')?.value === 'Big');
    second.remove();
    history.replaceState(null, '', href);
  });

  it('shows both values of a field that someone else has changed, and keeps their other changes', async () => {
    const crud = await crudWith({ source: lines() });
    await crud.edit('["a",1]');
    await crud.source.update('["a",1]', { name: 'Theirs', age: 50 });
    await retype(crud.form, 'name', 'Mine');
    await pressInForm(crud, 'Save');
    const conflict = await until(() => partOf(crud, 'conflict'));
    const texts = [...conflict.querySelectorAll('legend, .value')].map((each) => each.textContent);
    expect(texts).to.eql(['Name', 'Mine', 'Theirs']);
    await pressInForm(crud, 'Save');
    await closed(crud);
    expect(await crud.source.get('["a",1]')).to.include({ name: 'Mine', age: 50 });
  });

  it('lets the user choose a record by the parts of its key', async () => {
    const parcel = defineModel({ name: 'parcel', fields: { line: { type: 'reference', to: () => line } } });
    const crud = await crudWith({ source: arraySource([{}], parcel, { related: { line: lines() } }) });
    await crud.edit(1);
    const box = await until(() => crud.form.fieldElement('line'));
    await click(box);
    await type('a 9007');
    const optionsOf = () => box.shadowRoot.querySelectorAll('[role=option]');
    await until(() => optionsOf().length === 1);
    await click(optionsOf()[0]);
    await pressInForm(crud, 'Save');
    await closed(crud);
    expect((await crud.source.get(1)).line).to.equal(`["a","${BIG}"]`);
  });
});
