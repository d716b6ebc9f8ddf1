import { html, nothing, type TemplateResult } from 'lit';
import {
  copyIcon,
  downloadIcon,
  editIcon,
  eyeIcon,
  icon,
  plusIcon,
  refreshIcon,
  searchIcon,
  trashIcon,
  uploadIcon,
} from '../../core/icons.js';
import { canSearch } from '../../data/query/support.js';
import { reasonOf } from './activity.js';
import type { Deletion } from './deletion.js';
import type { Editor } from './editor.js';
import type { HistoryView } from './history-view.js';
import type { CrudCaption } from './messages.js';
import { menus } from './parts.js';
import type { SelectionWork } from './selection-work.js';
import { exportChoices, importFromFile, type TransferHost } from './transfer.js';

interface ToolbarHost extends TransferHost {
  readonly editor: Editor;
  readonly deletion: Deletion;
  readonly selectionWork: SelectionWork;
  readonly history: HistoryView;
}

const SEARCH_DELAY_MS = 200;

const bulkEditIcon = (): TemplateResult => icon('M2.5 3.5h9M2.5 7h5M2.5 10.5h2M7 13.5l.5-2.5 5-5 2 2-5 5z');
const historyIcon = (): TemplateResult => icon('M3 9.5A5.25 5.25 0 1 0 3.2 6M2.5 3v3.3h3.3M8 5.5V8.3l2 1.2');

/** The buttons, the search box and the row count of a CRUD. */
export class Toolbar {
  readonly #host: ToolbarHost;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(host: ToolbarHost) {
    this.#host = host;
  }

  render(): TemplateResult {
    const host = this.#host;
    const { editor, list, activity, records } = host;
    const isIdle = !records.source || host.link.isWaiting;
    const { isShutOut } = host.rights;
    const canUse = !isIdle && !isShutOut;
    const canAdd = canUse && !!records.model;
    const mayUpdate = list.onlyKey === undefined ? undefined : host.rights.mayWrite('update', list.onlyKey);
    const opening =
      host.offers('update') && mayUpdate !== false ? 'update' : !!host.rights.known && host.offers('read') && 'read';
    const open = (): unknown => opening && editor.open(opening, list.onlyKey!);
    const chooseExport = ({ currentTarget }: Event): void => void this.#openExportMenu(currentTarget as HTMLElement);
    const canOpen = !isShutOut && mayUpdate !== undefined;
    const canUseSelection = !isShutOut && list.selectedCount !== 0 && !activity.isBusy;
    const canDelete = canUseSelection && host.allowsSelected('delete');
    const canSelect = list.grid.selectionMode !== 'none';
    const offersDuplicate = canSelect && host.element.duplicable && host.offers('add');
    const offersBulkEdit = canSelect && host.element.bulkEdit && host.offers('update');
    const canBulkEdit = canUseSelection && !!records.model;
    const isCrowded = offersBulkEdit || host.history.isOffered || !!host.element.actions?.length;
    const duplicate = (): unknown => editor.open('add', list.onlyKey!);
    return html`<div class="toolbar ${isCrowded ? 'crowded' : ''}" part="toolbar">
      ${host.offers('add') ? this.#button('add', plusIcon(), canAdd, () => editor.open('add', {}), 'primary') : nothing}
      ${canSelect && opening === 'update' ? this.#button('edit', editIcon(), canOpen, open) : nothing}
      ${canSelect && opening === 'read' ? this.#button('view', eyeIcon(), canOpen, open) : nothing}
      ${offersBulkEdit ? this.#button('bulkEdit', bulkEditIcon(), canBulkEdit, () => host.selectionWork.bulkEdit()) : nothing}
      ${offersDuplicate ? this.#button('duplicate', copyIcon(), canAdd && canOpen, duplicate) : nothing}
      ${canSelect && host.offers('delete') ? this.#button('delete', trashIcon(), canDelete, () => host.deletion.request()) : nothing}
      ${canSelect ? host.selectionWork.renderActions() : nothing}
      <slot name="toolbar"></slot>
      <span class="count muted" part="count">${isIdle ? '' : this.#count()}</span>
      ${host.element.noSearch || !canSearch(records.source) ? nothing : this.#searchBox(isIdle)}
      <div class="tools">
        ${this.#button('refresh', refreshIcon(), !isIdle, () => list.grid.refresh(), 'quiet tool')}
        ${host.history.isOffered ? this.#button('deletedRecords', historyIcon(), canUse, () => host.history.showDeleted(), 'quiet tool') : nothing}
        ${
          host.element.importable && host.offers('add')
            ? this.#button('import', uploadIcon(), canAdd, () => importFromFile(host, undefined, true), 'quiet tool')
            : nothing
        }
        ${host.element.noExport ? nothing : this.#button('export', downloadIcon(), canUse && !activity.isBusy, chooseExport, 'quiet tool')}
      </div>
    </div>`;
  }

  #button(
    name: CrudCaption,
    picture: TemplateResult,
    isOn: boolean,
    action: (event: Event) => unknown,
    kind = '',
  ): TemplateResult {
    const text = this.#host.caption(name);
    return html`<button
      class="button ${kind}"
      part="button ${name.replace(/[A-Z]/g, '-$&').toLowerCase()}-button"
      title=${text}
      aria-haspopup=${name === 'export' ? 'menu' : nothing}
      ?disabled=${!isOn}
      @click=${action}
    >
      ${picture}<span class="text">${text}</span>
    </button>`;
  }

  #count(): string {
    const host = this.#host;
    const { grid, selectedCount = 0 } = host.list;
    if (selectedCount > 1) return host.caption('selected', { count: selectedCount });
    // The count under a slotted grid's filter row is out of our styles' reach.
    if (grid.slot && grid.filterRow && host.list.isFlat) return '';
    if (grid.rowCount === 0 && !grid.rowCountExact) return '';
    return host.caption(grid.rowCountExact ? 'rows' : 'rowsSoFar', { count: grid.rowCount });
  }

  #searchBox(isIdle: boolean): TemplateResult {
    const host = this.#host;
    const apply = (input: HTMLInputElement): void => {
      clearTimeout(this.#timer);
      host.element.search = input.value;
    };
    const typed = ({ target }: Event): void => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => apply(target as HTMLInputElement), SEARCH_DELAY_MS);
    };
    const keyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      apply(event.target as HTMLInputElement);
    };
    const text = host.caption('search');
    return html`<label class="search" part="search">
      ${searchIcon()}
      <input
        type="search"
        aria-label=${text}
        placeholder=${text}
        .value=${host.element.search ?? ''}
        ?disabled=${isIdle}
        @input=${typed}
        @keydown=${keyDown}
      />
    </label>`;
  }

  async #openExportMenu(button: HTMLElement): Promise<void> {
    const host = this.#host;
    try {
      const { openMenuUnder } = menus.current ?? (await menus.load());
      openMenuUnder(button, host.caption('export'), () => exportChoices(host));
    } catch (error) {
      const text = (): string => host.caption('exportFailed', { reason: reasonOf(host, error) });
      host.activity.report(text, () => this.#openExportMenu(button));
    }
  }
}
