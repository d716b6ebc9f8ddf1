const grid = document.getElementById('airports');
const variants = document.getElementById('variants');

grid.updateColumn('name', {
  link: (airport) => airport.wikipedia_link,
  footer: () => `${grid.rowCount.toLocaleString()} airports`,
});
grid.updateColumn('type', {
  format: (type) => (type === 'large_airport' ? 'Large' : 'Medium'),
  badge: (airport) => (airport.type === 'large_airport' ? 'accent' : 'neutral'),
});
grid.updateColumn('elevation_ft', { cellParts: (airport) => (airport.elevation_ft > 5000 ? 'high' : '') });
grid.updateColumn('actions', {
  button: { label: 'Book', onClick: (airport) => Crosshatch.notify(`You chose ${airport.name}.`) },
});

variants.addEventListener('change', () => {
  const chosen = [...variants.querySelectorAll('x-checkbox')].filter(({ checked }) => checked);
  grid.variant = chosen.map(({ name }) => name).join(' ');
});
document.getElementById('reset').addEventListener('click', () => {
  grid.state = { version: 1 };
});

document.getElementById('penguins').selectable = { path: 'Sex', op: 'in', value: ['FEMALE', 'MALE'] };
