import { loadData } from '../load-data.js';

const { arraySource, defineModel } = Crosshatch;
const byId = (id) => document.getElementById(id);

const form = byId('booking');
function showData() {
  byId('data').value = [...new FormData(form)].map(([name, value]) => `${name} = ${value.name ?? value}`).join('\n');
}
form.addEventListener('input', showData);
form.addEventListener('reset', () => requestAnimationFrame(showData));
form.addEventListener('submit', (event) => {
  event.preventDefault();
  showData();
});
byId('check').addEventListener('click', () => form.reportValidity());
showData();

const company = defineModel({ name: 'company', title: 'name', fields: { name: { type: 'text', minLength: 3 } } });
byId('company').source = arraySource([{ id: 1, name: 'Sample Freight' }], company);

const text = { type: 'text' };
const airport = defineModel({
  name: 'airport',
  key: 'ident',
  title: 'name',
  fields: { ident: text, name: text, municipality: text, iata_code: text },
});
const [airports, countries] = await loadData(form, 'airports.json', 'countries.json');

byId('airport').source = arraySource(airports, airport);
byId('airport').textFilter = (value) => ({
  or: ['name', 'municipality', 'iata_code'].map((path) => ({ path, op: 'contains', value })),
});
byId('visas').items = countries;
byId('voucher').items = Array.from({ length: 100_000 }, (_, id) => ({ id, name: `Voucher ${id + 1}` }));
