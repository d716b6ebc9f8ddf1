import { definition } from './place.js';

const { defineModel, restSource } = Crosshatch;
const [grid, search, expand, collapse, summary] = ['places', 'search', 'expand', 'collapse', 'summary'].map((id) =>
  document.getElementById(id),
);

grid.source = restSource('/places-api', defineModel(definition));
grid.sort = [{ path: 'name', direction: 'asc' }];
grid.rowParts = ({ parentId }) => (parentId ? '' : 'country');

expand.addEventListener('click', () => grid.expandAll());
collapse.addEventListener('click', () => grid.collapseAll());

let typing;
search.addEventListener('input', () => {
  clearTimeout(typing);
  typing = setTimeout(() => {
    grid.search = search.value ?? '';
  }, 250);
});
grid.addEventListener('x-filter-change', ({ detail }) => {
  if (detail.fromUser && !detail.search) search.value = null;
});

grid.addEventListener('x-selection-change', ({ detail: { selection } }) => {
  const { keys, except } = selection;
  if (keys) summary.textContent = keys.length ? `${keys.length.toLocaleString('en')} selected` : '';
  else summary.textContent = except.length ? `All but ${except.length.toLocaleString('en')} selected` : 'All selected';
});
