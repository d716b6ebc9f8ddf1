import { CrosshatchError, describeValue } from '../base/errors.js';
import type { Need, NeedKind, Service, ServiceModule, ServiceRef } from './definition.js';

export interface Edge {
  /** What the dependant calls it. A need that a module added has no key. */
  key?: string;
  kind: NeedKind;
  node: ServiceNode;
}

/** A service as one container knows it: replaced if a module says so, and with its needs resolved. */
export interface ServiceNode {
  name: string;
  definition: Service;
  addedNeeds: (ServiceRef | Need)[];
  /** Known once the node and all below it are found to be free of cycles. */
  edges?: Edge[];
}

/**
 * Visits what lies below a root, then the root, without recursion, since a chain may be deeper than the stack.
 * `enter` gives an item's children, or nothing to skip it, and is told the path that led there.
 */
export function walk<T>(
  root: T,
  enter: (item: T, path: T[]) => Iterable<T> | undefined,
  leave: (item: T) => void,
): void {
  const path: T[] = [];
  const levels: Iterator<T, undefined>[] = [[root].values()];
  while (levels.length) {
    const { done, value } = levels.at(-1)!.next();
    const children = done ? undefined : enter(value, path);
    if (children) {
      path.push(value!);
      levels.push(children[Symbol.iterator]() as Iterator<T, undefined>);
    } else if (done) {
      levels.pop();
      if (path.length) leave(path.pop()!);
    }
  }
}

const withIncluded = (module: ServiceModule): ServiceModule[] => [
  ...(module.modules ?? []).flatMap(withIncluded),
  module,
];

/** The services of a container, and the needs between them. */
export class ServiceGraph {
  readonly nodes = new Map<string, ServiceNode>();
  readonly deployed = new Set<ServiceNode>();
  readonly #byDefinition = new Map<Service, ServiceNode>();

  constructor(root: ServiceModule) {
    const modules = [...new Set(withIncluded(root))];
    for (const [original, replacement] of modules.flatMap(({ replace = [] }) => replace)) {
      const node = this.#declare(original);
      node.definition = replacement;
      this.#byDefinition.set(replacement, node);
    }
    for (const { services = [], deploy = [], needs = [] } of modules) {
      for (const service of services) this.#declare(service);
      for (const service of deploy) this.deployed.add(this.#declare(service));
      for (const [dependant, need] of needs) this.#declare(dependant).addedNeeds.push(need);
    }
    for (const name of this.nodes.keys()) this.resolve(name);
  }

  /** The node of a service, if the container has met it. */
  find(service: ServiceRef): ServiceNode | undefined {
    return typeof service === 'object' ? this.#byDefinition.get(service) : this.#declare(service);
  }

  /** The node of a service, with all that it needs resolved and checked. */
  resolve(service: ServiceRef): ServiceNode {
    const root = this.#declare(service);
    const open = new Map<ServiceNode, Edge[]>();
    const enter = (node: ServiceNode, path: ServiceNode[]): ServiceNode[] | undefined => {
      if (node.edges) return undefined;
      if (open.has(node)) {
        const cycle = [...path.slice(path.indexOf(node)), node].map(({ name }) => name).join(' → ');
        throw new CrosshatchError('cycle', `The services need each other: ${cycle}`);
      }
      const edges = [
        ...Object.entries(node.definition.needs ?? {}).map(([key, need]) => this.#edgeTo(need, node, key)),
        ...node.addedNeeds.map((need) => this.#edgeTo(need, node)),
      ];
      open.set(node, edges);
      return edges.map((edge) => edge.node);
    };
    walk(root, enter, (node) => {
      node.edges = open.get(node);
    });
    return root;
  }

  #edgeTo(need: ServiceRef | Need, dependant: ServiceNode, key?: string): Edge {
    const { service = need as ServiceRef, kind = 'plain' } = (need ?? {}) as Partial<Need>;
    return { key, kind, node: this.#declare(service, `, which "${dependant.name}" needs,`) };
  }

  #declare(ref: ServiceRef, neededBy = ''): ServiceNode {
    const service = typeof ref === 'function' ? ref([...this.nodes.values()].map((node) => node.definition)) : ref;
    const known = typeof service === 'string' ? this.nodes.get(service) : this.#byDefinition.get(service);
    if (known) return known;
    if (typeof service === 'string' || !service?.start) {
      throw new CrosshatchError('not-found', `${describeValue(service)}${neededBy} is not a known service.`);
    }
    const { name } = service;
    if (this.nodes.has(name)) {
      throw new CrosshatchError('conflict', `Two services are named "${name}". Rename one.`);
    }
    const node = { name, definition: service, addedNeeds: [] };
    this.nodes.set(name, node);
    this.#byDefinition.set(service, node);
    return node;
  }
}
