// For tests that change what the whole page or process shares. They run in Node and in the browser.

/** Call it in a `describe`. It gives a function that takes a clean-up, and runs that when the current test ends. */
export function cleanUpAfterEach() {
  const cleanUps = [];
  afterEach(async () => {
    while (cleanUps.length) await cleanUps.pop()();
  });
  return (cleanUp) => {
    cleanUps.push(cleanUp);
    return cleanUp;
  };
}

/** Call it in a `describe`. It gives a list of what the current test wrote to `console.warn` or `console.error`. */
export function captureConsole(method) {
  const lines = [];
  const original = console[method];
  beforeEach(() => {
    lines.length = 0;
    console[method] = (...parts) => lines.push(parts.join(' '));
  });
  afterEach(() => {
    console[method] = original;
  });
  return lines;
}

/** A promise that the test settles when it chooses. */
export function deferred() {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
}

/** The reason that a promise rejects with. It is an error if it does not. */
export const reasonOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (reason) => reason,
  );
