import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import { chevronNextIcon } from '../../core/icons.js';
import { ContainerController } from '../../core/services.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import type { ServiceChange, ServiceContainer, ServiceInfo } from '../../services/container.js';
import type { FlagInfo } from '../../services/flags.js';
import type { ServiceState } from '../../services/run.js';
import { messages, needMessages, stateMessages } from './messages.js';
import { monitorStyles } from './service-monitor-styles.js';
import { titleOf } from './status.js';

const CLOCK = {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  hourCycle: 'h23',
} as const;

const renderError = (error?: Error): TemplateResult | undefined =>
  error && html`<div class="error"><bdi>${error.message}</bdi></div>`;

/**
 * Shows the states, needs, flags and changes of a container's services live, with buttons that start and stop them.
 *
 * @tag x-service-monitor
 * @csspart services - The table of services, with its heading.
 * @csspart flags - The table of flags, with its heading.
 * @csspart log - The table of changes, with its heading.
 * @cssprop --x-service-monitor-log-height - The height beyond which the log scrolls.
 */
export class XServiceMonitor extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, monitorStyles];

  /** The container to show. By default, that of the nearest `<x-services>`. */
  @property({ attribute: false }) container?: ServiceContainer;

  readonly #source = new ContainerController(this, { own: () => this.container, changed: () => this.requestUpdate() });

  protected override render(): TemplateResult {
    const { container } = this.#source;
    const clock = new Intl.DateTimeFormat(this.locale, CLOCK);
    const services = (container?.list() ?? []).map((service) => this.#renderService(service));
    const flags = (container?.listFlags() ?? []).map((flag) => this.#renderFlag(flag));
    const log = (container?.history ?? []).reverse().map((change) => this.#renderChange(change, clock));
    const { service, state, needs, actions, flag, value, description, time, cause } = messages;
    return html`
      ${this.#renderTable('services', messages.services, [service, state, needs, actions], services)}
      ${flags.length ? this.#renderTable('flags', messages.flags, [flag, service, value, description], flags) : nothing}
      ${this.#renderTable('log', messages.changes, [time, service, state, cause], log)}
    `;
  }

  #renderTable(part: string, heading: string, columns: string[], rows: TemplateResult[]): TemplateResult {
    return html`
      <div part=${part}>
        <div class="heading" id=${part}>${this.t(heading)}</div>
        <div class="frame" role="group" tabindex="0" aria-labelledby=${part}>
          <table aria-labelledby=${part}>
            <thead>
              <tr>
                ${columns.map((column) => html`<th scope="col">${this.t(column)}</th>`)}
              </tr>
            </thead>
            <tbody>
              ${
                rows.length
                  ? rows
                  : html`<tr>
                      <td class="muted" colspan="4">${this.t(messages.empty)}</td>
                    </tr>`
              }
            </tbody>
          </table>
        </div>
      </div>
    `;
  }

  #renderState(state: ServiceState): TemplateResult {
    return html`<span class="state ${state}">${this.t(stateMessages[state])}</span>`;
  }

  #renderService(info: ServiceInfo): TemplateResult {
    const { name, state, needs, error } = info;
    const service = titleOf(info, this.locale);
    const isUp = state === 'starting' || state === 'running';
    // Whatever goes wrong is a change of state, and so shows in the tables.
    const toggle = (): unknown => this.#source.container?.[isUp ? 'stop' : 'start'](name).catch(() => {});
    const chips = needs.map(({ service, kind }) => {
      const note = kind === 'plain' ? nothing : html`<span class="muted">${this.t(needMessages[kind])}</span>`;
      return html`<span class="need ${kind}"><code>${service}</code> ${note}</span>`;
    });
    return html`
      <tr>
        <th scope="row"><bdi>${service}</bdi> ${service === name ? nothing : html`<code>${name}</code>`}</th>
        <td>${this.#renderState(state)}</td>
        <td class="wide">${chips}${state === 'failed' ? renderError(error) : nothing}</td>
        <td>
          <button
            class="button"
            aria-label=${this.t(isUp ? messages.stopNamed : messages.startNamed, { service })}
            @click=${toggle}
          >
            ${this.t(isUp ? messages.stop : messages.start)}
          </button>
        </td>
      </tr>
    `;
  }

  #renderFlag({ name, type, service, value, description, error }: FlagInfo): TemplateResult {
    return html`
      <tr>
        <td><code>${name}</code> <code class="muted">${type}</code></td>
        <td><code>${service}</code></td>
        <td><code dir="ltr">${String(value ?? '')}</code></td>
        <td class="wide"><bdi>${description}</bdi>${renderError(error)}</td>
      </tr>
    `;
  }

  #renderChange({ time, service, from, to, cause, error }: ServiceChange, clock: Intl.DateTimeFormat): TemplateResult {
    return html`
      <tr>
        <td class="muted">${clock.format(time)}</td>
        <td><code>${service}</code></td>
        <td>
          <div class="step">
            <span class="muted">${this.t(stateMessages[from])}</span> ${chevronNextIcon()} ${this.#renderState(to)}
          </div>
        </td>
        <td class="wide"><code>${cause}</code>${to === 'failed' ? renderError(error) : nothing}</td>
      </tr>
    `;
  }
}
