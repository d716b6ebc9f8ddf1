import type { Place, Section } from '../contract/hooks.js';
import { spanAt } from './bands.js';
import type { Viewport } from './viewport.js';

const CONTROLS = 'a[href], button, input, select, textarea, summary, [contenteditable], [tabindex]:not(.cell)';

/** The cell of this grid where an event happened. A cell of a grid nested in it does not count. */
export function placeOf(view: Viewport, event: Event): Place | undefined {
  if (!view.elements) return undefined;
  const { head, body, foot } = view.elements;
  const path = event.composedPath().filter((target) => target instanceof Element);
  const sectionAt = path.findIndex((element) => element === head || element === body || element === foot);
  const element = path[sectionAt - 2] as HTMLElement | undefined;
  const column = element?.matches('.cell') && view.layout.columns[Number(element.ariaColIndex) - 1];
  if (!element || !column) return undefined;
  const inControl = path.slice(0, sectionAt - 2).some((inner) => inner.matches(`${CONTROLS}, label, [popover]`));
  if (path[sectionAt] === body) {
    const rowView = view.body.views.find((each) => each.element === element.parentElement);
    return rowView && { section: 'body', index: rowView.index, row: rowView.row, column, element, inControl };
  }
  const section = path[sectionAt] === head ? 'header' : 'footer';
  const index = [...path[sectionAt].children].indexOf(element.parentElement!);
  return { section, index, band: view.bands[section][index], column, element, inControl };
}

/** The element of a cell, if it is drawn. */
export function cellAt(
  view: Viewport,
  section: Section,
  index: number,
  columnKey: string | undefined,
): HTMLElement | undefined {
  const column = view.layout.indexOf(columnKey);
  if (!view.elements || column < 0) return undefined;
  if (section === 'body') return view.body.viewAt(index)?.cells.find(({ id }) => id === columnKey)?.element;
  const [first] = spanAt(view.bands[section][index], view.layout, column);
  const row = view.elements[section === 'header' ? 'head' : 'foot'].children[index];
  return row?.querySelector<HTMLElement>(`:scope > [aria-colindex="${first + 1}"]`) ?? undefined;
}

/** What can take the focus within an element, through slots and open shadow roots, in order. */
export function controlsIn(parent: Element): HTMLElement[] {
  const children =
    parent instanceof HTMLSlotElement
      ? parent.assignedElements({ flatten: true })
      : (parent.shadowRoot ?? parent).children;
  return [...children].flatMap((child) => {
    if (!child.matches(CONTROLS)) return controlsIn(child);
    return child.matches(':not(:disabled)') && child.checkVisibility() ? [child as HTMLElement] : [];
  });
}
