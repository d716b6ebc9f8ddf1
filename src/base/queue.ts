export type Queue = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Makes a function that runs each task once the earlier ones have settled. */
export function createQueue(): Queue {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  };
}
