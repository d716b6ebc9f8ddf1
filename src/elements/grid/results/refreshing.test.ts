import { expect } from '@open-wc/testing';
import { columnTexts, gridWith } from '../../../../test/support/grid.js';
import { until } from '../../../../test/support/input.js';

/** A grid that has been refreshed `times` times, with none of those requests answered. */
async function gridRefreshed(times) {
  const pageOf = (name) => ({ items: [{ id: 1, name }], total: 1 });
  const source = { fetch: async () => pageOf('First') };
  const grid = await gridWith({ source, columns: ['name'] });
  const requests = [];
  source.fetch = (_query, { signal }) =>
    new Promise((resolve) => requests.push({ signal, answer: (name) => resolve(pageOf(name)) }));
  for (let count = 1; count <= times; count++) {
    grid.refresh();
    await until(() => requests.length === count);
  }
  return { grid, open: requests.filter(({ signal }) => !signal.aborted) };
}

describe('<x-grid> refreshed faster than its source answers', () => {
  it('lets an older request finish, and then shows the newest', async () => {
    const { grid, open } = await gridRefreshed(6);
    expect(open).to.have.length(2);
    open[0].answer('Older');
    await until(() => columnTexts(grid, 'name')[0] === 'Older');
    open[1].answer('Newest');
    await until(() => columnTexts(grid, 'name')[0] === 'Newest');
  });

  it('does not wait for an older request that is never answered', async () => {
    const { grid, open } = await gridRefreshed(6);
    open[1].answer('Newest');
    await until(() => columnTexts(grid, 'name')[0] === 'Newest');
    expect(open[0].signal.aborted).to.equal(true);
  });
});
