// The grid beside other grids. Each case runs in a fresh page.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pageFor, sizesOf } from './bundle.js';
import { CASES } from './cases.js';
import { measure } from './measure.js';
import { OURS } from './samples.js';

export const GRIDS = readdirSync(join(import.meta.dirname, 'grids')).map((file) => file.replace('.js', ''));

export async function compareGrids(browser, samples, { grids, cases, runs, all, ...settings }) {
  const pages = {};
  for (const grid of grids) {
    samples.record(grid, await sizesOf(grid));
    pages[grid] = await pageFor(grid);
  }

  /** Most of a run goes on peers that are far behind. One that cannot be the best in a case is measured once. */
  const isContender = (grid, figures) =>
    all || grid === OURS || figures.some((figure) => samples.byFigure[figure][grid][0] <= 2 * samples.bestPeer(figure));

  const entrants = {};
  for (let run = 0; run < runs; run++) {
    for (const name of cases) {
      const { only = grids, take } = CASES[name];
      const taken = {};
      for (const grid of entrants[name] ?? grids.filter((each) => only.includes(each))) {
        try {
          taken[grid] = await measure(browser, pages[grid], (page) => take(page, settings));
          samples.record(grid, taken[grid]);
        } catch (error) {
          console.error(`${grid}, ${name}: ${error.message.split('\n')[0]}`);
        }
      }
      entrants[name] = Object.keys(taken).filter((grid) => run > 0 || isContender(grid, Object.keys(taken[grid])));
    }
  }
}
