import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { UploadQueue } from './upload-queue.js';

describe('UploadQueue', () => {
  it('keeps to its concurrency, wastes no room and ignores late answers, whatever happens', async () => {
    const steps = fc.array(
      fc.tuple(fc.constantFrom('add', 'add', 'cancel', 'start', 'remove', 'resolve', 'reject'), fc.nat()),
      { size: 'medium' },
    );
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 3 }), steps, async (concurrency, actions) => {
      const attempts = [];
      const send = ({ signal }, entry) =>
        new Promise((resolve, reject) => attempts.push({ signal, entry, resolve, reject }));
      const queue = new UploadQueue({ concurrency: () => concurrency, send, onChange() {} });
      for (const [action, pick] of actions) {
        const entry = queue.entries[pick % queue.entries.length];
        if (action === 'add') queue.start(queue.add(new File([], 'a')));
        else if (action === 'resolve' || action === 'reject') attempts.splice(pick % attempts.length, 1)[0]?.[action]();
        else if (entry) queue[action](entry);
        await nextTurn();
        const inState = (wanted) => queue.entries.filter(({ state }) => state === wanted);
        const live = attempts.filter(({ signal }) => !signal.aborted).map((attempt) => attempt.entry);
        expect(live).to.have.members(inState('sending'));
        expect(live.length).to.equal(Math.min(concurrency, live.length + inState('waiting').length));
      }
    });
    await fc.assert(property, { seed: 1 });
  });
});
