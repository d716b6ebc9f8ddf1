// Runs in the page, and times the steps of a sitting.
import { pause } from '../screen.js';
import { SITTINGS } from './sittings.js';

export function install(open) {
  let sitting, rows;

  window.bench = {
    prepare(name, count, seed) {
      sitting = SITTINGS[name];
      rows = sitting.makeRows(count, seed);
    },

    /** Takes the steps whose names match a pattern, and gives their times. */
    async sit(pattern) {
      const figures = {};
      async function timed(name, action) {
        await pause(1000);
        const start = performance.now();
        const answer = await action();
        figures[name] = performance.measure(name, { start }).duration;
        return answer;
      }
      async function step(name, action, expect) {
        if (!new RegExp(pattern).test(name)) return;
        const expected = expect();
        const answer = await timed(name, action);
        if (answer !== expected) throw new Error(`${name}: ${answer}, not ${expected}`);
      }
      const engine = await timed('load', () => open(rows, sitting.searched));
      await sitting.sit({ rows, engine, step });
      return figures;
    },
  };
}
