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

/** A select-all is a filter and its exceptions. Most of its rows are not loaded, so the server counts them. */
async function countSelected({ keys, filter, except }, signal) {
  if (keys) return keys.length;
  const and = [filter ?? [], except.length ? { not: { path: 'id', op: 'in', value: except } } : []].flat();
  return (await grid.source.fetch({ offset: 0, limit: 1, filter: { and } }, { signal })).total;
}

let counting;
grid.addEventListener('x-selection-change', async ({ detail }) => {
  counting?.abort();
  counting = new AbortController();
  const { signal } = counting;
  try {
    const count = await countSelected(detail.selection, signal);
    if (!signal.aborted) summary.textContent = count ? `${count.toLocaleString('en')} selected` : '';
  } catch {
    if (!signal.aborted) summary.textContent = 'The selection could not be counted.';
  }
});
