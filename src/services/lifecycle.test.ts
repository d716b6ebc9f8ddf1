import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { build } from 'esbuild';
import fc from 'fast-check';
import { reasonOf } from '../../test/support/cleanup.js';
import { atStart, defineService, optional, ServiceContainer } from './index.js';

const SIZE = 6;
const NEXT_STATES = {
  initial: ['starting'],
  starting: ['running', 'stopping', 'failed'],
  running: ['stopping', 'failed'],
  stopping: ['stopped'],
  stopped: ['starting'],
  failed: ['starting'],
};
const WRAP = { plain: (service) => service, atStart, optional };

/** For each service, how it needs each of those before it. */
const graphs = fc.tuple(
  ...Array.from({ length: SIZE }, (_, length) =>
    fc.array(fc.constantFrom(null, null, 'plain', 'plain', 'atStart', 'optional'), {
      minLength: length,
      maxLength: length,
    }),
  ),
);
const actions = fc.constantFrom(
  'start',
  'start',
  'start',
  'stop',
  'fail',
  'pass',
  'pass',
  'pass',
  'pass',
  'throw',
  'stopAll',
);
const steps = fc.array(fc.tuple(actions, fc.nat(SIZE - 1), fc.constantFrom(0, 1, 3, 30)), {
  minLength: 20,
  maxLength: 80,
});

/** Services whose starts and clean-ups wait at gates, and which note every breach of the rules. */
function simulate(graph) {
  const world = { container: new ServiceContainer(), services: [], gates: [], alive: new Map(), breaches: [], runs: 0 };
  const { container, services, alive, breaches } = world;
  const atGate = () => world.isOpen || new Promise((resolve, reject) => world.gates.push({ resolve, reject }));
  const needed = (index, ...kinds) => services.filter((_, other) => kinds.includes(graph[index][other]));
  const isDown = (service) => container.stateOf(service) !== 'running';

  for (const [index, kinds] of graph.entries()) {
    const needs = Object.fromEntries(
      kinds.flatMap((kind, other) => (kind ? [[other, WRAP[kind](services[other])]] : [])),
    );
    async function start(context) {
      if (alive.has(index)) breaches.push(`${index} has two lives`);
      if (needed(index, 'plain', 'atStart').some(isDown)) breaches.push(`${index} started too early`);
      alive.set(index, context);
      context.onStop(async () => {
        await Promise.allSettled([atGate()]);
        if (needed(index, 'plain').some(isDown)) breaches.push(`${index} cleaned up too late`);
        alive.delete(index);
      });
      await atGate();
    }
    services.push(defineService({ name: String(index), needs, start }));
  }
  container.subscribe(({ service, from, to }) => {
    if (to === 'running') world.runs++;
    if (!NEXT_STATES[from].includes(to)) breaches.push(`${service} went from ${from} to ${to}`);
    for (const [index, each] of services.entries()) {
      if (!isDown(each) && needed(index, 'plain').some(isDown)) breaches.push(`${index} runs without a plain need`);
    }
  });
  return world;
}

describe('the lifecycle', () => {
  it('never runs a service without its plain needs, however calls interleave, and leaves nothing behind', async () => {
    let runs = 0;
    const holds = async (graph, script) => {
      const world = simulate(graph);
      const { container, services, gates, alive } = world;
      const takeGate = (index) => gates.splice(index % gates.length, 1)[0];
      const act = {
        start: (index) => container.start(services[index]).catch(() => {}),
        stop: (index) => container.stop(services[index]),
        stopAll: (index) => index || container.stop(),
        fail: (index) => alive.get(index)?.fail(new Error('reported')),
        pass: (index) => takeGate(index)?.resolve(),
        throw: (index) => takeGate(index)?.reject(new Error('thrown')),
      };
      const calls = [];
      for (const [action, index, ticks] of script) {
        calls.push(act[action](index));
        for (let tick = 0; tick < ticks; tick++) await null;
      }
      runs += world.runs;
      world.isOpen = true;
      for (const gate of gates) gate.resolve();
      await Promise.all(calls);
      await Promise.all(services.map((service) => container.start(service)));
      await container.stop();
      expect([world.breaches, alive.size]).to.deep.equal([[], 0]);
    };
    await fc.assert(fc.asyncProperty(graphs, steps, holds), { seed: 8, numRuns: 300 });
    expect(runs, 'services that came to run in mid-script').to.be.above(500);
  });

  it('starts, stops and fails a chain of 10,000, with four changes each', async () => {
    let isBroken = false;
    const first = defineService({ name: '0', start: () => (isBroken ? Promise.reject(new Error('no')) : 1) });
    let last = first;
    for (let index = 1; index < 10_000; index++) {
      last = defineService({ name: String(index), needs: { last }, start: ({ needs }) => needs.last + 1 });
    }
    const container = new ServiceContainer();
    let changes = 0;
    container.subscribe(() => changes++);
    for (const stop of [() => container.stop(first), () => container.stop()]) {
      changes = 0;
      expect(await container.start(last)).to.equal(10_000);
      await stop();
      expect([changes, container.stateOf(first)]).to.deep.equal([40_000, 'stopped']);
    }
    isBroken = true;
    expect((await reasonOf(container.start(last))).message).to.equal('The service "0" failed: no');
  });

  it('fits in 4 kB, gzipped', async () => {
    const contents =
      "export * from './container.js'; export { defineService, atStart, optional } from './definition.js';";
    const stdin = { contents, resolveDir: import.meta.dirname };
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
    expect(gzipSync(outputFiles[0].contents, { level: 9 }).length).to.be.at.most(4000);
  });
});
