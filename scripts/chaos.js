// The long run of test/chaos.test.ts: npm run test:chaos -- [--seeds 10] [--first-seed 1] [--steps 200] [--keys table]
import { parseArgs } from 'node:util';
import { runChaos } from '../test/support/chaos/run.ts';
import { startPostgres } from '../test/support/postgres.ts';

const MOST_SHOWN = 20;

const { values: flags } = parseArgs({
  options: {
    seeds: { type: 'string', default: '10' },
    'first-seed': { type: 'string', default: '1' },
    steps: { type: 'string', default: '200' },
    keys: { type: 'string', default: 'table' },
  },
});
const [seeds, firstSeed, steps] = ['seeds', 'first-seed', 'steps'].map((name) => {
  if (!/^[1-9]\d*$/.test(flags[name])) throw new Error(`--${name} is a positive integer, not "${flags[name]}".`);
  return Number(flags[name]);
});
if (!['table', 'memory', 'off'].includes(flags.keys))
  throw new Error(`--keys is table, memory or off, not "${flags.keys}".`);

const postgres = await startPostgres({ fsync: 'off' });
try {
  for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
    const { problems, tally, faults } = await runChaos(await postgres.createDatabase(), {
      seed,
      steps,
      keys: flags.keys,
    });
    const requests = Object.values(faults).reduce((sum, count) => sum + count, 0);
    const counts = Object.entries({ requests, faults: requests - faults.none, ...tally });
    console.log(`Seed ${seed}: ${problems.length} problems. ${counts.map((each) => each.join(' ')).join(', ')}.`);
    for (const problem of problems.slice(0, MOST_SHOWN)) console.log(`  ${problem}`);
    if (problems.length) process.exitCode = 1;
  }
} finally {
  await postgres.stop();
}
