import { css, type ReactiveController } from 'lit';
import { windowOf } from '../../../../core/windows.js';
import type { StandbyApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { messages } from '../../messages.js';

const SIGNS_OF_USER = ['pointermove', 'pointerdown', 'keydown', 'focusin'];

const styles = css`
  .unprinted {
    padding: 4px var(--_padding);
  }

  .unprinted:empty {
    display: none;
  }
`;

/**
 * Listens to the window for plugins that cannot be fetched at the moment when they are needed. A browser that prints
 * waits for nothing, so they are loaded at the first sign of a user.
 */
class Standby implements BuiltInHooks, StandbyApi, ReactiveController {
  readonly styles = styles;
  hasUser = false;

  readonly #grid: BuiltInContext<'printing'>;
  #notice?: HTMLElement;
  #connection?: AbortController;

  constructor(grid: BuiltInContext<'printing'>) {
    this.#grid = grid;
    grid.element.addController(this);
  }

  hostConnected(): void {
    const view = windowOf(this.#grid.element);
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    for (const type of SIGNS_OF_USER) view.addEventListener(type, this.#wake, { signal, capture: true, once: true });
    view.addEventListener('beforeprint', this.#beforePrint, { signal });
    view.addEventListener('afterprint', this.#afterPrint, { signal });
  }

  hostDisconnected(): void {
    this.#connection?.abort();
  }

  below(): HTMLElement {
    this.#notice ??= Object.assign(document.createElement('div'), { className: 'unprinted' });
    return this.#notice;
  }

  readonly #wake = (): void => {
    if (!this.hasUser) this.#grid.requestUpdate();
    this.hasUser = true;
  };

  readonly #beforePrint = (): void => {
    const grid = this.#grid;
    const printing = grid.use('printing');
    if (printing) return printing.showPrintout();
    const { top, viewHeight, heights } = grid.view.scroll;
    const count = grid.results.rows.count - (heights.indexAt(top + viewHeight) - heights.indexAt(top));
    if (count > 0) this.below().textContent = `${grid.t(messages.unprinted)} ${count.toLocaleString(grid.locale)}`;
    // On paper, what gave the grid its height may be gone.
    const scroller = grid.view.elements?.scroller;
    scroller?.style.setProperty('min-height', `${scroller.offsetHeight}px`);
    this.#wake();
  };

  readonly #afterPrint = (): void => {
    this.below().textContent = '';
    this.#grid.view.elements?.scroller.style.removeProperty('min-height');
    this.#grid.use('printing')?.hidePrintout();
  };
}

export const plugin: BuiltInPlugin = (grid) => new Standby(grid);
