import { expect } from 'chai';
import { FAULT_NAMES } from './support/chaos/proxy.js';
import { startPostgres } from './support/postgres.js';

describe('clients on a failing network, with two servers of which one is killed', function () {
  this.timeout(120_000);
  let postgres, runChaos;
  before(async () => {
    // Mocha loads this file as CommonJS. Code that a source loads on demand would then have another error class.
    ({ runChaos } = await import('./support/chaos/run.js'));
    postgres = await startPostgres({ fsync: 'off' });
  });
  after(() => postgres.stop());

  it('store each acknowledged write once and nothing else, and are shown true counts', async () => {
    const { problems, tally, faults } = await runChaos(await postgres.createDatabase(), { seed: 1, steps: 30 });
    expect(problems.slice(0, 20)).to.deep.equal([]);
    expect(tally).to.include.keys('create', 'update', 'delete', 'imports', 'exports', 'retries', 'refused as invalid');
    expect(tally.kills).to.be.above(0);
    expect(faults).to.include.keys(FAULT_NAMES);
  });

  it('store records twice without request keys, so the check can fail', async () => {
    const options = { seed: 1, steps: 8, keys: 'off', inBulk: false };
    const { problems } = await runChaos(await postgres.createDatabase(), options);
    expect(problems.join('\n')).to.contain('Stored more often than acknowledged: create');
  });
});
