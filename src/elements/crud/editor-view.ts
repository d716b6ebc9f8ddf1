import { html, nothing, type TemplateResult } from 'lit';
import { keepFocus } from '../../core/events.js';
import { alertIcon } from '../../core/icons.js';
import { isRetrySafe } from '../../data/sources/outcomes.js';
import type { DialogBeforeCloseDetail } from '../dialog/index.js';
import { unsureNote } from '../form/save-failure.js';
import { reasonOf } from './activity.js';
import type { Deletion } from './deletion.js';
import { fittingWidth } from './dialog-width.js';
import type { Editor, EditorHost } from './editor.js';
import type { HistoryView } from './history-view.js';
import type { CrudCaption } from './messages.js';
import { writing } from './parts.js';
import type { Session } from './session.js';

interface EditorViewHost extends EditorHost {
  readonly editor: Editor;
  readonly deletion: Deletion;
  readonly history: HistoryView;
}

const headingOf = (host: EditorViewHost, { operation, form }: Session): string =>
  host.caption(`${operation}Heading`, { title: operation === 'add' ? '' : host.titleOf(form.value) });

function renderFailure(host: EditorViewHost, error: unknown, isNew: boolean): TemplateResult {
  const { source } = host.records;
  const isSafe = !!source && isRetrySafe(source, isNew ? 'create' : 'update');
  return html`<div class="alert" part="error" role="alert" tabindex="-1">
    ${alertIcon()}
    <div class="lines">
      <p>${host.caption('saveFailed', { reason: reasonOf(host, error) })}</p>
      ${writing.current!.mayBeStored(error) ? html`<p>${unsureNote(isSafe, host.element.locale)}</p>` : nothing}
    </div>
  </div>`;
}

function renderFields(host: EditorViewHost, session: Session): TemplateResult {
  const { form, failure, conflict, operation } = session;
  return html`<div class="fields" @input=${() => host.requestUpdate()}>
    ${host.hidesList ? host.activity.render() : nothing}
    ${failure && renderFailure(host, failure.error, operation === 'add')} ${conflict?.render()}
    ${operation === 'delete' ? html`<p>${host.caption('deleteWarning')}</p>` : nothing}
    ${host.history.renderAround(session, html`<slot name="form">${form.slot ? nothing : form}</slot>`)}
  </div>`;
}

function renderButtons(host: EditorViewHost, { operation, key, form, saving, failure }: Session): TemplateResult {
  const { editor, deletion } = host;
  // Leaving a field may show an error, which would move the button away before the click is complete.
  const button = (name: CrudCaption, kind: string, action: () => unknown, isBusy = false): TemplateResult =>
    html`<button
      class="button ${kind}"
      part="button"
      aria-busy=${isBusy ? 'true' : nothing}
      @mousedown=${keepFocus}
      @click=${action}
    >
      ${host.caption(name)}
    </button>`;
  const { isShutOut } = host.rights;
  const mainButton = (): TemplateResult | typeof nothing => {
    // The form says why, and offers to ask again.
    if (isShutOut) return nothing;
    if (operation === 'delete') return button('delete', 'danger', () => deletion.carryOut([form.value!]));
    // The permission may go while the form is open. The edits stay, since it may come back with a login.
    if (operation !== 'read' && !host.offers(operation, key)) return nothing;
    if (operation !== 'read')
      return button(failure ? 'retry' : `${operation}Save`, 'primary', () => form.requestSubmit(), saving);
    return host.offers('update', key) ? button('edit', 'primary', () => editor.open('update', key!)) : nothing;
  };
  const canAddAnother = !isShutOut && operation === 'add' && host.element.addAnother && host.offers('add');
  const canDelete = !isShutOut && key !== undefined && operation !== 'delete' && host.offers('delete', key);
  return html`${canDelete ? button('delete', 'quiet remove', () => deletion.request([form.value!])) : nothing}
  ${button(operation === 'read' ? 'close' : 'cancel', 'dismiss', () => editor.leave())}
  ${canAddAnother ? button('addAnother', 'another', () => editor.saveAndAddAnother()) : nothing} ${mainButton()}`;
}

export function renderDialog(host: EditorViewHost): TemplateResult {
  const session = host.isModal ? host.editor.session : undefined;
  const closing = (event: CustomEvent<DialogBeforeCloseDetail>): void => {
    event.preventDefault();
    void host.editor.leave();
  };
  return html`<x-dialog
    fullscreen="phone"
    exportparts="dialog"
    .style=${session ? `--_fitting-width:${fittingWidth(session.form)}rem` : ''}
    .open=${!!session}
    .heading=${session && headingOf(host, session)}
    @x-before-close=${closing}
  >
    ${session && renderFields(host, session)}
    <div class="buttons" slot="footer">${session && renderButtons(host, session)}</div>
  </x-dialog>`;
}

export function renderPanel(host: EditorViewHost): TemplateResult | undefined {
  const { session } = host.editor;
  if (!session || host.isModal) return undefined;
  const keyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing) return;
    const path = event.composedPath() as Partial<Element>[];
    const inner = path.slice(0, path.indexOf(event.currentTarget as Element));
    if (inner.some((at) => at.matches?.('dialog') || at.shadowRoot?.querySelector(':popover-open'))) return;
    event.preventDefault();
    void host.editor.leave();
  };
  return html`<section class="editor" part="editor" aria-labelledby="heading" @keydown=${keyDown}>
    <h2 id="heading" part="heading" tabindex="-1">${headingOf(host, session)}</h2>
    ${renderFields(host, session)}
    <div class="buttons">${renderButtons(host, session)}</div>
  </section>`;
}

/** A click may open or close the form. Its double must not land on a button that came, or on what was behind one. */
export function absorbStrayClicks(root: ShadowRoot | HTMLElement): void {
  let pressed: Element | null = null;
  const absorb = (event: Event): void => {
    const button = (event.target as Element).closest('.buttons button');
    if ((event as MouseEvent).detail < 2) pressed = button;
    else if (pressed ?? button) event.stopPropagation();
  };
  for (const type of ['click', 'dblclick']) root.addEventListener(type, absorb, true);
}
