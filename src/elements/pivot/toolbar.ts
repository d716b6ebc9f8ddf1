import { html, nothing, type TemplateResult } from 'lit';
import { toError } from '../../base/errors.js';
import type { CrosshatchElement } from '../../core/element.js';
import { downloadIcon, icon } from '../../core/icons.js';
import type { Cube } from '../../data/pivot/cube.js';
import { describeError } from '../../i18n/describe-error.js';
import { dateFormat } from '../../i18n/formats.js';
import { download } from '../../transfer/download.js';
import type { ExportFormat } from '../../transfer/export.js';
import { openMenuUnder } from '../context-menu/button-menu.js';
import { renderFailure } from './failure.js';
import { messages } from './messages.js';
import type { PivotProperties } from './properties.js';

interface ToolbarHost {
  readonly element: CrosshatchElement & PivotProperties;
  readonly label: string;
  export(format: ExportFormat): Promise<Blob>;
}

const panelIcon = (): TemplateResult => icon('M2.5 3h11v10h-11zM9.5 3v10', true);

const clockIcon = (): TemplateResult => icon('M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 1 0 0-11M8 5v3l2 1.5');

/** Users in two zones get other figures for the same period of instants, so the zone is named. */
function renderTimeZone({ rows, columns, timeZone }: Cube, locale: string): unknown {
  const matters = [...rows.dimensions, ...columns.dimensions].some(({ type, by }) => type === 'datetime' && by);
  if (!matters) return nothing;
  const parts = dateFormat(locale, {
    timeZone,
    timeZoneName: timeZone === 'UTC' ? 'short' : 'longGeneric',
  }).formatToParts();
  const name = parts.find(({ type }) => type === 'timeZoneName')?.value;
  return html`<span class="time-zone">${clockIcon()}<span>${name}</span></span>`;
}

/** The bar with the named views, the export and the panel's switch. */
export class Toolbar {
  readonly #host: ToolbarHost;
  #exportError?: Error;

  constructor(host: ToolbarHost) {
    this.#host = host;
  }

  render(views: unknown, canExport: boolean, cube: Cube | undefined): TemplateResult {
    const { element } = this.#host;
    const { t } = element;
    const togglePanel = (): void => {
      element.panelHidden = !element.panelHidden;
    };
    return html`<div class="toolbar" part="toolbar">
      ${views}${cube && renderTimeZone(cube, element.locale)}
      <div class="actions">
        <button
          class="button quiet"
          part="button"
          aria-haspopup="menu"
          ?disabled=${!canExport}
          @click=${this.#offerExport}
        >
          ${downloadIcon()}<span>${t(messages.export)}</span>
        </button>
        <button class="button quiet" part="button" aria-expanded=${!element.panelHidden} @click=${togglePanel}>
          ${panelIcon()}<span>${t(messages.fields)}</span>
        </button>
      </div>
    </div>`;
  }

  renderFailure(): unknown {
    if (!this.#exportError) return nothing;
    const heading = this.#host.element.t(messages.exportFailed, { reason: '' });
    return renderFailure({ heading, reason: describeError(this.#exportError, this.#host.element.locale) });
  }

  readonly #offerExport = ({ currentTarget }: Event): void => {
    const { t } = this.#host.element;
    openMenuUnder(currentTarget as HTMLElement, t(messages.export), () => [
      { label: t(messages.exportCsv), action: () => void this.#save('csv') },
      { label: t(messages.exportXlsx), action: () => void this.#save('xlsx') },
    ]);
  };

  async #save(format: ExportFormat): Promise<void> {
    const host = this.#host;
    this.#exportError = undefined;
    try {
      await download(await host.export(format), { name: `${host.label}.${format}` });
    } catch (error) {
      this.#exportError = toError(error);
    }
    host.element.requestUpdate();
  }
}
