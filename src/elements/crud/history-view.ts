import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { HistoryBeforeRestoreDetail } from '../history/index.js';
import { reasonOf } from './activity.js';
import type { Editor, EditorHost } from './editor.js';
import { writing } from './parts.js';
import type { Session } from './session.js';

interface HistoryHost extends EditorHost {
  readonly editor: Editor;
}

/** The history beside a CRUD's form, and its list of deleted records. The element for both is loaded on first use. */
export class HistoryView {
  readonly #host: HistoryHost;
  #isLoaded = false;
  #showsDeleted = false;

  constructor(host: HistoryHost) {
    this.#host = host;
  }

  get isOffered(): boolean {
    const { element, records } = this.#host;
    return element.history && !!records.source?.history;
  }

  showDeleted(isShown = true): void {
    this.#showsDeleted = isShown;
    this.#host.requestUpdate();
  }

  /** The form keeps its place in the DOM, and so the focus, when a new record is saved and gets a history. */
  renderAround(session: Session, form: TemplateResult): TemplateResult {
    return this.isOffered ? html`<div class="sides">${form}${this.#renderBeside(session)}</div>` : form;
  }

  #renderBeside(session: Session): TemplateResult | typeof nothing {
    const host = this.#host;
    if (session.key === undefined || session.operation === 'delete') return nothing;
    this.#load();
    const history = html`<x-history
      .source=${host.records.source}
      .recordKey=${session.key}
      .form=${session.form}
    ></x-history>`;
    return html`<section class="history" part="history" aria-labelledby="history">
      <h3 id="history">${host.caption('history')}</h3>
      ${keyed(session, history)}
    </section>`;
  }

  renderDeleted(): TemplateResult | typeof nothing {
    const host = this.#host;
    if (!this.#showsDeleted || !this.isOffered) return nothing;
    this.#load();
    if (!writing.current) return nothing;
    return html`<x-dialog
      open
      fullscreen="phone"
      .heading=${host.caption('deletedRecords')}
      @x-close=${() => this.showDeleted(false)}
    >
      <x-history
        deleted
        .source=${host.records.source}
        .readOnly=${!host.offers('add')}
        @x-before-restore=${this.#restore}
      ></x-history>
    </x-dialog>`;
  }

  #load(): void {
    const host = this.#host;
    if (this.#isLoaded) return;
    this.#isLoaded = true;
    const loading = Promise.all([import('../history/index.js'), writing.load()]).then(() => host.requestUpdate());
    loading.catch((error: unknown) => {
      const retry = (): void => {
        this.#isLoaded = false;
      };
      host.activity.report(
        () => host.caption('actionFailed', { label: host.caption('history'), reason: reasonOf(host, error) }),
        retry,
      );
    });
  }

  /** The record goes through the form like any new one, where the user can correct what is no longer valid. */
  readonly #restore = async (event: CustomEvent<HistoryBeforeRestoreDetail>): Promise<void> => {
    event.preventDefault();
    await (event.target as Element).closest('x-dialog')!.close();
    await this.#host.editor.open('add', event.detail.record);
  };
}
