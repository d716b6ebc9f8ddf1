import { ContextConsumer, createContext } from '@lit/context';
import type { ReactiveController, ReactiveControllerHost, ReactiveElement } from 'lit';
import { toError } from '../base/errors.js';
import type { ServiceContainer } from '../services/container.js';
import type { ServiceRef } from '../services/definition.js';
import type { ServiceState } from '../services/run.js';

type Host = ReactiveControllerHost & HTMLElement;

/** The @lit/context key under which `<x-services>` provides its container. */
export const servicesContext = createContext<ServiceContainer | undefined>(Symbol.for('crosshatch-ui.services'));

/** Whether a container has taken a service on. It has not if the name is unknown or taken, or it is in a cycle. */
export function wasAccepted(container: ServiceContainer | undefined, service: ServiceRef): boolean {
  try {
    return !!container && container.stateOf(service) !== 'initial';
  } catch {
    return false;
  }
}

/** What a `ContainerController` asks and tells. */
interface ContainerClient {
  /** A container that the host was given directly, which wins over the one from above. */
  own?(): ServiceContainer | undefined;
  /** The host has a container now, or another one, or is back in the page. */
  attached?(): void;
  /** A service changed its state. */
  changed(): void;
}

/** Finds an element's container, and listens to it while the element is in the page. */
export class ContainerController implements ReactiveController {
  container?: ServiceContainer;

  readonly #host: Host;
  readonly #client: ContainerClient;
  #provided?: ServiceContainer;
  #unsubscribe?: () => void;

  constructor(host: Host, client: ContainerClient) {
    this.#host = host;
    this.#client = client;
    // The consumer asks for an update whenever it is given a container.
    new ContextConsumer(host, {
      context: servicesContext,
      subscribe: true,
      callback: (given) => {
        this.#provided = given;
      },
    });
    host.addController(this);
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    const container = this.#client.own?.() ?? this.#provided;
    if (!this.#host.isConnected || (this.#unsubscribe && container === this.container)) return;
    this.#unsubscribe?.();
    this.container = container;
    this.#unsubscribe = container?.subscribe(() => this.#client.changed());
    if (container) this.#client.attached?.();
  }

  hostDisconnected(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    this.#provided = undefined;
  }
}

/** Gives a Lit element a service from the nearest `<x-services>`. It starts the service, and renders on its changes. */
export class ServiceController<Value> {
  readonly #host: Host;
  readonly #service: ServiceRef<Value>;
  readonly #source: ContainerController;
  #seen?: ServiceState;
  /** Why the container did not accept the service. */
  #refusal?: Error;

  constructor(host: Host, service: ServiceRef<Value>) {
    this.#host = host;
    this.#service = service;
    this.#source = new ContainerController(host, { attached: () => this.start(), changed: () => this.#follow() });
  }

  /** What the service gave, while it runs. */
  get value(): Value | undefined {
    return this.#container?.get(this.#service);
  }

  get state(): ServiceState {
    return this.#container?.stateOf(this.#service) ?? (this.#refusal ? 'failed' : 'initial');
  }

  /** Why the service does not run, if that was not asked for. */
  get error(): Error | undefined {
    return this.#container?.errorOf(this.#service) ?? this.#refusal;
  }

  /** Starts the service again, after a stop or a failure. */
  start(): void {
    this.#refusal = undefined;
    this.#seen = undefined;
    this.#source.container?.start(this.#service).catch((error) => {
      if (this.#container) return;
      this.#refusal = toError(error);
      this.#host.requestUpdate();
    });
  }

  get #container(): ServiceContainer | undefined {
    const { container } = this.#source;
    return wasAccepted(container, this.#service) ? container : undefined;
  }

  #follow(): void {
    if (this.#seen === this.state) return;
    this.#seen = this.state;
    this.#host.requestUpdate();
  }
}

/** The decorator that `inject` gives: for a field with `experimentalDecorators`, or an `accessor` without. */
export interface InjectDecorator<Value> {
  (prototype: ReactiveElement, field: PropertyKey, descriptor?: PropertyDescriptor): void;
  <Owner extends ReactiveElement>(
    accessor: ClassAccessorDecoratorTarget<Owner, Value | undefined>,
    context: ClassAccessorDecoratorContext<Owner, Value | undefined>,
  ): ClassAccessorDecoratorResult<Owner, Value | undefined>;
}

/** Makes a field of a Lit element hold a service while that runs, and `undefined` otherwise. */
export function inject<Value>(service: ServiceRef<Value>): InjectDecorator<Value> {
  return (target: object, field: PropertyKey | ClassAccessorDecoratorContext<ReactiveElement>) => {
    const controllers = new WeakMap<object, ServiceController<Value>>();
    const attach = (host: ReactiveElement): void => void controllers.set(host, new ServiceController(host, service));
    function get(this: object): Value | undefined {
      return controllers.get(this)?.value;
    }
    if (typeof field === 'object') {
      field.addInitializer(function () {
        attach(this);
      });
    } else {
      (target.constructor as typeof ReactiveElement).addInitializer(attach);
    }
    return { get };
  };
}
