import { loadData } from '../load-data.js';
import { definition, toStrikes } from './strikes.js';

const { defineModel, describeError, notify, restSource } = Crosshatch;
const [grid, place, search, summary] = ['strikes', 'place', 'search', 'summary'].map((id) =>
  document.getElementById(id),
);

grid.model = defineModel(definition);
grid.addEventListener('x-row-count-change', ({ detail }) => {
  summary.value = `${detail.rowCount.toLocaleString()} strikes`;
});
search.addEventListener('input', () => {
  grid.search = search.value ?? '';
});

document.getElementById('print').addEventListener('click', () => {
  grid.print().catch((error) => notify(describeError(error), { kind: 'error' }));
});

// A source outranks the items, and is asked for its groups and totals.
place.addEventListener('change', () => {
  grid.source = place.value === 'sql' ? restSource('/strikes-api', grid.model) : null;
});

const [rows] = await loadData(grid, 'birdstrikes.csv');
grid.items = toStrikes(rows);
