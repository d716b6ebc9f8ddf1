import { loadData } from '../load-data.js';

const { addMessages, arraySource, defineModel } = Crosshatch;

const country = defineModel({
  name: 'country',
  key: 'code',
  title: 'name',
  fields: { code: { type: 'text' }, name: { type: 'text' } },
});

const address = defineModel({
  name: 'address',
  fields: {
    street: { type: 'text', required: true },
    postcode: { type: 'text' },
    city: { type: 'text', required: true },
  },
});

const person = defineModel({
  name: 'person',
  title: 'name',
  fields: {
    name: { type: 'text', required: true, minLength: 3 },
    age: { type: 'integer', min: 0, max: 150 },
    birthDate: { type: 'date', min: '1900-01-01' },
    salary: { type: 'decimal', scale: 2, min: 0, currency: 'EUR' },
    countryCode: { type: 'reference', to: () => country, label: 'Country' },
    roles: { type: 'enum', multiple: true, values: ['author', 'editor', 'administrator'] },
    addresses: { type: 'list', of: address },
  },
});

addMessages('en', {
  'forms.generated': 'Generated from the model',
  'forms.written': 'Written by hand',
  'forms.yearly': 'Per year, before tax',
  'person.age': 'Age',
});
addMessages('de', {
  'forms.generated': 'Aus dem Modell erzeugt',
  'forms.written': 'Von Hand geschrieben',
  'forms.yearly': 'Pro Jahr, vor Steuern',
  'person.name': 'Name',
  'person.age': 'Alter',
  'person.birthDate': 'Geburtsdatum',
  'person.salary': 'Gehalt',
  'person.countryCode': 'Land',
  'person.roles': 'Rollen',
  'person.roles.author': 'Autor',
  'person.roles.editor': 'Redakteur',
  'person.roles.administrator': 'Administrator',
  'person.addresses': 'Adressen',
  'address.street': 'Straße',
  'address.postcode': 'PLZ',
  'address.city': 'Ort',
});

const sample = {
  id: 1,
  name: 'Sam Sample',
  age: 41,
  birthDate: '1985-03-14',
  salary: '52400.50',
  countryCode: 'FI',
  roles: ['editor'],
  addresses: [{ street: 'Sample Street 1', postcode: '00100', city: 'Helsinki' }],
};

const [countries] = await loadData(document.querySelector('#example .columns'), 'countries.json');
const people = arraySource([sample], person, { related: { countryCode: arraySource(countries, country) } });

for (const form of document.querySelectorAll('x-form')) {
  form.source = people;
  form.value = sample;
  form.addEventListener('x-commit', ({ detail }) => {
    const log = form.nextElementSibling;
    log.textContent = JSON.stringify(detail.changes, null, 2);
    log.hidden = false;
  });
}
