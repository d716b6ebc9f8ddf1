const ROWS = 8;
const crud = document.querySelector('#airports');
const [leaders, highest] = document.querySelectorAll('#board x-grid');

function bar({ share }) {
  const element = Object.assign(document.createElement('div'), { className: 'bar' });
  element.style.width = `${share * 100}%`;
  return element;
}

async function showFigures(airports, options) {
  const filters = {
    all: undefined,
    large: { path: 'size', op: 'eq', value: 'large' },
    served: { path: 'scheduled', op: 'eq', value: true },
    listed: { path: 'code', op: 'in', value: options.get('shortlist') },
  };
  for (const [id, filter] of Object.entries(filters)) {
    document.querySelector(`#${id} x-text`).params = await airports.totals({ filter, aggregates: [] });
  }
}

async function showRankings({ airports, countries }) {
  const groups = await airports.groups({ path: 'country', offset: 0, limit: 500 });
  const top = groups.items.toSorted((a, b) => b.count - a.count).slice(0, ROWS);
  const toRow = async ({ value, count }) => ({ ...(await countries.get(value)), count, share: count / top[0].count });
  leaders.items = await Promise.all(top.map(toRow));

  const sort = [{ path: 'elevation', direction: 'desc' }];
  highest.items = (await airports.fetch({ offset: 0, limit: ROWS, sort })).items;
}

export function startOverview(storage, options, openTab) {
  function showAirportsIn({ code }) {
    crud.search = '';
    crud.filter = { path: 'country', op: 'in', value: [code] };
    openTab('airports');
  }
  leaders.columns = [
    { path: 'name', headerKey: 'airport.country', width: 130 },
    { key: 'share', header: '', flex: 1, renderer: bar },
    { path: 'count', headerKey: 'desk.airports', width: 96 },
  ];
  leaders.addEventListener('x-item-activate', ({ detail }) => showAirportsIn(detail.item));
  highest.addEventListener('x-item-activate', ({ detail }) => {
    openTab('airports');
    crud.edit(detail.key);
  });

  const refresh = () => Promise.all([showFigures(storage.airports, options), showRankings(storage)]);
  for (const type of ['x-save', 'x-delete', 'x-import']) crud.addEventListener(type, refresh);
  options.subscribe(({ name }) => name === 'shortlist' && showFigures(storage.airports, options));
  return refresh();
}
