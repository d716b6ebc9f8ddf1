import { expect } from 'chai';
import { defineModel } from '../model/index.js';
import { addMessages } from './registry.js';
import { errorMessage } from './error-messages.js';
import { enumLabel, fieldLabel } from './labels.js';

const place = defineModel({
  name: 'place',
  fields: { city: { type: 'text' }, zip: { type: 'text', label: 'Postcode' } },
});
const worker = defineModel({
  name: 'worker',
  fields: {
    hireDate: { type: 'date' },
    managerId: { type: 'reference', to: 'self' },
    taxId: { type: 'text' },
    pay: { type: 'decimal' },
    job: { type: 'enum', values: ['clerk', 'teamLead'] },
    home: { type: 'object', of: place },
    offices: { type: 'list', of: place },
  },
});

describe('labels', () => {
  let remove;
  after(() => remove());
  before(() => {
    remove = addMessages('sv', {
      'worker.hireDate': 'Anställd',
      'worker.job.clerk': 'Kontorist',
      'worker.offices.city': 'Kontorsort',
      'place.city': 'Ort',
      'worker.pay.required': '{label} saknas',
      'error.tooRich': 'För mycket',
    });
  });

  it('are readable names where nothing is translated', () => {
    const labels = ['hireDate', 'managerId', 'taxId', 'home.zip'].map((path) => fieldLabel(worker, path, 'en'));
    expect(labels).to.deep.equal(['Hire date', 'Manager', 'Tax id', 'Postcode']);
    expect(enumLabel(worker, 'job', 'teamLead', 'sv')).to.equal('Team lead');
  });

  it('are translated by path, and then by the nested model', () => {
    const labels = ['hireDate', 'offices.0.city', 'home.city'].map((path) => fieldLabel(worker, path, 'sv'));
    expect(labels).to.deep.equal(['Anställd', 'Kontorsort', 'Ort']);
    expect(enumLabel(worker, 'job', 'clerk', 'sv')).to.equal('Kontorist');
  });

  it("word errors with bounds in the field's type", () => {
    const say = (path, code, params) => errorMessage({ code, params }, 'en-US', worker, path);
    expect(say('pay', 'max', { max: '9007199254740993.25' })).to.equal('Enter 9,007,199,254,740,993.25 or less.');
    expect(say('hireDate', 'min', { min: '2020-01-31' })).to.equal('Enter Jan 31, 2020 or later.');
    expect(say('taxId', 'minLength', { min: 3 })).to.equal('Enter at least 3 characters.');
    expect(say('taxId', 'maxSize', { maxSize: 2_500_000 })).to.equal('Choose a file of at most 2.5 MB.');
  });

  it("prefer the field's message, and fall back on the error's own text", () => {
    const say = (code, params) => errorMessage({ code, params }, 'sv', worker, 'pay');
    expect(say('required')).to.equal('Pay saknas');
    expect(say('tooRich')).to.equal('För mycket');
    expect(say('custom', { message: 'tooRich' })).to.equal('För mycket');
    expect(say('custom', { message: 'Not {that}' })).to.equal('Not {that}');
    expect(say('Ask the board first.')).to.equal('Ask the board first.');
    expect(say('unheardOf')).to.equal('This value is not valid.');
  });
});
