const CAPACITY = 400;
const [orders, route, files] = document.querySelectorAll('x-grid');
const log = (text) => {
  document.querySelector('#log').textContent = text;
};
const namesOf = (items) => items.map(({ name }) => name).join(', ');
const weightOf = (items) => items.reduce((sum, { weight }) => sum + weight, 0);

const places = ['Harbour', 'Station', 'Market', 'Riverside', 'Hilltop', 'Old Town'];
const trades = ['Bakery', 'Books', 'Clinic', 'Garage', 'Hotel', 'Florist', 'School'];
const all = Array.from({ length: 42 }, (_, index) => ({
  id: 1001 + index,
  name: `${places[index % 6]} ${trades[index % 7]}`,
  weight: 5 + ((index * 37) % 70),
  held: index % 9 === 5,
}));
route.items = all.slice(0, 3);
orders.items = all.slice(3);

function showTotals() {
  orders.parentElement.querySelector('.badge').textContent = orders.items.length;
  route.parentElement.querySelector('.badge').textContent = `${weightOf(route.items)} of ${CAPACITY} kg`;
}
showTotals();

for (const grid of [orders, route]) {
  grid.columns = [
    { path: 'name', header: 'Customer', flex: 1, format: (name, { held }) => (held ? `On hold: ${name}` : name) },
    { path: 'weight', width: 90, format: { style: 'unit', unit: 'kilogram' } },
  ];
  grid.rowParts = ({ held }) => (held ? 'held' : '');
  grid.dragOptions = { canDrag: ({ held }) => !held, text: ({ id, name, weight }) => `${id}\t${name}\t${weight}` };
  grid.dropOptions = { dropEffect: 'move', canDrop: ({ source }) => source === orders || source === route };
  grid.addEventListener('x-drop', showTotals);
}
route.dropOptions = {
  dropEffect: 'move',
  canDrop: ({ source, items }) =>
    source === route || (source === orders && weightOf([...route.items, ...items]) <= CAPACITY),
};

const file = (name, size) => ({ id: name, name, size });
const folder = (name, ...children) => ({ id: name, name, children });
files.items = [
  folder('Contracts', folder('Signed', file('Lease.pdf', 412)), file('Draft.docx', 38)),
  folder('Invoices', file('January.pdf', 96), file('February.pdf', 104)),
  file('Price list.xlsx', 57),
];
files.expansion = { keys: ['Contracts', 'Signed'] };
files.dropOptions = {
  canDrop: ({ source, location, targetItem }) => source === files && (location !== 'on-top' || !!targetItem.children),
};

for (const grid of [orders, route, files]) {
  grid.addEventListener('x-drop', ({ detail: { items, location, targetItem } }) => {
    const place = targetItem ? `${location.replace('on-top', 'into')} ${targetItem.name}` : 'at the end';
    log(`${grid.label}: ${namesOf(items)} ${place}`);
  });
}
