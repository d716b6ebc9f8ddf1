import { css } from 'lit';
import { addStyles } from '../../../../core/style-sheets.js';
import { windowOf } from '../../../../core/windows.js';
import { tableStyles } from './table.js';

const MARK = 'data-x-printout';

const PAGE_RULES = `@media print {
  html, body { all: revert !important; margin: 0 !important; color-scheme: light !important }
  body { font-size: 0 !important }
  body > :not([${MARK}]), body::before, body::after { display: none !important }
}`;

const holderStyles = css`
  :host {
    all: initial !important;
    display: none !important;
  }

  @media print {
    :host {
      display: block !important;
    }
  }
`;

/** For each page that is showing a printout in place of itself, what ends that. */
const printing = new WeakMap<Document, AbortController>();

export const isPrintingAlone = (page: Document): boolean => printing.has(page);

/** Opens the print dialog of the window that `near` is in, with `sheet` in place of its page. */
export function printAlone(near: Element, sheet: HTMLElement): void {
  const view = windowOf(near);
  const page = view.document;
  printing.get(page)?.abort();

  const holder = page.createElement('div');
  holder.toggleAttribute(MARK, true);
  holder.attachShadow({ mode: 'open' }).append(sheet);
  addStyles(holder, [holderStyles, tableStyles]);
  page.body.append(holder);
  const rules = new view.CSSStyleSheet();
  rules.replaceSync(PAGE_RULES);
  page.adoptedStyleSheets.push(rules);

  const job = new AbortController();
  printing.set(page, job);
  job.signal.onabort = () => {
    printing.delete(page);
    holder.remove();
    page.adoptedStyleSheets = page.adoptedStyleSheets.filter((other) => other !== rules);
  };
  // Some browsers return from `print()` before they print, and one that refuses to print says nothing.
  for (const type of ['afterprint', 'pointerdown', 'keydown'])
    view.addEventListener(type, () => job.abort(), { capture: true, signal: job.signal });
  view.print();
}
