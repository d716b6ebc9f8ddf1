import { loadData } from '../load-data.js';

const CONTINENTS = {
  AF: 'Africa',
  AN: 'Antarctica',
  AS: 'Asia',
  EU: 'Europe',
  NA: 'North America',
  OC: 'Oceania',
  SA: 'South America',
};
const ROWS_IN_DETAILS = 6;

const [grid, menu, several, close, log, template] = ['countries', 'menu', 'several', 'close', 'log', 'details'].map(
  (id) => document.getElementById(id),
);

const wikipediaItem = ({ wikipedia_link }) => ({
  label: 'Read on Wikipedia',
  disabled: !wikipedia_link,
  action: () => open(wikipedia_link, '_blank', 'noopener'),
});

const copyItem = (item, { header, path }) => ({
  label: `Copy “${item[path] ?? ''}”`,
  action: () =>
    navigator.clipboard.writeText(item[path]).then(
      () => {
        log.textContent = `Copied the ${(header ?? path).toLowerCase()}.`;
      },
      () => {
        log.textContent = 'The browser did not allow copying.';
      },
    ),
});

grid.detailsRenderer = {
  create() {
    const airportMenu = document.importNode(template.content.firstElementChild, true);
    airportMenu.items = ({ section, item, column }) =>
      section === 'body' && [copyItem(item, column), wikipediaItem(item)];
    return airportMenu;
  },
  update({ firstElementChild: inner }, { name, airports }) {
    inner.label = `Airports in ${name}`;
    inner.autoHeight = airports.length <= ROWS_IN_DETAILS;
    inner.items = airports;
  },
};

const continentItem = (continent) => ({
  label: continent ?? 'All',
  radio: true,
  checked: grid.filter?.value === continent,
  action: () => {
    grid.filter = continent && { path: 'continent', op: 'eq', value: continent };
  },
});

// On the header it gives no items, so the browser's own menu opens there.
menu.items = ({ section, item, column }) =>
  section === 'body' && [
    {
      label: 'Show airports',
      checked: grid.isDetailsOpen(item.code),
      action: ({ checked }) => (checked ? grid.openDetails(item.code) : grid.closeDetails(item.code)),
    },
    { label: 'Continent', children: [undefined, ...Object.values(CONTINENTS)].map(continentItem) },
    { separator: true },
    ...(column.path ? [copyItem(item, column)] : []),
    wikipediaItem(item),
  ];

several.addEventListener('change', () => {
  grid.detailsToggle = several.checked ? 'button' : 'row';
});
close.addEventListener('click', () => grid.closeDetails());

const [countries, airports] = await loadData(grid, 'countries.json', 'airports.json');
const byCountry = Map.groupBy(airports, ({ iso_country }) => iso_country);
grid.items = countries
  .filter(({ code }) => byCountry.has(code))
  .map((country) => {
    const airports = byCountry.get(country.code);
    const large = airports.filter(({ type }) => type === 'large_airport').length;
    return { ...country, continent: CONTINENTS[country.continent], airports, count: airports.length, large };
  });
grid.sort = [{ path: 'name', direction: 'asc' }];
grid.openDetails('AL');
