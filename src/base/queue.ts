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

/** Makes a function that runs each task once the earlier ones of the same name have settled. */
export function createNamedQueues(): <Result>(name: string, task: () => Promise<Result>) => Promise<Result> {
  const lastOf = new Map<string, Promise<unknown>>();
  return (name, task) => {
    const result = (lastOf.get(name) ?? Promise.resolve()).then(task);
    const forget = (): void => {
      if (lastOf.get(name) === last) lastOf.delete(name);
    };
    const last = result.then(forget, forget);
    lastOf.set(name, last);
    return result;
  };
}
