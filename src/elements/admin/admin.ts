import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import type { PartialRepository, RestSourceOptions } from '../../data/index.js';
import { describeError } from '../i18n/index.js';
import type { Application } from './application.js';
import { messages } from './messages.js';
import { renderNotice } from './notice.js';
import type { AdminScreens, Table } from './options.js';
import { screenStyles } from './screen-styles.js';
import { adminStyles } from './styles.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each source has records of its own type.
type AnySource = PartialRepository<any>;

/** A framework may make the same list again with each rendering. */
function areOtherSources(now: unknown, before: unknown): boolean {
  if (!now || !before) return now !== before;
  const [a, b] = [now, before].map((sources) => Object.values<unknown>(sources as Record<string, unknown>));
  return a.length !== b.length || a.some((source, index) => source !== b[index]);
}

/** It may also make the same `screens` again. */
function areAlike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a?.constructor !== Object || b?.constructor !== Object) return false;
  const [these, those] = [a, b].map((each) => new Map<string, unknown>(Object.entries(each)));
  return (
    these.size === those.size && [...these].every(([name, it]) => those.has(name) && areAlike(it, those.get(name)))
  );
}

const toError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/**
 * A whole application: navigation, a CRUD for each model, links along references, and each record's children. It keeps
 * its place in the page's address, after `#`. It is as tall as the window, unless you give it a height.
 *
 * @tag x-admin
 * @fires {CustomEvent<AdminScreenDetail>} x-screen-change - Another screen or record shows, or the first one, or the record has another title.
 * @slot header - What follows the heading.
 * @slot actions - What stands at the end of the header.
 * @csspart layout - The `<x-app-layout>`.
 * @csspart nav - The `<x-nav>`.
 * @csspart screen - What holds the screen.
 * @csspart title - The name of the screen.
 * @csspart crud - Each `<x-crud>`.
 * @csspart pivot - The `<x-pivot>` of a table.
 * @csspart pivot-link - The link between a table's list and its pivot.
 * @csspart link - A link to a record that the open one points to.
 * @csspart children - The tabs of the records that point to the open one.
 * @csspart ignored - Says which parts of the address's sort and filter were left out.
 * @csspart notice - What shows while it loads, after a failure, or where there is nothing.
 */
export class XAdmin extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, adminStyles, screenStyles];

  /** The address of a `restHandler` that has `describe`. */
  @property() src?: string | null;
  /** Sent with each request to `src`. A function is asked each time, so it can give a fresh token. */
  @property({ attribute: false }) headers?: RestSourceOptions<unknown>['headers'];
  /** Sources that have models, in a list or an object. They outrank `src`. */
  @property({ attribute: false, hasChanged: areOtherSources })
  sources?: readonly AnySource[] | Readonly<Record<string, AnySource>> | null;
  /** By name: changes to the screens of models, and further screens. The navigation lists these first. */
  @property({ attribute: false, hasChanged: (now, before) => !areAlike(now, before) }) screens?: AdminScreens | null;
  /** The application's name, shown in the header. */
  @property() heading?: string;
  /** The key of a message to show instead of `heading`. */
  @property({ attribute: 'heading-key' }) headingKey?: string;

  @state() private loaded?: { tables: Record<string, Table> } | { error: Error };

  #application?: Application;
  #loads = 0;

  /** Reads the models at `src` again, as after another user has logged in. What is being typed is lost. */
  reload(): void {
    void this.#load();
  }

  async #load(): Promise<void> {
    const load = ++this.#loads;
    const { sources, src } = this;
    this.loaded = undefined;
    if (!sources && !src) return;
    try {
      const { Application, loadTables } = await import('./application.js');
      this.#application ??= new Application(this);
      const headers = async (): Promise<HeadersInit> =>
        (typeof this.headers === 'function' ? await this.headers() : this.headers) ?? {};
      const tables = await loadTables(sources, src!, { headers });
      if (load === this.#loads) this.loaded = { tables };
    } catch (error) {
      if (load === this.#loads) this.loaded = { error: toError(error) };
    }
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (changed.has('src') || changed.has('sources')) void this.#load();
    try {
      if (this.loaded && 'tables' in this.loaded) return this.#application!.update(this.loaded.tables);
    } catch (error) {
      // The application's own `configure` or `renderer` has failed.
      console.error(error);
      this.loaded = { error: toError(error) };
    }
    this.#application?.clear();
  }

  protected override render(): TemplateResult {
    return html`<x-app-layout part="layout" .heading=${this.heading} .headingKey=${this.headingKey}>
      <slot name="header" slot="header"></slot>
      <slot name="actions" slot="actions"></slot>
      ${this.#application?.renderNavigation()}
      <div class="screen" part="screen">${this.#renderScreen()}</div>
    </x-app-layout>`;
  }

  #renderScreen(): unknown {
    const { loaded } = this;
    if (!loaded) return renderNotice('status', this.t(messages.loading));
    if ('tables' in loaded) return this.#application!.renderScreen();
    const retry = html`<button class="button" @click=${() => this.reload()}>${this.t(messages.retry)}</button>`;
    return renderNotice('alert', this.t(messages.failed), describeError(loaded.error, this.locale), retry);
  }
}
