import { readFile } from 'node:fs/promises';
import { dataFiles } from '../data.js';
import { definition } from '../pages/trees/place.js';

const read = async (name) => JSON.parse(await readFile(dataFiles[`${name}.json`], 'utf8'));

/** Every airport, and the regions and countries that have one. */
async function readPlaces() {
  const [countries, regions, airports] = await Promise.all(['countries', 'regions', 'airports'].map(read));
  const names = new Map([...countries, ...regions].map(({ code, name }) => [code, name]));
  const places = [];
  const areas = new Map();
  const add = (place) => places[places.push({ id: places.length + 1, ...place }) - 1];
  for (const { name, ident, municipality, elevation_ft, iso_country, iso_region } of airports) {
    let parentId = null;
    for (const code of [iso_country, iso_region]) {
      if (!areas.has(code)) areas.set(code, add({ name: names.get(code) ?? code, code, parentId, airports: 0 }));
      areas.get(code).airports++;
      parentId = areas.get(code).id;
    }
    add({ name, code: ident, parentId, city: municipality || null, elevation: elevation_ft ? +elevation_ft : null });
  }
  return places;
}

async function createHandler() {
  const { arraySource } = await import('crosshatch-ui/data');
  const { defineModel } = await import('crosshatch-ui/model');
  const { restHandler } = await import('crosshatch-ui/server');
  const sources = [arraySource(await readPlaces(), defineModel(definition))];
  return restHandler({ base: '/places-api', sources, authorize: ({ action }) => action === 'read' });
}

export default (app) => {
  let handler;
  app.all('/places-api/*', async (context) => {
    handler ??= createHandler();
    return (await handler)(context.req.raw);
  });
};
