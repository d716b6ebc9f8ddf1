const [grid, change, search, running, grouped, summary] = [
  'shares',
  'change',
  'search',
  'running',
  'grouped',
  'summary',
].map((id) => document.getElementById(id));

const SHARES = 5000;
const TRADES_PER_BATCH = 250;
const sectors = ['Energy', 'Finance', 'Food', 'Health', 'Industry', 'Property', 'Technology', 'Transport'];
const below = (limit) => Math.floor(Math.random() * limit);
const symbolOf = (number) =>
  [3, 2, 1, 0].map((place) => String.fromCharCode(65 + ((number / 26 ** place) % 26))).join('');

function trade(share) {
  const price = Math.max(0.01, Math.round(share.price * (99 + Math.random() * 2)) / 100);
  return { ...share, price, change: price / share.open - 1, volume: share.volume + 1 + below(500) };
}

const shares = Array.from({ length: SHARES }, (_, index) => {
  const open = (500 + below(40_000)) / 100;
  const sector = sectors[below(sectors.length)];
  return trade({ symbol: symbolOf(index * 91 + below(91)), sector, open, price: open, volume: below(200_000) });
});

change.format = { style: 'percent', signDisplay: 'exceptZero', minimumFractionDigits: 2 };
change.cellParts = (share) => (share.change < 0 ? 'loss' : 'gain');
grid.sort = [{ path: 'symbol', direction: 'asc' }];
grid.items = [...shares];

let trades = 0;
setInterval(() => {
  if (!running.checked) return;
  const update = Array.from({ length: TRADES_PER_BATCH }, () => {
    const index = below(SHARES);
    shares[index] = trade(shares[index]);
    return shares[index];
  });
  grid.applyChanges({ update });
  trades += update.length;
  summary.value = `${trades.toLocaleString()} trades`;
}, 200);

search.addEventListener('input', () => {
  grid.search = search.value ?? '';
});
grouped.addEventListener('change', () => {
  grid.groupBy = grouped.checked ? 'sector' : [];
});
