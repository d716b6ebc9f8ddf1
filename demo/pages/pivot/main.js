import { loadData } from '../load-data.js';
import { definition, toStrikes } from '../grouping/strikes.js';

const { defineModel, restSource } = Crosshatch;
const [pivot, place] = ['strikes', 'place'].map((id) => document.getElementById(id));

pivot.model = defineModel(definition);

// A source outranks the items, and the database works out its figures.
place.addEventListener('change', () => {
  pivot.source = place.value === 'sql' ? restSource('/strikes-api', pivot.model) : null;
});

const [rows] = await loadData(pivot, 'birdstrikes.csv');
pivot.items = toStrikes(rows);
