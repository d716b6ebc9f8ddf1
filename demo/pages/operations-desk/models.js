const { defineModel } = Crosshatch;

const text = { type: 'text', required: true };

export const country = defineModel({
  name: 'country',
  key: 'code',
  title: 'name',
  fields: { code: text, name: text, continent: { type: 'enum', values: ['AF', 'AN', 'AS', 'EU', 'NA', 'OC', 'SA'] } },
});

export const region = defineModel({
  name: 'region',
  key: 'code',
  title: 'title', // The name with the code, since many countries have a "Western Province".
  fields: { code: text, name: text, title: text, country: { type: 'reference', to: () => country } },
});

export const airport = defineModel({
  name: 'airport',
  key: 'code',
  title: 'name',
  version: 'version',
  fields: {
    code: { ...text, maxLength: 8 },
    name: text,
    country: { type: 'reference', to: () => country, required: true },
    region: {
      type: 'reference',
      to: () => region,
      choices: ({ country }) => ({ path: 'country', op: 'eq', value: country }),
    },
    city: { type: 'text' },
    size: { type: 'enum', values: ['medium', 'large'], default: 'medium' },
    elevation: { type: 'integer', min: -1500, max: 20_000 },
    scheduled: { type: 'boolean', default: false },
  },
  // A region's code begins with its country's.
  rules: ({ country, region }) => (region && !region.startsWith(`${country}-`) ? { region: 'elsewhere' } : undefined),
});
