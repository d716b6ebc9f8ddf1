import './messages.js';

const [grid, search, large, summary] = ['airports', 'search', 'large', 'summary'].map((id) =>
  document.getElementById(id),
);

search.addEventListener('input', () => (grid.search = search.value ?? ''));
large.addEventListener('change', () => {
  grid.filter = large.checked ? { path: 'type', op: 'eq', value: 'large_airport' } : undefined;
});
grid.addEventListener('x-filter-change', ({ detail }) => {
  if (!detail.search && search.value?.trim()) search.value = null;
  large.checked = !!detail.filter;
});

const summarize = () => (summary.params = { count: grid.rowCount, selected: grid.selectedItems.length });
grid.addEventListener('x-row-count-change', summarize);
grid.addEventListener('x-selection-change', summarize);
summarize();
