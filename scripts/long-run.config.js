// The long run of the grid's random test. SEED is the first seed, SEEDS how many, and STEPS the length of each.
import config from '../web-test-runner.config.mjs';

const { SEED = 1, SEEDS = 10, STEPS = 100 } = process.env;
const longRun = { firstSeed: Number(SEED), seeds: Number(SEEDS), steps: Number(STEPS) };

// The runner is silent until its one file ends.
console.log(
  `Taking ${STEPS} steps in each setting, for ${SEEDS} seeds from ${SEED}. A seed of 100 steps takes up to a minute.`,
);

export default {
  ...config,
  rootDir: process.cwd(),
  files: ['src/elements/grid/random-use.test.ts'],
  testsFinishTimeout: 24 * 3600_000,
  testRunnerHtml: (framework) => `<!doctype html>
    <script>globalThis.longRun = ${JSON.stringify(longRun)};</script>
    <script type="module" src="${framework}"></script>`,
};
