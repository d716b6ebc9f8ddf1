import { loadData } from '../load-data.js';

const { arraySource, defineModel } = Crosshatch;
const [grid, mode, refusing, slow, counts, last] = ['airports', 'mode', 'refusing', 'slow', 'counts', 'last'].map(
  (id) => document.getElementById(id),
);

const country = defineModel({
  name: 'country',
  key: 'code',
  title: 'name',
  fields: { code: { type: 'text' }, name: { type: 'text' } },
});

const airport = defineModel({
  name: 'airport',
  title: 'name',
  fields: {
    code: { type: 'text', minLength: 3, maxLength: 3 },
    name: { type: 'text', required: true },
    city: { type: 'text' },
    country: { type: 'reference', to: () => country, required: true },
    size: { type: 'enum', values: ['medium', 'large'], required: true },
    elevation: { type: 'integer', min: -1500, max: 15_000 },
    scheduled: { type: 'boolean' },
  },
});

mode.addEventListener('change', () => {
  grid.cancelEdit();
  grid.editMode = mode.value === 'cell' ? 'cell' : 'row';
  grid.editBuffered = mode.value === 'buffered';
});
grid.addEventListener('x-cell-edit', ({ detail }) => {
  last.value = `Saved the ${detail.column} of ${detail.item.name}`;
});

const [airports, countries] = await loadData(grid, 'airports.json', 'countries.json');
const records = airports
  .filter((row) => row.iata_code)
  .map((row) => ({
    id: Number(row.id),
    code: row.iata_code,
    name: row.name,
    city: row.municipality || null,
    country: row.iso_country,
    size: row.type.replace('_airport', ''),
    elevation: row.elevation_ft ? Number(row.elevation_ft) : null,
    scheduled: row.scheduled_service === 'yes',
  }));
const repository = arraySource(records, airport, { related: { country: arraySource(countries, country) } });

let slowReads = 0;
async function delayOrFail() {
  const number = ++slowReads;
  await new Promise((resolve) => setTimeout(resolve, 700));
  if (number % 4 === 0) throw new Error('The server did not answer.');
}

counts.addEventListener('change', () => grid.refresh());
grid.sort = [{ path: 'code', direction: 'asc' }];
grid.source = {
  ...repository,
  async fetch(query, options) {
    if (slow.checked) await delayOrFail();
    const page = await repository.fetch(query, options);
    return counts.checked ? page : { items: page.items };
  },
  async update(...change) {
    if (refusing.checked) throw new Error('Saves are set to fail.');
    return repository.update(...change);
  },
};
