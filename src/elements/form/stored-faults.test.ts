import { expect } from '@open-wc/testing';
import { formOf, person, retype, sample, shownError } from '../../../test/support/forms.js';
import { arraySource } from '../../data/index.js';
import './index.js';

const faulty = { ...sample, name: null, age: 200, born: '12345-01-01', job: 'gone', addresses: [{ city: null }] };

describe("A form with a source's record that breaks rules", () => {
  it('saves a change to another field', async () => {
    const source = arraySource([faulty], person);
    const form = await formOf({ value: faulty, source });
    form.save = () => source.update(1, form.changes);
    await retype(form, 'salary', '5');
    expect(await form.validate()).to.eql({});
    await form.commit();
    expect(await source.get(1)).to.eql({ ...faulty, salary: '5.00' });
  });

  it('refuses another wrong value, and the same values in a new record', async () => {
    const form = await formOf({ value: faulty, source: arraySource([faulty], person) });
    await retype(form, 'age', '201');
    expect(await form.validate()).to.have.keys('age');
    expect(shownError(form, 'age')).to.contain('150');
    form.value = { ...faulty, id: undefined };
    await form.updateComplete;
    expect(await form.validate()).to.include.keys('name', 'age', 'born', 'job', 'addresses.0.city');
  });
});
