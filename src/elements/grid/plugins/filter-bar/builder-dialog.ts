import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Filter } from '../../../../data/query/query.js';
import '../../../dialog/index.js';
import type { DialogCloseDetail } from '../../../dialog/index.js';
import type { FieldsSetup } from '../../../filter-builder/conditions/fields.js';
import '../../../filter-builder/index.js';
import type { BuiltInContext } from '../../contract/context.js';
import { messages } from '../../filters/messages.js';

const APPLY = 'apply';

/** A filter builder in a dialog. The grid's filter changes only when the user applies it. */
export class BuilderDialog {
  readonly #grid: BuiltInContext;
  readonly #apply: (filter: Filter | undefined) => void;
  /** While it is open: the filter that it started with. */
  #opened?: { filter?: Filter };

  constructor(grid: BuiltInContext, apply: (filter: Filter | undefined) => void) {
    this.#grid = grid;
    this.#apply = apply;
  }

  open(filter: Filter | undefined): void {
    this.#opened = { filter };
  }

  render(setup: FieldsSetup): unknown {
    if (!this.#opened) return nothing;
    return html`<x-dialog
      class="builder-dialog"
      open
      fullscreen="phone"
      heading-key=${messages.builder}
      @x-close=${this.#closed}
    >
      <x-filter-builder
        .model=${setup.model}
        .source=${setup.source}
        .ofGrid=${setup}
        .filter=${guard([this.#opened], () => this.#opened!.filter)}
      ></x-filter-builder>
      ${this.#renderButton(messages.cancel, '', '')} ${this.#renderButton(messages.apply, APPLY, 'primary')}
    </x-dialog>`;
  }

  #renderButton(message: string, answer: string, kind: string): TemplateResult {
    const label = this.#grid.t(message);
    return html`<button slot="footer" class="button ${kind}" part="button" data-close=${answer}>${label}</button>`;
  }

  readonly #closed = ({ detail, currentTarget }: CustomEvent<DialogCloseDetail>): void => {
    const builder = (currentTarget as Element).querySelector('x-filter-builder')!;
    builder.flush();
    const isEdited = builder.filter !== this.#opened?.filter;
    this.#opened = undefined;
    this.#grid.requestUpdate();
    if (detail.returnValue === APPLY && isEdited) this.#apply(builder.filter ?? undefined);
  };
}
