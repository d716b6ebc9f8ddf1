// Runs in Node and in the browser.

// Kept from the start, since a test may replace the timers.
const { setTimeout, clearTimeout } = globalThis;

/**
 * Asks `check` until it gives something truthy, with a `pause` between. At the deadline it fails, also if `check`
 * itself hangs, and names what it waited for: `what`, or else the code of `check`.
 */
export async function poll(check, { pause, deadline, what = String(check) }) {
  // Made here, so that its stack leads to the test.
  const tooLate = new Error(`Waited ${deadline / 1000} s in vain for: ${what}`);
  let timer;
  const expiry = new Promise((_, reject) => {
    timer = setTimeout(() => reject(tooLate), deadline);
  });
  try {
    for (;;) {
      const result = await Promise.race([expiry, check()]);
      if (result) return result;
      await Promise.race([expiry, pause()]);
    }
  } finally {
    clearTimeout(timer);
  }
}
