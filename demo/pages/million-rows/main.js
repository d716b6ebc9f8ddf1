const [grid, search, middle, summary] = ['orders', 'search', 'middle', 'summary'].map((id) =>
  document.getElementById(id),
);

const pick = (list) => list[Math.floor(Math.random() * list.length)];
const products = ['Oak', 'Steel', 'Linen', 'Walnut', 'Copper', 'Ébène', 'Glass', 'Cork'].flatMap((material) =>
  ['lamp', 'shelf', 'stool', 'desk', 'tray', 'bench', 'frame', 'screen'].map((thing) => `${material} ${thing}`),
);
const cities = ['Berlin', 'São Paulo', 'Zürich', 'Oslo', 'Kraków', 'Lyon', 'Århus', 'Málaga', 'Osaka', 'Austin'];
const days = Array.from({ length: 2000 }, (_, day) => new Date(Date.UTC(2021, 0, day + 1)).toISOString().slice(0, 10));

grid.items = Array.from({ length: 1_000_000 }, (_, index) => ({
  id: index + 1,
  product: pick(products),
  city: pick(cities),
  ordered: pick(days),
  quantity: 1 + Math.floor(Math.random() * 40),
  amount: Math.floor(Math.random() * 500_000) / 100,
  paid: Math.random() < 0.8,
}));

async function report() {
  const start = performance.now();
  await grid.whenSettled();
  summary.value = `${grid.rowCount.toLocaleString()} rows, in ${Math.round(performance.now() - start)} ms`;
}

search.addEventListener('input', () => {
  grid.search = search.value ?? '';
});
middle.addEventListener('click', () => grid.scrollToIndex(grid.rowCount / 2));
document.getElementById('page-scroll').addEventListener('change', ({ target }) => {
  grid.pageScroll = target.checked;
});
grid.addEventListener('x-sort-change', report);
grid.addEventListener('x-filter-change', report);
report();
