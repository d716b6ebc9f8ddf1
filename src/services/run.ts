import { CrosshatchError, toError } from '../base/errors.js';
import { VIEW_FOR, type ServiceContext } from './definition.js';
import type { FlagInfo } from './flags.js';
import { walk, type Edge, type ServiceNode } from './graph.js';

export type ServiceState = 'initial' | 'starting' | 'running' | 'stopping' | 'stopped' | 'failed';

export type ServiceCause =
  | 'requested'
  | 'needed'
  | 'start-cancelled'
  | 'dependency-stopped'
  | 'dependency-failed'
  | 'container-stopped'
  | 'start-failed'
  | 'timeout'
  | 'reported';

/** What a run needs from its container. */
export interface RunHost {
  timeout: number;
  flagsOf(node: ServiceNode): FlagInfo[];
  valueOf(node: ServiceNode): unknown;
  publish(run: Run, state: ServiceState, cause: ServiceCause, error?: Error): void;
}

/** How long a stop waits for a start that ignores its signal. */
const GRACE_MS = 1000;
/** Timers overflow beyond this, so a longer limit is none. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function deferred(): [Promise<void>, () => void] {
  let resolve!: () => void;
  const promise = new Promise<void>((given) => {
    resolve = given;
  });
  return [promise, resolve];
}

/**
 * One life of a service, from its start to its stop. A run is bound to the very runs of its needs, and a restart is a
 * new run that waits for the old one, so no interleaving of calls can mix up two lives.
 */
export class Run {
  /** Resolves once it runs, or has ended without. */
  readonly settled: Promise<void>;
  readonly ended: Promise<void>;
  /** Whether its start has succeeded. It stays so after a stop. */
  hasStarted = false;
  /** Whether its end is decided. It may still be running, while its dependants stop. */
  isEnding = false;
  isOver = false;
  value: unknown;
  /** The runs that were begun for its sake, dependants first. */
  begun?: Run[];
  /** Whether another start than the one that began it has asked for it. */
  isClaimed = false;
  /** Why it ended, if that was not asked for. */
  error?: Error;
  /** The first that a clean-up threw. */
  cleanUpError?: Error;

