// Helpers for tests of uploads, downloads and tables.

/** The error that a promise rejects with. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error) => error,
  );

/** A blob whose stream delivers `bytes` cut at the given offsets. */
export function cutBlob(bytes, cuts) {
  const edges = [0, ...cuts.toSorted((a, b) => a - b), bytes.length];
  const stream = () =>
    new ReadableStream({
      start(controller) {
        edges.slice(1).forEach((end, index) => controller.enqueue(bytes.slice(edges[index], end)));
        controller.close();
      },
    });
  return Object.assign(new Blob([bytes]), { stream });
}

/** Each item's values, in the order of the columns. */
export const rowsOf = ({ columns, items }) => items.map((item) => columns.map(({ path }) => item[path]));

/** Each problem as `line code column`. */
export const faultsOf = ({ problems }) =>
  problems.map(({ line, code, column = '' }) => `${line} ${code} ${column}`.trim());
