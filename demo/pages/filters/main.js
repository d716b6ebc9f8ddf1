import { loadData } from '../load-data.js';
import './orders.js';
import './speed-filter.js';

const [grid, search, query] = ['strikes', 'search', 'query'].map((id) => document.getElementById(id));

grid.updateColumn('damage', { value: (strike) => strike['Effect Amount of damage'] !== 'None' });
grid.updateColumn('Cost Total $', { format: { maximumFractionDigits: 0 } });

search.addEventListener('input', () => {
  grid.search = search.value ?? '';
});
grid.addEventListener('x-filter-change', ({ detail }) => {
  if (!detail.search && search.value?.trim()) search.value = null;
  query.textContent = String(JSON.stringify(detail.filter));
});

// The row shows each of these conditions in its column.
document.getElementById('costly').addEventListener('click', () => {
  grid.filter = {
    and: [
      { path: 'Flight Date', op: 'le', value: '1999-12-31' },
      { path: 'Cost Total $', op: 'ge', value: 100_000 },
    ],
  };
});

// No column can show this one, so the row keeps it and adds to it.
document.getElementById('either').addEventListener('click', () => {
  grid.filter = {
    or: [
      { path: 'Time of day', op: 'eq', value: 'Night' },
      { path: 'Speed IAS in knots', op: 'gt', value: 250 },
    ],
  };
});

const [items] = await loadData(document.getElementById('penguin-filters'), 'penguins.json');
const penguins = Crosshatch.arraySource(items.map((penguin, id) => ({ id, ...penguin })));
const filters = [...document.querySelectorAll('#penguin-filters [path]')];

async function countPenguins() {
  const and = filters.flatMap(({ filter }) => filter ?? []);
  const { total } = await penguins.fetch({ offset: 0, limit: 1, filter: { and } });
  document.getElementById('penguins').value = `${total} of ${items.length} penguins`;
}

filters[0].items = items;
for (const filter of filters) filter.addEventListener('x-filter-change', countPenguins);
await countPenguins();
