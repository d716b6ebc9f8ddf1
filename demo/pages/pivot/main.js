import { loadData } from '../load-data.js';
import { definition, toStrikes } from '../grouping/strikes.js';

const { defineModel, restSource } = Crosshatch;
const [pivot, place, type, costs, phases] = ['strikes', 'place', 'type', 'costs', 'phases'].map((id) =>
  document.getElementById(id),
);

pivot.model = defineModel(definition);

// A source outranks the items, and the database works out its figures.
place.addEventListener('change', () => {
  pivot.source = place.value === 'sql' ? restSource('/strikes-api', pivot.model) : null;
});

type.addEventListener('change', () => {
  costs.type = type.value;
});

const [rows] = await loadData(pivot, 'birdstrikes.csv');
pivot.items = toStrikes(rows);

const yearOf = ({ date }) => date.slice(0, 4);
const years = [...new Set(pivot.items.map(yearOf))].sort();

phases.items = [...Map.groupBy(pivot.items, ({ phase }) => phase)].map(([phase, strikes]) => {
  const byYear = years.map((year) => strikes.filter((strike) => yearOf(strike) === year));
  return {
    id: phase,
    phase,
    count: strikes.length,
    counts: byYear.map(({ length }) => length),
    costs: byYear.map((each) => each.reduce((sum, { cost }) => sum + Number(cost), 0)),
  };
});
