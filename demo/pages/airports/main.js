import './messages.js';

const [grid, search, large, summary] = ['airports', 'search', 'large', 'summary'].map((id) =>
  document.getElementById(id),
);

Crosshatch.translateDom(search.parentElement);

search.addEventListener('input', () => {
  grid.search = search.value ?? '';
});
large.addEventListener('change', () => {
  grid.baseFilter = large.checked ? { path: 'type', op: 'eq', value: 'large_airport' } : undefined;
});
grid.addEventListener('x-filter-change', ({ detail }) => {
  if (!detail.search && search.value?.trim()) search.value = null;
});

const summarize = () => {
  summary.params = { selected: grid.selectedItems.length };
};
grid.addEventListener('x-row-count-change', summarize);
grid.addEventListener('x-selection-change', summarize);
summarize();
