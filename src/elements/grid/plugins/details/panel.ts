import { toError } from '../../../../base/errors.js';
import { isSameList } from '../../../../base/values.js';
import { Outlet, type Renderer } from '../../../../core/renderer.js';
import { t } from '../../../../i18n/translate.js';
import { messages } from '../../messages.js';

/** The details of one record. It follows the record from row to row, so what it holds keeps its state. */
export class Panel {
  readonly element = Object.assign(document.createElement('div'), {
    className: 'details',
    role: 'gridcell',
    tabIndex: 0,
  });

  readonly #outlet: Outlet;
  /** What the renderer's output was made from. */
  #causes: unknown[] = [];

  constructor(host: Element) {
    this.#outlet = new Outlet(host, this.element);
  }

  /** Chromium loses `:focus-within` on a slot that was moved, so this goes by the active element. */
  get hasFocus(): boolean {
    const holdsFocus = (node?: Element): boolean =>
      !!node?.contains((node.getRootNode() as Document).activeElement ?? null);
    return holdsFocus(this.element) || holdsFocus(this.#outlet.holder);
  }

  /** Calls the renderer, unless nothing that it could depend on has changed. */
  render(renderer: Renderer<[unknown]>, item: unknown, locale: string, revision: unknown): void {
    const causes = [renderer, item, locale, revision];
    if (isSameList(causes, this.#causes)) return;
    this.#causes = causes;
    this.element.part.value = 'details';
    try {
      this.#outlet.render(renderer, item);
    } catch (error) {
      console.error('<x-grid> could not draw the details of a row.', toError(error));
      this.#outlet.show(t(messages.cellFailed, undefined, locale));
      this.element.part.add('failed-cell');
    }
  }

  release(): void {
    this.#outlet.clear();
    this.element.remove();
  }
}
