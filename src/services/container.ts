import { CrosshatchError } from '../base/errors.js';
import type { NeedKind, Service, ServiceIdentity, ServiceModule, ServiceRef } from './definition.js';
import { readFlags, type FlagInfo, type FlagSource } from './flags.js';
import { ServiceGraph, walk, type ServiceNode } from './graph.js';
import { Listeners } from './listeners.js';
import { Run, type RunHost, type ServiceCause, type ServiceState } from './run.js';

export interface ServiceContainerOptions extends ServiceModule {
  /** Where flags are read from. */
  flags?: FlagSource;
  /** How long a start may take, in milliseconds, unless the service says otherwise. By default, 30 seconds. */
  timeout?: number;
}

export interface ServiceChange {
  /** The service's name. */
  service: string;
  from: ServiceState;
  to: ServiceState;
  cause: ServiceCause;
  error?: Error;
  /** When, in milliseconds since 1970. */
  time: number;
}

export interface ServiceInfo extends ServiceIdentity {
  state: ServiceState;
  /** Why it does not run, if that was not asked for. */
  error?: Error;
  deployed: boolean;
  needs: { service: string; kind: NeedKind }[];
}

const HISTORY_LENGTH = 200;

/**
 * Starts services in the right order, and stops them when what they rely on goes away.
 *
 * @remarks
 * - Starting what runs, or stopping what is stopped, does nothing. A cycle of needs is an error before anything starts.
 * - A start that throws or times out leaves the service `failed` and its dependants `stopped`, and runs its clean-ups.
 * - A stop during a start aborts `signal`, rejects the start, and stops what was started for it alone.
 * - Clean-ups run last first, with no time limit. If one throws, the rest still run, and then `stop()` rejects.
 * - The flag `mailer.retries` is for the service `mailer` alone. A value that does not parse fails its service.
 */
export class ServiceContainer {
  readonly #graph: ServiceGraph;
  readonly #host: RunHost;
  readonly #listeners = new Listeners<ServiceChange>();
  readonly #history: ServiceChange[] = [];
  /** The newest run of each service, in the order in which they came to run. */
  readonly #runs = new Map<ServiceNode, Run>();
  readonly #status = new Map<ServiceNode, { state: ServiceState; value: unknown; error?: Error }>();

