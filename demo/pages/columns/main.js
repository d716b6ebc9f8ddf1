import { loadData } from '../load-data.js';

const grid = document.getElementById('airports');
const variants = document.getElementById('variants');

grid.updateColumn('name', {
  link: (airport) => airport.wikipedia_link,
  footer: () => `${grid.rowCount.toLocaleString()} airports`,
});
grid.updateColumn('type', {
  format: (type) => (type === 'large_airport' ? 'Large' : 'Medium'),
  badge: (airport) => (airport.type === 'large_airport' ? 'accent' : 'neutral'),
});
grid.updateColumn('elevation_ft', { cellParts: (airport) => (airport.elevation_ft > 5000 ? 'high' : '') });
grid.updateColumn('actions', {
  button: { label: 'Book', onClick: (airport) => Crosshatch.notify(`You chose ${airport.name}.`) },
});

variants.addEventListener('change', () => {
  const chosen = [...variants.querySelectorAll('x-checkbox')].filter(({ checked }) => checked);
  grid.variant = chosen.map(({ name }) => name).join(' ');
});
document.getElementById('reset').addEventListener('click', () => {
  grid.state = { version: 1 };
});

document.getElementById('penguins').selectable = { path: 'Sex', op: 'in', value: ['FEMALE', 'MALE'] };

const colony = document.getElementById('colony');
const MEASURES = ['Beak Length (mm)', 'Flipper Length (mm)', 'Body Mass (g)'];
const isMeasured = (penguin) => penguin['Body Mass (g)'] !== null;

colony.updateColumn('beak', {
  colSpan: (penguin) => (isMeasured(penguin) ? 1 : Infinity),
  format: { minimumFractionDigits: 1 },
  emptyText: 'This bird was seen, but could not be measured.',
});

async function showColony() {
  const [penguins] = await loadData(colony, 'penguins.json');
  const measured = penguins.filter(isMeasured);
  const meanOf = (path) => Math.round(measured.reduce((sum, penguin) => sum + penguin[path], 0) / measured.length);
  const heaviest = measured.reduce((a, b) => (b['Body Mass (g)'] > a['Body Mass (g)'] ? b : a));
  colony.items = penguins;
  colony.pinnedTop = [{ ...heaviest, Species: 'Heaviest' }];
  colony.pinnedBottom = [{ Species: 'Mean', ...Object.fromEntries(MEASURES.map((path) => [path, meanOf(path)])) }];
}

showColony();
