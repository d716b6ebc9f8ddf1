import { airport, country, region } from './models.js';

const { arraySource, defineOptions, definePersistenceUnit, indexedDbSource, optionModel, t } = Crosshatch;

async function load(name, convert) {
  const response = await fetch(`/data/${name}.json`);
  if (!response.ok) throw new Error(t('desk.loadFailed', { status: response.status }));
  return (await response.json()).map(convert);
}

const toAirport = (row) => ({
  code: row.ident,
  name: row.name,
  country: row.iso_country,
  region: row.iso_region,
  city: row.municipality || null,
  size: row.type.replace('_airport', ''),
  elevation: row.elevation_ft ? Number(row.elevation_ft) : null,
  scheduled: row.scheduled_service === 'yes',
});

export const storage = definePersistenceUnit({
  name: 'storage',
  options: 'preferences',
  async repositories() {
    const [countryRows, regionRows] = await Promise.all([
      load('countries', ({ code, name, continent }) => ({ code, name, continent })),
      load('regions', ({ code, name, iso_country }) => ({
        code,
        name,
        title: `${name} (${code})`,
        country: iso_country,
      })),
    ]);
    const countries = arraySource(countryRows, country);
    const regions = arraySource(regionRows, region, { related: { country: countries } });
    const airports = indexedDbSource('operations-desk', airport, {
      seed: () => load('airports', toAirport),
      related: { country: countries, region: regions },
    });
    await airports.fetch({ offset: 0, limit: 1 }); // Seeds it now, so that a failure shows with a retry.
    return { airports, regions, countries, preferences: indexedDbSource('operations-desk', optionModel) };
  },
});

export const options = defineOptions({
  options: {
    density: { type: 'enum', values: ['comfortable', 'compact'], default: 'comfortable' },
    editor: { type: 'enum', values: ['dialog', 'stacked'], default: 'dialog' },
    scheduledOnly: { type: 'boolean', default: false },
    confirmDeletes: { type: 'boolean', default: true },
    shortlist: { type: 'json', default: [] },
    tabs: { type: 'json' },
    board: { type: 'json' },
    grid: { type: 'json' },
    translations: { type: 'json' },
  },
});
