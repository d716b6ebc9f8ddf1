import { html, nothing, type TemplateResult } from 'lit';
import { CrosshatchError, describeValue } from '../../base/errors.js';
import { reasonOf } from './activity.js';
import { countedRecords, MAX_RECORDS } from './counted-records.js';
import type { Editor, EditorHost } from './editor.js';
import type { CrudAction, Values } from './options.js';
import { writing } from './parts.js';

interface SelectionHost extends EditorHost {
  readonly editor: Editor;
}

export function checkActions(actions: unknown): void {
  const isAction = (action?: Partial<CrudAction>): boolean =>
    typeof action?.run === 'function' && !!(action.label ?? action.labelKey);
  if (actions == null || (Array.isArray(actions) && actions.every(isAction))) return;
  const wanted = 'an array of { label, run }';
  throw new CrosshatchError('invalid', `The actions of <x-crud> must be ${wanted}, not ${describeValue(actions)}.`);
}

/** Runs a bulk edit or an application's action, on just the records that the user has counted. */
export class SelectionWork {
  readonly #host: SelectionHost;
  /** What is under way, from its first question to its end. */
  #current?: CrudAction | 'bulkEdit';

  constructor(host: SelectionHost) {
    this.#host = host;
  }

  bulkEdit(): Promise<void> {
    return this.#withRecords('bulkEdit', async (records) => {
      const { editTogether } = await import('./bulk/index.js');
      await editTogether(this.#host, records);
    });
  }

  renderActions(): TemplateResult[] {
    const { actions } = this.#host.element;
    // A button that is busy is not disabled, since it would lose the focus.
    const render = (action: CrudAction): TemplateResult =>
      html`<button
        class="button"
        part="button action-button"
        aria-busy=${this.#current === action ? 'true' : nothing}
        ?disabled=${this.#current !== action && !this.#isEnabled(action)}
        @click=${() => this.#run(action)}
      >
        ${this.#labelOf(action)}
      </button>`;
    return Array.isArray(actions) ? actions.filter(Boolean).map(render) : [];
  }

  #labelOf({ label = '', labelKey }: CrudAction): string {
    return labelKey ? this.#host.element.t(labelKey) : label;
  }

  #isEnabled(action: CrudAction): boolean {
    const { list, activity, rights } = this.#host;
    const count = list.selectedCount;
    if (count === 0 || activity.isBusy || rights.isShutOut) return false;
    try {
      return !action.enabled || !!action.enabled({ count, items: list.grid.selectedItems });
    } catch (error) {
      console.error(error);
      return false;
    }
  }

  #run(action: CrudAction): Promise<void> {
    const host = this.#host;
    const counted = host.list.selectedCount;
    return this.#withRecords(action, async (records) => {
      const count = records.length;
      // Until now it has seen only the records that were loaded.
      if (action.enabled && !action.enabled({ count, items: records })) throw new Error(host.caption('notForAll'));
      if ((action.confirm || count !== counted) && !(await this.#confirm(action, count))) return;
      // A select-all would take in the rows that the refresh brings.
      host.list.select(...records.map((record) => host.records.keyOf(record)));
      await host.activity.run('working', async (task) => {
        try {
          await action.run(records, task);
        } catch (error) {
          if (error !== task.signal.reason || !task.signal.aborted) throw error;
        } finally {
          this.#showChanges();
        }
      });
    });
  }

  async #confirm(action: CrudAction, count: number): Promise<boolean> {
    const host = this.#host;
    const label = this.#labelOf(action);
    const options = { heading: label, confirmLabel: label, cancelLabel: host.caption('cancel'), near: host.element };
    const { confirmDialog } = writing.current ?? (await writing.load());
    return confirmDialog(host.caption('selected', { count }), options);
  }

  /** An action that failed may have got part of the way. */
  #showChanges(): void {
    const { list, editor } = this.#host;
    const { session } = editor;
    list.grid.refresh();
    if (session?.key !== undefined && !editor.dirty) void editor.open(session.operation, session.key, false);
  }

  async #withRecords(what: CrudAction | 'bulkEdit', work: (records: Values[]) => Promise<void>): Promise<void> {
    const host = this.#host;
    const { list, activity } = host;
    if (this.#current || activity.isBusy) return;
    this.#current = what;
    activity.clear();
    try {
      if (!(await host.editor.mayDiscard())) return;
      const records = await countedRecords(list, host.records);
      if (records === 'tooMany') activity.report(() => host.caption('tooManySelected', { max: MAX_RECORDS }));
      else if (records === 'listChanged') this.#refuseChangedList();
      else if (records.length > 0) await work(records);
    } catch (error) {
      const label = (): string => (what === 'bulkEdit' ? host.caption(what) : this.#labelOf(what));
      activity.report(() => host.caption('actionFailed', { label: label(), reason: reasonOf(host, error) }));
    } finally {
      this.#current = undefined;
      host.requestUpdate();
    }
  }

  #refuseChangedList(): void {
    const host = this.#host;
    host.list.select();
    host.list.grid.refresh();
    host.activity.report(() => host.caption('selectionOutdated'));
  }
}
