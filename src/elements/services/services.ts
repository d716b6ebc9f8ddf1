import { ContextProvider } from '@lit/context';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { toError } from '../../base/errors.js';
import { toWords } from '../../core/attributes.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { ContainerController, servicesContext, wasAccepted } from '../../core/services.js';
import { buttonStyles } from '../../core/styles.js';
import type { ServiceContainer } from '../../services/container.js';
import type { Service, ServiceIdentity } from '../../services/definition.js';
import { renderFailure, renderLoading, statusStyles, titleOf } from './status.js';

export type ServicesStatus = 'loading' | 'ready' | 'error';

export interface ServicesStatusDetail extends EventDetail {
  status: ServicesStatus;
  error?: Error;
}

interface Fault {
  service: ServiceIdentity;
  error?: Error;
}

const nameOf = (service: Service | string): string => (typeof service === 'string' ? service : service.name);

/**
 * Provides a container to the elements inside it, starts its services, and shows its content while they run.
 *
 * @tag x-services
 * @fires {CustomEvent<ServicesStatusDetail>} x-status-change - It went from one of loading, ready and error to another.
 * @slot - What shows while the services run.
 * @slot loading - What shows while they start.
 * @slot error - What shows when one has failed or stopped, in place of the built-in message and its button.
 * @csspart loading - The built-in loading message.
 * @csspart error - The built-in error message.
 * @csspart retry - The button that starts the services again.
 */
export class XServices extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, buttonStyles, statusStyles];

  /** The container to provide. Without one, that of an `<x-services>` further out is passed on. */
  @property({ attribute: false }) container?: ServiceContainer;

  /** The services to start and wait for; as an attribute, their names. By default, the deployed ones. */
  @property({ converter: toWords }) services?: readonly (Service | string)[];

  readonly #provider = new ContextProvider(this, { context: servicesContext });
  readonly #source = new ContainerController(this, {
    own: () => this.container,
    attached: () => this.#start(),
    changed: () => this.requestUpdate(),
  });
  #required: readonly (Service | string)[] = [];
  /** The starts that were asked for and have not settled. */
  #pending = new Set<Service | string>();
  /** A service that the container did not accept. */
  #refusal?: Fault;
  #fault?: Fault;
  #status: ServicesStatus = 'loading';
  #announced: ServicesStatus = 'loading';

  /** Which of its slots it shows. */
  get status(): ServicesStatus {
    return this.#status;
  }

  /** Why a service does not run, if that is known. */
  get error(): Error | undefined {
    return this.#fault?.error;
  }

  /** Starts whichever of its services do not run. */
  retry(): void {
    this.#start();
    this.requestUpdate();
  }

  protected override update(changed: PropertyValues<this>): void {
    if (changed.has('services')) this.#start();
    const { container } = this.#source;
    this.#provider.setValue(container);
    this.#fault = container && (this.#refusal ?? this.#findFault(container));
    const isReady =
      !this.#fault &&
      container &&
      !this.#pending.size &&
      this.#required.every((each) => container.stateOf(each) === 'running');
    this.#status = this.#fault ? 'error' : isReady ? 'ready' : 'loading';
    super.update(changed);
  }

  protected override render(): TemplateResult {
    const { locale } = this;
    if (this.#status === 'ready') return html`<slot></slot>`;
    if (!this.#fault) return html`<slot name="loading">${renderLoading(locale)}</slot>`;
    const { service, error } = this.#fault;
    return html`<slot name="error"
      >${renderFailure(locale, titleOf(service, locale), error, () => this.retry())}</slot
    >`;
  }

  protected override updated(): void {
    if (this.#announced === this.#status) return;
    this.#announced = this.#status;
    emit<ServicesStatusDetail>(this, 'x-status-change', { status: this.#status, error: this.error, fromUser: false });
  }

  #start(): void {
    const { container } = this.#source;
    if (!container) return;
    this.#required = this.services ?? container.list().flatMap(({ name, deployed }) => (deployed ? [name] : []));
    this.#refusal = undefined;
    const pending = new Set(this.#required);
    this.#pending = pending;
    for (const service of this.#required) {
      void container
        .start(service)
        .catch((error) => {
          if (pending !== this.#pending || wasAccepted(container, service)) return;
          this.#refusal ??= { service: { name: nameOf(service) }, error: toError(error) };
        })
        .then(() => {
          pending.delete(service);
          this.requestUpdate();
        });
    }
  }

  #findFault(container: ServiceContainer): Fault | undefined {
    const isDown = (service: Service | string): boolean =>
      !this.#pending.has(service) && !['starting', 'running'].includes(container.stateOf(service));
    const down = this.#required.find(isDown);
    if (!down) return undefined;
    const service = container.list().find(({ name }) => name === nameOf(down));
    return { service: service ?? { name: nameOf(down) }, error: container.errorOf(down) };
  }
}
