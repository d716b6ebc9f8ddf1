import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { restSource } from 'crosshatch-ui/data';
import { openDatabase } from 'crosshatch-ui/sql';
import { employee } from '../demo/api/models.js';
import { startDemo } from './support/demo.js';
import { failure } from './support/failure.js';
import { startPostgres } from './support/postgres.js';
import { addDatabase } from './support/seeded-data.js';

const times = (count, task) => Promise.all(Array.from({ length: count }, (_, index) => task(index)));
const running = [];

async function startServer(env) {
  const child = fork('test/support/api-server.js', { execArgv: [], env: { ...process.env, DATABASE_URL: '', ...env } });
  const exited = once(child, 'exit');
  const stop = async (signal) => {
    child.kill(signal);
    return (await exited)[1];
  };
  running.push(stop);
  const [port] = await once(child, 'message');
  return { employees: restSource(`http://127.0.0.1:${port}/api`, employee), stop };
}

/** Kills the server while ten clients are writing, and looks in a new one for all that was acknowledged. */
async function expectNoLossOnKill(env) {
  const { employees, stop } = await startServer(env);
  const acknowledged = [];
  await times(10, async (client) => {
    const write = async () => {
      for (;;) if (acknowledged.push(await employees.create({ name: `Client ${client}` })) === 100) stop('SIGKILL');
    };
    await failure(write(), 'unavailable');
  });
  expect(await stop('SIGKILL')).to.equal('SIGKILL');

  const next = await startServer(env);
  const filter = { path: 'id', op: 'in', value: acknowledged.map(({ id }) => id) };
  const { items } = await next.employees.fetch({ offset: 0, limit: 1000, filter });
  expect(items).to.have.length.of.at.least(100).and.have.deep.members(acknowledged);
  return next;
}

describe("the demo's API", function () {
  this.timeout(170_000);
  afterEach(() => Promise.all(running.splice(0).map((stop) => stop('SIGKILL'))));

  describe('on PGlite', () => {
    let DATA_DIR;
    before(async () => {
      DATA_DIR = await mkdtemp(join(tmpdir(), 'crosshatch-api-'));
      await addDatabase(DATA_DIR, 'employees');
    });
    after(() => rm(DATA_DIR, { recursive: true, force: true }));

    it('serves 50,000 employees with no set-up, and keeps a change across a restart', async () => {
      const demo = await startDemo({ DATA_DIR });
      running.push(demo.stop);
      const employees = restSource(`${demo.url}api`, employee);
      const sort = [{ path: 'departmentId.name', direction: 'desc' }];
      const { items, total } = await employees.fetch({ offset: 0, limit: 1, sort });
      expect(total).to.equal(50_000);
      expect((await employees.related('departmentId').get(items[0].departmentId)).name).to.equal('Support');
      const changed = await employees.update(7, { salary: '12345.67' }, 1);
      await failure(openDatabase(join(DATA_DIR, 'database')), 'unavailable', 'is open in process');
      await demo.stop();
      expect(await (await startServer({ DATA_DIR })).employees.get(7)).to.deep.equal(changed);
    });

    it('loses no acknowledged write when it is killed, and closes the database when asked to stop', async () => {
      const server = await expectNoLossOnKill({ DATA_DIR });
      expect(await server.stop('SIGTERM')).to.equal('SIGTERM');
      expect(existsSync(join(DATA_DIR, 'database/crosshatch.pid'))).to.equal(false);
    });
  });

  describe('on PostgreSQL', () => {
    let postgres;
    before(async () => {
      postgres = await startPostgres();
    });
    after(() => postgres.stop());

    it('counts every raise when 20 clients race through two servers that started together', async () => {
      const servers = await times(2, () => startServer({ DATABASE_URL: postgres.url }));
      const pages = await times(2, (index) => servers[index].employees.fetch({ offset: 0, limit: 1 }));
      expect(pages.map(({ total }) => total)).to.deep.equal([50_000, 50_000]);
      await servers[0].employees.update(1, { salary: '5000.00' }, 1);

      let conflicts = 0;
      await times(20, async (client) => {
        const { employees } = servers[client % 2];
        let record = await employees.get(1);
        for (let raises = 0; raises < 10;) {
          try {
            record = await employees.update(1, { salary: (Number(record.salary) + 1).toFixed(2) }, record.version);
            raises++;
          } catch (error) {
            if (error.code !== 'conflict') throw error;
            conflicts++;
            // Without backing off, each raise would cost 19 refusals.
            await setTimeout(300 + client * 20);
            record = await employees.get(1);
          }
        }
      });
      expect(await servers[1].employees.get(1)).to.include({ salary: '5200.00', version: 202 });
      expect(conflicts).to.be.above(0);
    });

    it('loses no acknowledged write when it is killed', () => expectNoLossOnKill({ DATABASE_URL: postgres.url }));
  });
});
