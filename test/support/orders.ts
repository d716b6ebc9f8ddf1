// An order whose fields depend on each other, and sources for it.
import { arraySource } from '../../src/data/index.js';
import { decimal, defineModel } from '../../src/model/index.js';

export const region = defineModel({
  name: 'region',
  title: 'name',
  fields: { name: { type: 'text' }, country: { type: 'text' } },
});

export const product = defineModel({
  name: 'product',
  title: 'name',
  fields: { name: { type: 'text' }, listPrice: { type: 'decimal', scale: 2 } },
});

const line = defineModel({
  name: 'line',
  fields: {
    productId: { type: 'reference', to: () => product, copy: { price: 'listPrice' } },
    quantity: { type: 'integer', default: 1 },
    price: { type: 'decimal', scale: 2, readOnly: (_, order) => order.shipped },
    total: { type: 'decimal', scale: 2, compute: ({ price, quantity }) => decimal.multiply(price, quantity) },
  },
});

export const order = defineModel({
  name: 'order',
  fields: {
    country: { type: 'enum', values: ['US', 'CA', 'FI'] },
    regionId: {
      type: 'reference',
      to: () => region,
      choices: ({ country }) => ({ path: 'country', op: 'eq', value: country }),
    },
    zip: { type: 'text', required: true, visible: ({ country }) => country === 'US' },
    carrier: { type: 'text', choices: ({ country }) => (country === 'FI' ? ['Post'] : ['Post', 'Rail']) },
    shipped: { type: 'boolean' },
    tracking: { type: 'text', required: ({ shipped }) => shipped },
    freight: { type: 'decimal', scale: 2, readOnly: ({ shipped }) => shipped },
    lines: { type: 'list', of: line },
    total: { type: 'decimal', scale: 2, compute: ({ goods, freight }) => decimal.add(goods, freight) },
    goods: { type: 'decimal', scale: 2, compute: ({ lines }) => decimal.sum(lines.map(({ total }) => total)) },
  },
});

const frozen = (value) => JSON.parse(JSON.stringify(value), (_, member) => Object.freeze(member));
const lines = [{ productId: 1, quantity: 3, price: '0.10' }];

/** The last has a region, a zip code and a carrier that its country does not allow. */
export const ORDERS = frozen([
  { id: 1, country: 'US', regionId: 1, zip: '73301', carrier: 'Rail', freight: '9.00', lines },
  { id: 2, country: 'CA', regionId: 2, shipped: true, tracking: 'T2', freight: '20.00', lines },
  { id: 3, country: 'FI', regionId: 1, zip: '00100', carrier: 'Rail', freight: '1.00' },
]);

export const REGIONS = frozen([
  { id: 1, name: 'Texas', country: 'US' },
  { id: 2, name: 'Yukon', country: 'CA' },
]);

export const PRODUCTS = frozen([
  { id: 1, name: 'Nail', listPrice: '0.15' },
  { id: 2, name: 'Saw', listPrice: '19.90' },
]);

export function orders(options = {}, products = arraySource(PRODUCTS, product)) {
  const related = { regionId: arraySource(REGIONS, region), 'lines.productId': products };
  return arraySource(ORDERS, order, { related, ...options });
}
