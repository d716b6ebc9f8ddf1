import { createNamedQueues } from '../base/queue.js';

const inTurn = /* @__PURE__ */ createNamedQueues();

/** Runs a task while no other of that name runs here, nor in another tab where the browser has locks. */
export function withTabLock(name: string, task: () => Promise<void>): Promise<void> {
  return inTurn(name, async () => {
    const locks = globalThis.navigator?.locks;
    if (!locks) return task();
    let hasStarted = false;
    try {
      await locks.request(name, () => {
        hasStarted = true;
        return task();
      });
    } catch (error) {
      if (hasStarted) throw error;
      // A sandboxed frame is refused locks.
      await task();
    }
  });
}