  constructor(options: ServiceContainerOptions = {}) {
    this.#graph = new ServiceGraph(options);
    this.#host = {
      timeout: options.timeout ?? 30_000,
      flagsOf: ({ name, definition }) => readFlags(name, definition.flags, options.flags),
      valueOf: (node) => this.#status.get(node)?.value,
      publish: (run, to, cause, error) => this.#publish(run, to, cause, error),
    };
  }

  /** Starts every deployed service. */
  start(): Promise<void>;
  /** Starts a service, and what it needs first. Gives what its `start` gave. */
  start<Value>(service: ServiceRef<Value>): Promise<Value>;
  async start(...given: [ServiceRef?]): Promise<unknown> {
    if (!given.length) return void (await Promise.all([...this.#graph.deployed].map(({ name }) => this.start(name))));
    const run = this.#begin(this.#graph.resolve(given[0]!));
    await run.settled;
    if (run.hasStarted) return run.value;
    throw run.error ?? new CrosshatchError('unavailable', `The service "${run.node.name}" was stopped as it started.`);
  }

  /**
   * Stops a service, and its dependants first; or, given none, everything in reverse order. If a clean-up throws, the
   * rest still happens, and then the promise rejects.
   */
  async stop(...given: [service?: ServiceRef]): Promise<void> {
    const ended: Run[][] = [];
    let last: Promise<unknown> | undefined;
    for (const [run, cause] of given.length ? this.#toStop(given[0]!) : this.#allToStop()) {
      ended.push(run.end(cause, undefined, last));
      last = Promise.all([last, run.ended]);
    }
    await last;
    for (const { cleanUpError } of ended.flat()) if (cleanUpError) throw cleanUpError;
  }

  stateOf(service: ServiceRef): ServiceState {
    return this.#status.get(this.#graph.find(service)!)?.state ?? 'initial';
  }

  /** What a service gave, while it runs. */
  get<Value>(service: ServiceRef<Value>): Value | undefined {
    return this.#host.valueOf(this.#graph.find(service)!) as Value | undefined;
  }

  /** Why a service does not run, if that was not asked for. */
  errorOf(service: ServiceRef): Error | undefined {
    return this.#status.get(this.#graph.find(service)!)?.error;
  }

  /** Tells of every change of state. Gives the function that ends it. */
  subscribe(listener: (change: ServiceChange) => unknown): () => void {
    return this.#listeners.add(listener);
  }

  /** The last 200 changes, oldest first. */
  get history(): ServiceChange[] {
    return [...this.#history];
  }

  /** Makes services and their needs known, without starting them. */
  add(...services: Service[]): void {
    for (const service of services) this.#graph.resolve(service);
  }

  /** Every known service. */
  list(): ServiceInfo[] {
    return [...this.#graph.nodes].map(([name, node]) => ({
      name,
      title: node.definition.title,
      titleKey: node.definition.titleKey,
      state: this.stateOf(name),
      error: this.errorOf(name),
      deployed: this.#graph.deployed.has(node),
      needs: (node.edges ?? []).map(({ node, kind }) => ({ service: node.name, kind })),
    }));
  }

  /** The flags of every known service. It starts nothing. */
  listFlags(): FlagInfo[] {
    return [...this.#graph.nodes.values()].flatMap(this.#host.flagsOf);
  }

  /** Gives the root a run that is not ending, and makes such runs for its needs where they lack one. */
  #begin(root: ServiceNode): Run {
    const begun = new Set<Run>();
    const enter = (node: ServiceNode): ServiceNode[] | undefined => {
      const run = this.#runs.get(node);
      if (!run || run.isEnding) return node.edges!.map((edge) => edge.node);
      if (!begun.has(run)) run.isClaimed = true;
      return undefined;
    };
    walk(root, enter, (node) => {
      const previous = this.#runs.get(node);
      const needs = node.edges!.map((edge): Run['needs'][0] => [edge, this.#runs.get(edge.node)!]);
      const run = new Run(this.#host, node, needs, previous?.isOver ? undefined : previous);
      this.#moveToEnd(run);
      begun.add(run);
    });
    const rootRun = this.#runs.get(root)!;
    const dependantsFirst = [...begun].reverse();
    rootRun.begun ??= dependantsFirst.slice(1);
    for (const run of dependantsFirst) void run.start(run === rootRun ? 'requested' : 'needed');
    return rootRun;
  }

  /** A stop during a start also takes back what was started for it alone. */
  *#toStop(service: ServiceRef): Iterable<[Run, ServiceCause]> {
    const root = this.#runs.get(this.#graph.find(service)!);
    if (!root) return;
    const begun = root.hasStarted || root.isEnding ? [] : (root.begun ?? []);
    yield [root, 'requested'];
    for (const run of begun) {
      if (!run.isClaimed) yield [run, 'start-cancelled'];
      else for (const [, need] of run.needs) need.isClaimed = true;
    }
  }

  #allToStop(): [Run, ServiceCause][] {
    const newestFirst = [...this.#runs.values()].reverse().sort((a, b) => +a.hasStarted - +b.hasStarted);
    return newestFirst.map((run) => [run, 'container-stopped']);
  }

  #moveToEnd(run: Run): void {
    this.#runs.delete(run.node);
    this.#runs.set(run.node, run);
  }

  #publish(run: Run, to: ServiceState, cause: ServiceCause, error?: Error): void {
    const service = run.node.name;
    const change = { service, from: this.stateOf(service), to, cause, error, time: Date.now() };
    if (to === 'running') this.#moveToEnd(run);
    this.#status.set(run.node, { state: to, value: to === 'running' ? run.value : undefined, error });
    if (this.#history.push(change) > HISTORY_LENGTH) this.#history.shift();
    this.#listeners.emit(change);
  }
}
