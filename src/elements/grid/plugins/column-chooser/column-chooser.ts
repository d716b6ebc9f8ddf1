import { html } from 'lit';
import { icon } from '../../../../core/icons.js';
import type { MenuItem } from '../../../context-menu/index.js';
import type { Column } from '../../columns/column.js';
import type { GridColumn } from '../../columns/options.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { columnToggles } from '../../shared/column-toggles.js';
import { messages } from '../../shared/messages.js';
import '../../../context-menu/index.js';

const CHOOSER_COLUMN = { key: 'x-chooser', width: 36, frozen: 'end', align: 'center' } satisfies GridColumn;

/** A button at the end of the header, with a menu in which columns and groups are hidden and shown. */
class ColumnChooser implements BuiltInHooks {
  readonly columns = [CHOOSER_COLUMN];

  readonly #grid: BuiltInContext;
  #isOpen = false;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  headerExtras({ key }: Column): unknown {
    if (key !== CHOOSER_COLUMN.key) return undefined;
    return html`<button
      class="button icon-only"
      part="button"
      tabindex="-1"
      aria-haspopup="menu"
      aria-expanded=${this.#isOpen ? 'true' : 'false'}
      aria-label=${this.#grid.t(messages.chooseColumns)}
      @click=${this.#open}
    >
      ${icon('M2.5 3h11v10h-11zM6.2 3v10M9.8 3v10')}
    </button>`;
  }

  below(): unknown {
    return html`<x-context-menu
      class="chooser"
      .items=${this.#items}
      @x-open=${this.#toggled}
      @x-close=${this.#toggled}
    ></x-context-menu>`;
  }

  readonly #open = (event: MouseEvent): void => {
    const menu = this.#grid.element.shadowRoot!.querySelector<HTMLElementTagNameMap['x-context-menu']>('.chooser')!;
    menu.open({ anchor: event.currentTarget as HTMLElement, event });
  };

  readonly #toggled = (event: Event): void => {
    this.#isOpen = event.type === 'x-open';
    this.#grid.requestUpdate();
  };

  readonly #items = (): MenuItem[] => columnToggles(this.#grid);
}

export const plugin: BuiltInPlugin = (grid) => new ColumnChooser(grid);
