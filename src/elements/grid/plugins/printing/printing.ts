import { css } from 'lit';
import { CrosshatchError } from '../../../../base/errors.js';
import type { PrintingApi } from '../../contract/apis.js';
import type { BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { isPrintingAlone, printAlone } from './print-alone.js';
import { PrintoutWriter, type PrintHost, type Printout } from './printout.js';
import { fetchRows, limitOf, rowsAtHand } from './read-rows.js';
import { drawPrintout, tableStyles } from './table.js';

const styles = css`
  ${tableStyles}

  .paper {
    display: none;
  }

  @media print {
    /* The page has sized the grid for a screen. */
    :host(:state(printing)) {
      display: block !important;
      height: auto !important;
      min-height: 0 !important;
      max-height: none !important;
      max-width: 100% !important;
      overflow: visible !important;
      border: 0 !important;
    }

    :host(:state(printing)) > .stage {
      display: contents !important;
    }

    :host(:state(printing)) :is(.stage > *, .stage ~ *) {
      display: none !important;
    }

    :host(:state(printing)) .stage > .paper {
      display: block !important;
    }
  }
`;

/** Prints the rows as a table: alone for `print()`, and in the grid's place when the browser prints the page. */
class Printing implements BuiltInHooks, PrintingApi {
  readonly styles = styles;

  readonly #grid: PrintHost;
  readonly #paper = Object.assign(document.createElement('div'), { className: 'paper' });

  constructor(grid: PrintHost) {
    this.#grid = grid;
  }

  below(): HTMLElement {
    return this.#paper;
  }

  async print(signal?: AbortSignal): Promise<void> {
    const grid = this.#grid;
    const { element } = grid;
    const limit = limitOf(grid);
    if (!element.isConnected) throw new CrosshatchError('invalid', 'A grid must be in a page to be printed.');
    let printout: Printout;
    let question: unknown;
    // Rows of one query must not be printed over the totals of the next.
    do {
      await element.whenSettled();
      question = JSON.stringify(element.query);
      printout = await new PrintoutWriter(grid).write(await fetchRows(grid, limit, signal), limit, signal);
    } while (question !== JSON.stringify(element.query));
    signal?.throwIfAborted();
    printout.title ||= element.labelKey ? grid.t(element.labelKey) : element.label;
    printAlone(element, this.#draw(printout));
  }

  showPrintout(): void {
    const grid = this.#grid;
    const { element } = grid;
    if (isPrintingAlone(element.ownerDocument) || !element.checkVisibility()) return;
    const limit = limitOf(grid);
    this.#paper.replaceChildren(this.#draw(new PrintoutWriter(grid).writeNow(rowsAtHand(grid, limit), limit)));
    grid.internals.states.add('printing');
  }

  hidePrintout(): void {
    this.#paper.replaceChildren();
    this.#grid.internals.states.delete('printing');
  }

  #draw(printout: Printout): HTMLElement {
    const { element, locale } = this.#grid;
    const { fontFamily, direction } = getComputedStyle(element);
    return Object.assign(drawPrintout(printout, fontFamily), { lang: locale, dir: direction });
  }
}

export const plugin: BuiltInPlugin = (grid) => new Printing(grid);
