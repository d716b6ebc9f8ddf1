import { html, type TemplateResult } from 'lit';
import { toError } from '../../base/errors.js';
import type { CrosshatchElement } from '../../core/element.js';
import { emit } from '../../core/events.js';
import { describeError } from '../../i18n/describe-error.js';
import type { PivotErrorDetail } from './events.js';
import { renderFailure } from './failure.js';
import { messages } from './messages.js';

interface Inside {
  update(): void;
  render(): TemplateResult;
  refresh(): void;
  whenSettled(): Promise<void>;
}

/** Stands in for the inside of a pivot or a chart until its code has loaded, and says so if it cannot load. */
export class OnDemand<Loaded extends Inside> implements Inside {
  readonly #element: CrosshatchElement;
  readonly #failedKey: string;
  readonly #make: () => Promise<Loaded>;
  #inside?: Loaded;
  #loading?: Promise<void>;
  #error?: Error;

  constructor(element: CrosshatchElement, failedKey: string, make: () => Promise<Loaded>) {
    this.#element = element;
    this.#failedKey = failedKey;
    this.#make = make;
  }

  async require(): Promise<Loaded> {
    await this.#load();
    if (!this.#inside) throw this.#error!;
    return this.#inside;
  }

  async whenSettled(): Promise<void> {
    await this.#load();
    await (this.#inside?.whenSettled() ?? (this.#element.isConnected && this.#element.updateComplete));
  }

  refresh(): void {
    if (this.#error) this.#loading = undefined;
    this.#inside?.refresh();
    this.#element.requestUpdate();
  }

  update(): void {
    void this.#load();
    this.#inside?.update();
  }

  render(): TemplateResult {
    if (this.#inside) return this.#inside.render();
    if (!this.#error) return html``;
    const { locale, t } = this.#element;
    const retry = { label: t(messages.retry), action: () => this.refresh() };
    return renderFailure({ heading: t(this.#failedKey), reason: describeError(this.#error, locale), retry });
  }

  #load(): Promise<void> {
    this.#loading ??= this.#make().then(
      (inside) => {
        this.#inside = inside;
        this.#error = undefined;
        this.#element.requestUpdate();
      },
      (thrown: unknown) => {
        this.#error = toError(thrown);
        this.#element.requestUpdate();
        emit<PivotErrorDetail>(this.#element, 'x-load-error', { error: this.#error, fromUser: false });
      },
    );
    return this.#loading;
  }
}
