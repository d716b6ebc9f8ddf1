import { clamp } from '../../base/values.js';
import { deepActiveElement } from '../../core/composed-tree.js';
import type { CrosshatchElement } from '../../core/element.js';
import { isKeyEvent, windowOf } from '../../core/windows.js';
import { attachSource, attachTarget } from '../../dnd/attach.js';
import type { DragOffer, DragPosition } from '../../dnd/contract.js';
import { describeLiftKeys, isLiftKey, nameOf, tabStopOf } from '../../dnd/keyboard-access.js';
import { messages } from '../../dnd/messages.js';
import { formRow } from '../../dnd/mirrored-rows.js';
import type { SortableMove } from '../../dnd/sortable-loader.js';

/** What sorting by keys needs from a list. */
interface SortableList extends CrosshatchElement {
  readonly items: HTMLElement[];
  readonly group?: string;
  readonly handle?: string;
  readonly label?: string;
  readonly labelKey?: string;
  readonly disabled: boolean;
  /** The line that shows where the item would go. */
  readonly marker: HTMLElement;
  receive(move: SortableMove): void;
}

const lists = new WeakSet<Element>();

/** SortableJS hears only the window that loaded it. Elsewhere a pointer drags as the keys do, with a line. */
export const isInOtherWindow = (list: Element): boolean => list.ownerDocument !== document;

function isHorizontal(list: SortableList): boolean {
  const { items } = list;
  if (items.length > 1) return formRow(items);
  const { display, flexDirection } = getComputedStyle(list);
  return display.includes('flex') && flexDirection.startsWith('row');
}

const neighbourAt = (list: SortableList, others: HTMLElement[], index: number): Element =>
  others.at(index) ?? others.at(-1) ?? list;

/** The position on the pointer's side of the nearest item. */
function indexAt(list: SortableList, others: HTMLElement[], { clientX, clientY }: DragPosition): number {
  const boxes = others.map((other) => other.getBoundingClientRect());
  const distances = boxes.map(({ left, right, top, bottom }) =>
    Math.hypot(clientX - clamp(clientX, left, right), clientY - clamp(clientY, top, bottom)),
  );
  const nearest = distances.indexOf(Math.min(...distances));
  if (nearest < 0) return 0;
  const { x, y, width, height } = boxes[nearest];
  const isPast = isHorizontal(list) ? clientX > x + width / 2 !== list.matches(':dir(rtl)') : clientY > y + height / 2;
  return nearest + Number(isPast);
}

/** The line before the item at `index`, or after the last one. */
function gapAt(list: SortableList, others: HTMLElement[], index: number): DOMRect {
  const { left, right, top, bottom, width, height } = neighbourAt(list, others, index).getBoundingClientRect();
  const isAfter = index > 0 && index === others.length;
  if (!isHorizontal(list)) return new DOMRect(left, (isAfter ? bottom : top) - 1, width, 2);
  return new DOMRect((isAfter === list.matches(':dir(rtl)') ? left : right) - 1, top, 2, height);
}

/** Moving an item drops the focus, and so may a framework that draws it anew. */
function keepFocus(list: SortableList, index: number): void {
  const restore = (): void => {
    const item = list.items.at(index);
    const page = list.ownerDocument;
    if (item && deepActiveElement(page) === page.body) tabStopOf(item, list.handle).focus();
  };
  restore();
  windowOf(list).requestAnimationFrame(restore);
}

/** Lets keys, and in another window pointers, move the items of a list. A place is the position that the item would have. */
export function sortByKeys(list: SortableList): void {
  lists.add(list);
  const itemOn = (path: EventTarget[]): HTMLElement | undefined =>
    list.disabled ? undefined : list.items.find((item) => path.includes(item));
  const othersThan = ({ data }: DragOffer): HTMLElement[] => list.items.filter((item) => item !== data);
  const oldIndexOf = ({ source, data }: DragOffer): number =>
    (source as SortableList).items.indexOf(data as HTMLElement);

  list.addEventListener('focusin', (event) => {
    const item = itemOn(event.composedPath());
    if (item) describeLiftKeys(event, item, list.handle);
  });

  attachSource(list, {
    grip(event, path) {
      const item = itemOn(path);
      const { handle } = list;
      const onHandle = !!handle && path.some((at) => item?.contains(at) && at.matches(handle));
      const isPointerGrip = isInOtherWindow(list) && (onHandle || !handle);
      if (!item || !(isKeyEvent(event) ? isLiftKey(event, item, path, handle) : isPointerGrip)) return undefined;
      const reaches = (other: Element): boolean =>
        other === list || (lists.has(other) && !!list.group && (other as SortableList).group === list.group);
      return {
        element: item,
        onHandle,
        lift: () => ({ label: nameOf(item), data: item, effectAllowed: 'move', reaches }),
      };
    },
    started: ({ data }) => (data as Element).classList.add('x-sort-placeholder'),
    ended: ({ data }) => (data as Element).classList.remove('x-sort-placeholder'),
  });

  attachTarget<number>(list, {
    placeAt: (position, offer) => (lists.has(offer.source!) ? indexAt(list, othersThan(offer), position) : undefined),
    walk: {
      isHorizontal: () => isHorizontal(list),
      first: (offer) => (lists.has(offer.source!) ? Math.min(oldIndexOf(offer), othersThan(offer).length) : undefined),
      step(from, by, offer) {
        const to = clamp(from + by, 0, othersThan(offer).length);
        return to === from ? undefined : to;
      },
    },
    accepts: (offer) => !list.disabled && oldIndexOf(offer) >= 0,
    describe(index, offer) {
      const position = list.t(messages.position, { position: index + 1, count: othersThan(offer).length + 1 });
      const name = nameOf(list, { labelKey: list.labelKey, label: list.label ?? list.ariaLabel ?? '' });
      return name ? `${name}, ${position}` : position;
    },
    reveal(index, offer) {
      const others = othersThan(offer);
      neighbourAt(list, others, index).scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
      return gapAt(list, others, index);
    },
    hover(index, _, offer) {
      const { left, top, width, height } = gapAt(list, othersThan(offer), index);
      list.marker.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
      list.marker.togglePopover(true);
    },
    leave: () => list.marker.isConnected && list.marker.togglePopover(false),
    drop(detail, newIndex) {
      const move = {
        item: detail.data as HTMLElement,
        from: detail.source as HTMLElement,
        to: list,
        oldIndex: oldIndexOf(detail),
        newIndex,
      };
      if (move.from === list && move.oldIndex === newIndex) return;
      list.receive(move);
      if (detail.input === 'keyboard') keepFocus(list, newIndex);
    },
  });
}
