// What the three applications share: sample records, their model, messages and a service.
import { addMessages, arraySource, defineModel, defineService, ServiceContainer } from 'crosshatch-ui';

export interface Product {
  id: number;
  name: string;
  stock: number;
  price: number;
}

const PARTS = ['Bolt', 'Bracket', 'Gasket', 'Hinge', 'Rivet', 'Spring', 'Valve', 'Washer'];

export const products: Product[] = Array.from({ length: 1000 }, (_, index) => ({
  id: index + 1,
  name: `${PARTS[index % PARTS.length]} ${index + 1}`,
  stock: (index * 37) % 240,
  price: 2 + ((index * 53) % 400) / 4,
}));

const supplier = defineModel({
  name: 'supplier',
  fields: { name: { type: 'text', required: true }, since: { type: 'date' } },
});

export const suppliers = arraySource(
  [
    { id: 1, name: 'Sample supplier A', since: '2019-03-01' },
    { id: 2, name: 'Sample supplier B', since: '2023-10-15' },
  ],
  supplier,
);

export const pricing = defineService({
  name: 'pricing',
  start: () => ({ withTax: (price: number) => (price * 1.2).toFixed(2) }),
});

export const services = new ServiceContainer();

addMessages('en', { 'catalog.selected': '{count, plural, =0 {Nothing} other {#}} selected' });
addMessages('de', { 'catalog.selected': '{count, plural, =0 {Nichts} other {#}} ausgewählt' });
