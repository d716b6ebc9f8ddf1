import { html, nothing, type TemplateResult } from 'lit';
import { isTab } from '../../../../core/keyboard.js';
import { ConflictView, type ConflictFields } from '../../../form/conflict-view.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { CellEditor } from './cell-editor.js';
import { messages } from './messages.js';
import { rowTitle } from './row-title.js';
import type { Session } from './session.js';
import type { Sessions } from './sessions.js';

/** Below the rows: the choice between a cell's draft and what someone else has put there. */
export function renderConflict(grid: BuiltInContext, sessions: Sessions): TemplateResult | typeof nothing {
  const session = sessions.conflicted;
  if (!session) return nothing;
  const end = (save: boolean): void => {
    // The bar is about to go, and the focus must not go with it.
    grid.element.focus({ preventScroll: true });
    if (save) void sessions.finish(session);
    else sessions.close(session);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const isBack = isTab(event) && event.shiftKey && target.matches('fieldset:first-of-type input');
    if (event.key === 'Escape') end(false);
    else if (event.key === 'Enter' && target.matches('input')) end(true);
    else if (isBack) sessions.enter(session);
    else return;
    event.preventDefault();
  };
  const actions = html`<div class="conflict-actions">
    <button class="button primary" part="button" @click=${() => end(true)}>${grid.t(messages.save)}</button>
    <button class="button" part="button" @click=${() => end(false)}>${grid.t(messages.cancel)}</button>
  </div>`;
  return html`<div class="conflict-bar" @keydown=${onKeyDown}>${viewOf(grid, session).render(actions)}</div>`;
}

function viewOf(grid: BuiltInContext, session: Session): ConflictView {
  const editorOf = (name: string): CellEditor => session.editors.get(name)!;
  const row = rowTitle(grid, session.key, session.item);
  const fields: ConflictFields = {
    read: (name) => editorOf(name).value,
    write: (name, value) => editorOf(name).choose(value),
    labelOf: (name) => grid.t(messages.errorAt, { label: row, message: editorOf(name).field.column.label }),
    pathOf: (name) => editorOf(name).field.column.path,
    textOf(name, value) {
      const { field } = editorOf(name);
      return grid.textOf(field.column, field.write(session.item, value));
    },
  };
  const clashes = [...session.editors].flatMap(([name, { clash }]) => (clash ? { name, ...clash } : []));
  return new ConflictView({ locale: grid.locale, model: grid.records.model }, fields, clashes, () =>
    grid.requestUpdate(),
  );
}
