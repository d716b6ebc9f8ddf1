import { CrosshatchError, describeValue } from '../base/errors.js';
import { yieldToPage } from '../base/slices.js';
import { defineService, type Service, type ServiceIdentity } from './definition.js';
import { Heap } from './heap.js';

export interface TaskContext {
  /** Aborted when the task is cancelled. */
  signal: AbortSignal;
  /** Await it in a long loop. It lets the page breathe every few milliseconds, and throws once the task is cancelled. */
  pause: () => Promise<void>;
}

export interface TaskOptions {
  /** A higher one goes first, and equal ones go in the order they came. By default, 0. */
  priority?: number;
  /** Cancels the task, waiting or running. */
  signal?: AbortSignal;
}

export interface TaskQueueDefinition extends Partial<ServiceIdentity> {
  /** How many tasks may run at once. By default, 4. */
  concurrency?: number;
  /** Whether a stop finishes the tasks that are left, as it does by default, or cancels them. */
  drain?: boolean;
}

interface Job {
  priority: number;
  arrival: number;
  controller: AbortController;
  run: () => Promise<void>;
}

const BUSY_MS = 6;

/** Runs tasks by priority, a few at a time, without freezing the page. */
export class TaskQueue {
  readonly #concurrency: number;
  readonly #order = new Heap<Job>((a, b) =>
    a.priority === b.priority ? a.arrival < b.arrival : a.priority > b.priority,
  );
  readonly #waiting = new Set<Job>();
  readonly #running = new Set<Job>();
  readonly #idleWaiters: (() => void)[] = [];
  #arrivals = 0;
  #busySince = -Infinity;
  #breather?: Promise<void>;
  #isDispatching = false;
  #isClosed = false;

  /** @internal */
  constructor(concurrency: number) {
    this.#concurrency = concurrency;
  }

  /** How many tasks wait their turn. */
  get waiting(): number {
    return this.#waiting.size;
  }

  /** How many tasks are running. */
  get running(): number {
    return this.#running.size;
  }

  /** Queues a task, and gives its result. A cancellation rejects at once, with the signal's reason. */
  async add<Result>(
    task: (context: TaskContext) => Result | PromiseLike<Result>,
    { priority = 0, signal: cancellation }: TaskOptions = {},
  ): Promise<Result> {
    if (this.#isClosed)
      throw new CrosshatchError('unavailable', 'The task queue has stopped, and takes no more tasks.');
    if (typeof task !== 'function' || typeof priority !== 'number' || Number.isNaN(priority)) {
      throw new CrosshatchError('invalid', 'A task must be a function, and its priority a number.');
    }
    cancellation?.throwIfAborted();

    const controller = new AbortController();
    const { signal } = controller;
    const cancel = (): void => controller.abort(cancellation!.reason);
    const pause = async (): Promise<void> => {
      await this.#breathe();
      signal.throwIfAborted();
    };
    cancellation?.addEventListener('abort', cancel);
    return new Promise<Result>((resolve, reject) => {
      const run = (): Promise<void> => (async () => task({ signal, pause }))().then(resolve, reject);
      const job = { priority, arrival: this.#arrivals++, controller, run };
      signal.addEventListener('abort', () => {
        this.#waiting.delete(job);
        reject(signal.reason as Error);
      });
      this.#waiting.add(job);
      this.#order.push(job);
      void this.#dispatch();
    }).finally(() => cancellation?.removeEventListener('abort', cancel));
  }

  /** Cancels every task, waiting or running. */
  cancelAll(): void {
    for (const { controller } of [...this.#waiting, ...this.#running]) controller.abort();
  }

  /** Resolves once no task waits or runs. */
  whenIdle(): Promise<void> {
    return new Promise((resolve) => {
      this.#idleWaiters.push(resolve);
      void this.#dispatch();
    });
  }

  /** @internal */
  close(drain: boolean): Promise<void> {
    this.#isClosed = true;
    if (!drain) this.cancelAll();
    return this.whenIdle();
  }

  /** Tasks that only await one another would never let the page paint, so time is counted across them. */
  #breathe(): Promise<void> | undefined {
    if (performance.now() - this.#busySince < BUSY_MS) return undefined;
    this.#breather ??= yieldToPage().then(() => {
      this.#breather = undefined;
      this.#busySince = performance.now();
    });
    return this.#breather;
  }

  async #dispatch(): Promise<void> {
    if (this.#isDispatching) return;
    this.#isDispatching = true;
    while (this.#running.size < this.#concurrency) {
      // Waiting first also lets tasks that are added together be ranked together.
      await this.#breathe();
      const job = this.#order.pop();
      if (!job) break;
      if (!this.#waiting.delete(job)) continue;
      this.#running.add(job);
      // A cancelled task keeps its place until it returns, so that the bound holds.
      void job.run().then(() => {
        this.#running.delete(job);
        return this.#dispatch();
      });
    }
    this.#isDispatching = false;
    if (!this.#running.size) for (const resolve of this.#idleWaiters.splice(0)) resolve();
  }
}

/** A service that gives a task queue. By default it is named `tasks`. */
export function defineTaskQueue(definition: TaskQueueDefinition = {}): Service<TaskQueue> {
  const { concurrency = 4, drain = true, ...identity } = definition;
  if (!(concurrency >= 1 && Math.floor(concurrency) === concurrency)) {
    throw new CrosshatchError(
      'invalid',
      `The concurrency must be a whole number from 1, not ${describeValue(concurrency)}.`,
    );
  }
  return defineService({
    name: 'tasks',
    ...identity,
    start({ onStop }) {
      const queue = new TaskQueue(concurrency);
      onStop(() => queue.close(drain));
      return queue;
    },
  });
}
