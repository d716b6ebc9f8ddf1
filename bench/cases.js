// Each case takes its figures in a fresh page. `only` names the grids that offer its feature free of charge.
const named = (name, { ms, freeze }) => ({ [`${name} ms`]: ms, [`${name} freeze ms`]: freeze });

const afterMount =
  (name, mount, ...action) =>
  async ({ call }, { rowCount, seed }) => {
    await call('prepare', rowCount, 0, seed);
    await call('mount', mount);
    return named(name, await call(...action));
  };

/** Main-thread CPU time for one real wheel step of ten rows, waiting each time for a full viewport. */
const scrolling =
  (name, mount, count, extraColumns) =>
  async ({ call, mouse, cpuPerStep }, { seed }) => {
    await call('prepare', count, extraColumns, seed);
    await call('mount', mount);
    await mouse.move(600, 400);
    let bottom = await call('scrolledPast', '');
    const cpu = await cpuPerStep(100, async () => {
      await mouse.wheel(0, 320);
      bottom = await call('scrolledPast', bottom);
    });
    return { [`scroll step, ${name}, CPU ms`]: cpu };
  };

async function mountAndSort({ call, heapMegabytes }, { rowCount, seed }) {
  await call('prepare', rowCount, 0, seed);
  const before = await heapMegabytes();
  const mounted = await call('mount', 'mount');
  const sorted = await call('sort', 'salary');
  return {
    'mount ms': mounted.ms,
    ...named('sort numbers', sorted),
    'heap over the rows MB': (await heapMegabytes()) - before,
  };
}

/** Engines specialize a loop for the first member that it reads, so a page's later sorts are measured too. */
async function laterSort({ call }, { rowCount, seed }) {
  await call('prepare', rowCount, 0, seed);
  await call('mount', 'mount');
  await call('sort', 'name');
  return named('sort numbers after text', await call('sort', 'salary'));
}

/** A first screen needs one pass. This is the time until every row is in its place, as for an export. */
async function wholeOrder({ call }, { rowCount, seed }) {
  await call('prepare', rowCount, 0, seed);
  await call('mount', 'mountFeatured');
  return {
    ...named('whole order, numbers', await call('sortThenFindLast', 'salary')),
    ...named('whole order, text', await call('sortThenFindLast', 'name')),
  };
}

async function liveChanges({ call, cpuPerStep }, { seed }) {
  await call('prepare', 100_000, 0, seed);
  await call('mount', 'mountLive');
  await call('sort', 'salary');
  await call('prepareBatches', 11, 1000);
  await call('warmUp');
  return { 'live batch, CPU ms': await cpuPerStep(10, () => call('applyBatch')) };
}

async function expandTree({ call }, { seed }) {
  await call('prepare', 100_000, 0, seed);
  return named('expand a tree', await call('expandTree'));
}

async function hugeSource({ call, heapMegabytes }) {
  const before = await heapMegabytes();
  await call('crossSource', 10_000_000, 100);
  return { 'heap after 10,000,000 source rows MB': (await heapMegabytes()) - before };
}

const ours = ['crosshatch'];

export const CASES = {
  mount: { take: mountAndSort },
  text: { take: afterMount('sort text', 'mount', 'sort', 'name') },
  jump: { take: afterMount('sort, then middle', 'mount', 'sortThenJump', 'salary') },
  filter: { take: afterMount('filter', 'mount', 'filter', 'name', 'berson') },
  scroll: { take: scrolling('10 columns', 'mount', 100_000, 0) },
  wide: { take: scrolling('200 columns', 'mount', 10_000, 190) },
  'two-sorts': { take: afterMount('sort two columns', 'mountFeatured', 'sortByTwo', 'team', 'salary') },
  search: { take: afterMount('search', 'mountFeatured', 'searchForLast') },
  rich: { take: scrolling('rich cells', 'mountRich', 100_000, 0) },
  group: {
    only: ['crosshatch', 'revogrid', 'tabulator'],
    take: afterMount('group', 'mountFeatured', 'group', ['city', 'team'], 'score'),
  },
  live: { only: ['crosshatch', 'ag-grid', 'tabulator'], take: liveChanges },
  'later-sort': { only: ours, take: laterSort },
  'whole-order': { only: ours, take: wholeOrder },
  'huge-group': { only: ours, take: afterMount('open a huge group', 'mountFeatured', 'openGroup', 'active', 'salary') },
  tree: { only: ours, take: expandTree },
  'select-all': { only: ours, take: afterMount('select all', 'mountRich', 'selectAll') },
  form: { only: ours, take: async ({ call }) => named('form of 200 fields', await call('showForm', 200)) },
  source: { only: ours, take: hugeSource },
};
