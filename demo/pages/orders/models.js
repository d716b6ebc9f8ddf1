// The page and the server share these.
const { decimal, defineModel } = globalThis.Crosshatch ?? (await import('crosshatch-ui/model'));

const name = { type: 'text', required: true };
const euros = { type: 'decimal', scale: 2, currency: 'EUR' };

export const country = defineModel({ name: 'country', title: 'name', fields: { name } });

export const region = defineModel({
  name: 'region',
  title: 'name',
  fields: { name, countryId: { type: 'reference', to: () => country } },
});

export const product = defineModel({ name: 'product', title: 'name', fields: { name, price: euros } });

const line = defineModel({
  name: 'line',
  fields: {
    productId: { type: 'reference', to: () => product, required: true, copy: { price: 'price' } },
    quantity: { type: 'integer', required: true, min: 1, max: 9999, default: 1 },
    price: { ...euros, required: true, min: 0, max: 99999 },
    amount: { ...euros, compute: ({ quantity, price }) => decimal.multiply(quantity, price) },
  },
});

export const order = defineModel({
  name: 'order',
  version: 'version',
  title: 'customer',
  fields: {
    customer: name,
    placed: { type: 'date', required: true },
    countryId: { type: 'reference', to: () => country, required: true },
    regionId: {
      type: 'reference',
      to: () => region,
      readOnly: ({ countryId }) => !countryId,
      choices: ({ countryId }) => (countryId ? { path: 'countryId', op: 'eq', value: countryId } : []),
    },
    lines: { type: 'list', of: line, required: true },
    freight: { ...euros, min: 0, max: 99999 },
    total: { ...euros, compute: ({ lines }) => decimal.sum(lines.map(({ amount }) => amount)) },
  },
});
