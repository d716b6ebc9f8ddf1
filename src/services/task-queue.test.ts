import { expect } from 'chai';
import fc from 'fast-check';
import { deferred, reasonOf } from '../../test/support/cleanup.js';
import { defineTaskQueue, ServiceContainer } from './index.js';

async function open(definition) {
  const container = new ServiceContainer();
  return [await container.start(defineTaskQueue(definition)), container];
}

describe('the task queue', () => {
  it('runs by priority and then arrival, never more than its concurrency at once', async () => {
    const holds = async (priorities, concurrency) => {
      const [queue] = await open({ concurrency });
      const order = [];
      let most = 0;
      const task = (index) => async () => {
        order.push(index);
        most = Math.max(most, queue.running);
        await new Promise(setImmediate);
        return index;
      };
      const results = await Promise.all(priorities.map((priority, index) => queue.add(task(index), { priority })));
      expect(results).to.deep.equal([...priorities.keys()]);
      expect(order).to.deep.equal(results.toSorted((a, b) => priorities[b] - priorities[a]));
      expect(most).to.be.at.most(concurrency);
    };
    const priorities = fc.array(fc.integer({ min: -3, max: 3 }), { maxLength: 40, size: 'max' });
    await fc.assert(fc.asyncProperty(priorities, fc.integer({ min: 1, max: 4 }), holds), { seed: 8, numRuns: 60 });
  });

  it('runs tasks side by side, and goes on after one fails', async () => {
    const [queue] = await open({ concurrency: 2 });
    const gate = deferred();
    const first = reasonOf(queue.add(() => gate.promise));
    await queue.add(() => gate.reject('broken'));
    expect([await first, await queue.add(() => 'next')]).to.deep.equal(['broken', 'next']);
  });

  it('cancels a waiting task before it runs, and a running one through its signal', async () => {
    const [queue] = await open({ concurrency: 1 });
    const [began, gate, controller] = [deferred(), deferred(), new AbortController()];
    const tasks = [
      ({ signal }) => {
        began.resolve(signal);
        return gate.promise;
      },
      () => expect.fail('It ran.'),
    ];
    const reasons = Promise.all(tasks.map((task) => reasonOf(queue.add(task, { signal: controller.signal }))));
    const signal = await began.promise;
    controller.abort('enough');
    expect([await reasons, signal.aborted, queue.waiting, queue.running]).to.deep.equal([
      ['enough', 'enough'],
      true,
      0,
      1,
    ]);
    gate.resolve();
    await queue.whenIdle();
    expect(await reasonOf(queue.add(tasks[1], { signal: controller.signal }))).to.equal('enough');
  });

  it('drains on stop, and takes no more', async () => {
    const [queue, container] = await open({ concurrency: 1 });
    const done = [];
    for (const step of [1, 2, 3]) queue.add(() => new Promise(setImmediate).then(() => done.push(step)));
    await container.stop();
    expect(done).to.deep.equal([1, 2, 3]);
    expect((await reasonOf(queue.add(() => {}))).code).to.equal('unavailable');
  });

  it('cancels on stop if it is not to drain', async () => {
    const [queue, container] = await open({ drain: false });
    const began = deferred();
    const endless = async ({ pause }) => {
      for (began.resolve(); ;) await pause();
    };
    const reason = reasonOf(queue.add(endless));
    await began.promise;
    await container.stop();
    expect((await reason).name).to.equal('AbortError');
  });

  it('lets timers fire while tasks follow one another without end', async () => {
    const [queue] = await open();
    await queue.add(() => {});
    let hasFired = false;
    setTimeout(() => {
      hasFired = true;
    });
    while (!hasFired) await queue.add(() => {});
    expect(queue.waiting).to.equal(0);
  });

  it('refuses a bad concurrency, task or priority', async () => {
    for (const concurrency of [0, 1.5, NaN]) expect(() => defineTaskQueue({ concurrency })).to.throw('whole number');
    const [queue] = await open();
    expect((await reasonOf(queue.add(Promise.resolve()))).code).to.equal('invalid');
    expect((await reasonOf(queue.add(() => {}, { priority: NaN }))).code).to.equal('invalid');
  });
});
