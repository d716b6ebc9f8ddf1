const { arraySource, defineModel } = Crosshatch;
const [grid, builder] = ['orders', 'builder'].map((id) => document.getElementById(id));

const DAY_MS = 24 * 60 * 60 * 1000;
const PRODUCTS = ['Oak desk', 'Desk lamp', 'Office chair', 'Bookcase', 'Floor lamp', 'Filing cabinet', 'Whiteboard'];
const STATUSES = ['open', 'shipped', 'delivered', 'returned'];

const customer = defineModel({
  name: 'customer',
  title: 'name',
  fields: { name: { type: 'text' }, country: { type: 'text' } },
});
const order = defineModel({
  name: 'order',
  fields: {
    product: { type: 'text' },
    customerId: { type: 'reference', to: () => customer },
    status: { type: 'enum', values: STATUSES },
    placed: { type: 'date' },
    total: { type: 'decimal', scale: 2, currency: 'EUR' },
    paid: { type: 'boolean' },
  },
});

const customers = [
  { id: 1, name: 'Harbour Books', country: 'Ireland' },
  { id: 2, name: 'Lakeside Clinic', country: 'Finland' },
  { id: 3, name: 'Northern Timber', country: 'Finland' },
  { id: 4, name: 'Old Town Bakery', country: 'Germany' },
  { id: 5, name: 'Valley School', country: 'Spain' },
];
// The dates count back from today, so that relative dates always have something to find.
const orders = Array.from({ length: 1000 }, (_, index) => ({
  id: index + 1,
  product: PRODUCTS[index % PRODUCTS.length],
  customerId: customers[index % customers.length].id,
  status: STATUSES[index % STATUSES.length],
  placed: new Date(Date.now() - (index / 2) * DAY_MS).toLocaleDateString('sv'),
  total: (20 + ((index * 7919) % 98_000) / 100).toFixed(2),
  paid: index % 3 > 0,
}));

grid.source = arraySource(orders, order, { related: { customerId: arraySource(customers, customer) } });
grid.filter = {
  and: [
    { path: 'placed', op: 'eq', value: { last: 30, unit: 'day' } },
    {
      or: [
        { path: 'customerId.country', op: 'eq', value: 'Finland' },
        { path: 'total', op: 'gt', value: '500' },
      ],
    },
  ],
};

builder.source = grid.source;
builder.filter = grid.filter;
builder.addEventListener('x-filter-change', ({ detail }) => {
  grid.filter = detail.filter;
});
grid.addEventListener('x-filter-change', ({ detail }) => {
  builder.filter = detail.filter;
});
