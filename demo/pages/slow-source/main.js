const [grid, search, fails, counts, summary] = ['regions', 'search', 'fails', 'counts', 'summary'].map((id) =>
  document.getElementById(id),
);

search.addEventListener('input', () => {
  grid.search = search.value ?? '';
});

const regions = Crosshatch.arraySource(await (await fetch('/data/regions.json')).json());
let requests = 0;

grid.updateColumn('wikipedia_link', { format: () => 'Article' });

// A source is any object with this one method.
grid.source = {
  async fetch(query, { signal }) {
    const number = ++requests;
    summary.value = `Request ${number}: from row ${query.offset + 1}`;
    await new Promise((resolve) => setTimeout(resolve, 700));
    signal?.throwIfAborted();
    if (fails.checked && number % 4 === 0) throw new Error('The server did not answer.');
    const { items, total } = await regions.fetch(query);
    return counts.checked ? { items, total } : { items };
  },
};

counts.addEventListener('change', () => grid.refresh());
