import { loadData } from '../load-data.js';
import { heatMap } from './heat-map.js';

const heat = document.getElementById('heat');
const grid = document.getElementById('penguins');
const SEXES = { FEMALE: 'female', MALE: 'male' };

grid.model = Crosshatch.defineModel({
  name: 'penguin',
  fields: {
    species: { type: 'enum', values: ['Adelie', 'Chinstrap', 'Gentoo'], required: true },
    island: { type: 'text', required: true },
    sex: { type: 'enum', values: Object.values(SEXES) },
    beakLength: { type: 'decimal', scale: 1, min: 20, max: 80 },
    flipperLength: { type: 'integer', min: 100, max: 300 },
    mass: { type: 'integer', min: 1000, max: 10_000 },
  },
});

heat.addEventListener('change', () => {
  grid.plugins = heat.checked ? [heatMap(['beakLength', 'flipperLength', 'mass'])] : [];
});

const [rows] = await loadData(grid, 'penguins.json');
grid.items = rows.map((row, index) => ({
  id: index + 1,
  species: row.Species,
  island: row.Island,
  sex: SEXES[row.Sex] ?? null,
  beakLength: row['Beak Length (mm)']?.toFixed(1) ?? null,
  flipperLength: row['Flipper Length (mm)'],
  mass: row['Body Mass (g)'],
}));
