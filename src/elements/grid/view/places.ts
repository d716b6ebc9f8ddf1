import { hasTag, isElement } from '../../../core/windows.js';
import type { Band, Place, Section, View } from '../contract/view.js';
import { spanAt } from './bands.js';

/** What has been drawn. */
interface Drawn extends Pick<View, 'elements' | 'layout' | 'rows' | 'rowAt'> {
  readonly bands: Record<'header' | 'footer', readonly Band[]>;
}

const CONTROLS = 'a[href], button, input, select, textarea, summary, [contenteditable], [tabindex]:not(.cell)';

export function placeOf(view: Drawn, event: Event): Place | undefined {
  if (!view.elements) return undefined;
  const { head, body, foot } = view.elements;
  const path = event.composedPath().filter(isElement);
  const sectionAt = path.findIndex((element) => element === head || element === body || element === foot);
  const element = path[sectionAt - 2] as HTMLElement | undefined;
  const column = element?.matches('.cell') && view.layout.columns[Number(element.ariaColIndex) - 1];
  if (!element || !column) return undefined;
  const inControl = path.slice(0, sectionAt - 2).some((inner) => inner.matches(`${CONTROLS}, label, [popover]`));
  if (path[sectionAt] === body) {
    const rowView = view.rows.find((each) => each.element === element.parentElement);
    return rowView && { section: 'body', index: rowView.index, row: rowView.row, column, element, inControl };
  }
  const section = path[sectionAt] === head ? 'header' : 'footer';
  const index = [...path[sectionAt].children].indexOf(element.parentElement!);
  return { section, index, band: view.bands[section][index], column, element, inControl };
}

export function cellAt(
  view: Drawn,
  section: Section,
  index: number,
  columnKey: string | undefined,
): HTMLElement | undefined {
  const column = view.layout.indexOf(columnKey);
  if (!view.elements || column < 0) return undefined;
  if (section === 'body') return view.rowAt(index)?.cells.find((cell) => cell.column.key === columnKey)?.element;
  const [first] = spanAt(view.bands[section][index], view.layout, column);
  const row = view.elements[section === 'header' ? 'head' : 'foot'].children[index];
  return row?.querySelector<HTMLElement>(`:scope > [aria-colindex="${first + 1}"]`) ?? undefined;
}

/** What can take the focus within an element, through slots and open shadow roots, in order. */
export function controlsIn(parent: Element): HTMLElement[] {
  const children = hasTag(parent, 'slot')
    ? parent.assignedElements({ flatten: true })
    : (parent.shadowRoot ?? parent).children;
  return [...children].flatMap((child) => {
    if (!child.matches(CONTROLS)) return controlsIn(child);
    return child.matches(':not(:disabled)') && child.checkVisibility() ? [child as HTMLElement] : [];
  });
}