  readonly #host: RunHost;
  readonly #abort = new AbortController();
  readonly #cleanUps: (() => unknown)[] = [];
  /** The runs that must end before this one does. */
  readonly #dependants = new Set<Run>();
  readonly #settle: () => void;
  readonly #finish: () => void;
  #previous?: Run;
  #isPublished = false;
  #starting?: Promise<void>;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    host: RunHost,
    readonly node: ServiceNode,
    readonly needs: [Edge, Run][],
    previous?: Run,
  ) {
    this.#host = host;
    this.#previous = previous;
    [this.settled, this.#settle] = deferred();
    [this.ended, this.#finish] = deferred();
    for (const [{ kind }, need] of needs) if (kind !== 'optional') need.#dependants.add(this);
  }

  async start(cause: ServiceCause): Promise<void> {
    if (this.#previous) await this.#previous.ended;
    this.#previous = undefined;
    if (this.isEnding) return;
    this.#isPublished = true;
    this.#host.publish(this, 'starting', cause);
    // A need that does not come to run ends this run too, unless it is optional.
    await Promise.all(this.needs.map(([, need]) => need.settled));
    if (!this.isEnding) this.#starting = this.#callStart(cause);
  }

  /** Ends its dependants and then itself, the latter not before `after`. Gives the runs that this call ended. */
  end(cause: ServiceCause, failure?: Error, after?: Promise<unknown>): Run[] {
    const ending: Run[] = [];
    const enter = (run: Run): Set<Run> | undefined => {
      if (run.isEnding) return undefined;
      run.isEnding = true;
      return run.#dependants;
    };
    walk<Run>(this, enter, (run) => ending.push(run));

    const what = failure ? `failed: ${failure.message}` : 'was stopped.';
    const loss = new CrosshatchError('unavailable', `The service "${this.node.name}" ${what}`, { cause: failure });
    for (const run of ending) {
      if (!run.hasStarted) run.#abort.abort();
      if (run === this) void run.#stop(cause, failure, !!failure, after);
      else void run.#stop(failure ? 'dependency-failed' : 'dependency-stopped', loss);
    }
    return ending;
  }

  async #callStart(cause: ServiceCause): Promise<void> {
    const { name, definition } = this.node;
    const { timeout = this.#host.timeout } = definition;
    const timeOut = (): unknown =>
      this.end('timeout', new CrosshatchError('timeout', `The service "${name}" did not start within ${timeout} ms.`));
    if (timeout <= LONGEST_TIMER_MS) this.#timer = setTimeout(timeOut, timeout);
    try {
      this.value = await definition.start(this.#makeContext());
    } catch (error) {
      this.end('start-failed', toError(error));
    }
    if (this.isEnding) return;
    clearTimeout(this.#timer);
    this.hasStarted = true;
    for (const [, need] of this.needs) need.#dependants.delete(this);
    for (const [{ kind }, need] of this.needs) if (kind === 'plain') need.#dependants.add(this);
    this.#host.publish(this, 'running', cause);
    this.#settle();
  }

  #makeContext(): ServiceContext {
    const { signal } = this.#abort;
    const needs = {};
    for (const [{ key, kind, node }, need] of this.needs) {
      const get = (): unknown => {
        const value = kind === 'optional' ? this.#host.valueOf(node) : need.value;
        return (value as { [VIEW_FOR]?: (signal: AbortSignal) => unknown })?.[VIEW_FOR]?.(signal) ?? value;
      };
      if (key !== undefined) Object.defineProperty(needs, key, { get, enumerable: true });
    }
    const flags = this.#host.flagsOf(this.node).map(({ key, value, error }) => {
      if (error) throw error;
      return [key, value!] as const;
    });
    return {
      name: this.node.name,
      needs,
      flags: Object.fromEntries(flags),
      signal,
      onStop: (cleanUp) => {
        // A start that outlived its run still leaves nothing behind.
        if (this.isOver) void this.#cleanUp(cleanUp);
        else this.#cleanUps.push(cleanUp);
      },
      fail: (error) => void this.end('reported', toError(error)),
    };
  }

  async #stop(cause: ServiceCause, error?: Error, hasFailed = false, after?: Promise<unknown>): Promise<void> {
    clearTimeout(this.#timer);
    this.error = error;
    const waits = [after, this.#previous?.ended, ...[...this.#dependants].map((run) => run.ended)].filter(
      (wait) => !!wait,
    );
    if (waits.length) await Promise.all(waits);

    if (this.#isPublished) this.#host.publish(this, hasFailed ? 'failed' : 'stopping', cause, error);
    this.#abort.abort();
    if (this.#starting && !this.hasStarted && !hasFailed) {
      await new Promise((resolve) => {
        this.#timer = setTimeout(resolve, GRACE_MS);
        void this.#starting!.then(resolve);
      });
      clearTimeout(this.#timer);
    }
    while (this.#cleanUps.length) await this.#cleanUp(this.#cleanUps.pop()!);

    this.isOver = true;
    for (const [, need] of this.needs) need.#dependants.delete(this);
    if (this.#isPublished && !hasFailed) this.#host.publish(this, 'stopped', cause, error ?? this.cleanUpError);
    this.#settle();
    this.#finish();
  }

  async #cleanUp(cleanUp: () => unknown): Promise<void> {
    try {
      await cleanUp();
    } catch (cause) {
      const message = `A clean-up of the service "${this.node.name}" failed: ${toError(cause).message}`;
      const error = new CrosshatchError('unavailable', message, { cause });
      this.cleanUpError ??= error;
      console.error(error);
    }
  }
}
