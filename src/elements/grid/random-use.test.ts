import { engine } from '../../../test/support/browser.js';
import { Walk } from '../../../test/support/walk/walk.js';

// Firefox and WebKit differ only in how they scroll, which a short walk shows. `npm run test:long` sets other figures.
const USUAL_RUN = engine === 'chromium' ? { seeds: 2, steps: 36 } : { seeds: 1, steps: 14 };
const { firstSeed = 1, seeds, steps } = globalThis.longRun ?? USUAL_RUN;

const SETTINGS = [
  ['list', 'an array'],
  ['list', 'a source'],
  ['list', 'a source without totals'],
  ['tree', 'an array'],
  ['tree', 'a source'],
  ['groups', 'an array'],
  ['groups', 'a source'],
];

describe('<x-grid> under random use @all-browsers', () => {
  for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
    SETTINGS.forEach(([shape, origin], at) => {
      it(`shows what a plain reference does: ${shape} of ${origin}, seed ${seed}`, async function () {
        this.timeout(20_000 + steps * 1000);
        const walk = new Walk();
        try {
          await walk.start(shape, origin, seed * SETTINGS.length + at);
          for (let step = 0; step < steps; step++) await walk.step();
        } catch (error) {
          error.message += `\nThe actions:\n${walk.log.join('\n')}`;
          throw error;
        }
      });
    });
  }
});
