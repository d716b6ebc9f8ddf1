import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import { tagOf, withPrefixes } from '../../core/define.js';
import { toAlignment, toRatios, type LayoutAlignment } from './appearance.js';
import { formatArea, toArea, type LayoutArea } from './area.js';
import { CellGrid } from './cell-grid.js';

/** A child in a stored layout. It is known by its `id`, or without one, by its turn among the children without. */
interface StoredLayoutChild {
  id?: string;
  area: LayoutArea;
  align: LayoutAlignment;
}

/** A grid layout as plain JSON. */
export interface StoredLayout {
  version: 1;
  columns: number;
  rows: number;
  columnExpand: number[];
  rowExpand: number[];
  spacing: boolean;
  margin: boolean | string;
  collapseEmpty: boolean;
  stackBelow: number;
  defaultAlign: LayoutAlignment;
  children: StoredLayoutChild[];
}

type Settings = Omit<StoredLayout, 'version' | 'columns' | 'rows' | 'children'>;

/** What is stored of a layout element. */
interface Storable extends Element {
  readonly state: StoredLayout;
  areaOf(child: Element): LayoutArea | undefined;
  alignmentOf(child: Element): LayoutAlignment | undefined;
}

/** Checks settings and copies them, from an element or from JSON. */
export function settingsOf(source: Partial<Settings>): Settings {
  return {
    columnExpand: toRatios(source.columnExpand),
    rowExpand: toRatios(source.rowExpand),
    spacing: !!source.spacing,
    margin: typeof source.margin === 'string' ? source.margin || true : !!source.margin,
    collapseEmpty: !!source.collapseEmpty,
    stackBelow: (typeof source.stackBelow !== 'object' && Number(source.stackBelow)) || 0,
    defaultAlign: toAlignment(source.defaultAlign ?? 'top left'),
  };
}

/** Works out what a stored layout means for these children, and throws before anything has changed if it is faulty. */
export function readLayout(
  stored: StoredLayout,
  children: Element[],
): { grid: CellGrid<Element>; settings: Settings; alignments: Map<Element, LayoutAlignment> } {
  if (!isRecord(stored) || !Array.isArray(stored.children) || !stored.children.every(isRecord)) {
    throw new CrosshatchError('invalid', `A stored layout is what "state" gave, with its "children"; this is not.`);
  }
  if (stored.version !== 1) {
    throw new CrosshatchError(
      'unsupported',
      `Only version 1 of a layout can be read, not ${describeValue(stored.version)}.`,
    );
  }
  const settings = settingsOf(stored);
  const grid = Object.assign(new CellGrid<Element>(), { columns: stored.columns, rows: stored.rows });
  const alignments = new Map<Element, LayoutAlignment>();
  for (const { id, area, align } of stored.children) {
    const child = children.find((each) => each.id === (id ?? '') && !alignments.has(each));
    if (!child) continue;
    grid.place(child, toArea(area));
    alignments.set(child, toAlignment(align ?? settings.defaultAlign));
  }
  grid.cursor = { column: 0, row: grid.rows };
  for (const child of children) if (!alignments.has(child)) grid.flow(child);
  return { grid, settings, alignments };
}

function writeAttributes(layout: Storable, copy: Element): void {
  const stored = layout.state;
  const attributes = {
    columns: stored.columns,
    rows: stored.rows,
    'column-expand': stored.columnExpand.join(' '),
    'row-expand': stored.rowExpand.join(' '),
    spacing: stored.spacing,
    margin: stored.margin,
    'collapse-empty': stored.collapseEmpty,
    'stack-below': stored.stackBelow,
    'default-align': stored.defaultAlign,
  };
  for (const [name, value] of Object.entries(attributes)) {
    if (value) copy.setAttribute(name, value === true ? '' : String(value));
    else copy.removeAttribute(name);
  }
  [...layout.children].forEach((child, index) => {
    const area = layout.areaOf(child);
    if (!area) return;
    copy.children[index].setAttribute('data-area', formatArea(area));
    copy.children[index].setAttribute('data-align', layout.alignmentOf(child)!);
  });
}

/** The markup of a layout and of the layouts inside it, with all that code and gestures have changed. */
export function writeMarkup(layout: Storable): string {
  // In a document of its own the copy loads no images and makes no custom elements.
  const copy = document.implementation.createHTMLDocument().importNode<Element>(layout, true);
  const layoutsIn = (root: Element): Element[] => [root, ...root.querySelectorAll(withPrefixes(tagOf(layout)))];
  const copies = layoutsIn(copy);
  layoutsIn(layout).forEach((each, index) => writeAttributes(each as Storable, copies[index]));
  return copy.outerHTML;
}
