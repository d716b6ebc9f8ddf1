import { definition, toStrikes } from '../grouping/strikes.js';

const { defineModel, parseCsv, restSource } = Crosshatch;
const [pivot, place] = ['strikes', 'place'].map((id) => document.getElementById(id));

pivot.model = defineModel(definition);

// A source outranks the items, and the database works out its figures.
place.addEventListener('change', () => {
  pivot.source = place.value === 'sql' ? restSource('/strikes-api', pivot.model) : null;
});

const file = await fetch('/data/birdstrikes.csv');
pivot.items = toStrikes((await parseCsv(await file.blob(), { locale: 'en' })).items);
