import { ancestorsOf, deepActiveElement } from '../../core/composed-tree.js';
import { suppressClick } from '../../core/pointer-drag.js';
import { isElement, isMouseEvent, windowOf } from '../../core/windows.js';
import type { MenuContext } from './menu-items.js';

export interface MenuOpenOptions {
  /** The element to open under. */
  anchor?: Element;
  /** The point of the viewport to open at. */
  x?: number;
  y?: number;
  /** The gesture that asks for the menu, while it is being dispatched. It gives the context, and else the place. */
  event?: Event;
  /** Members to add to the context. */
  context?: object;
}

/** One showing of a menu: where it is, and what it is about. */
export interface Opening {
  context: MenuContext;
  atPointer: boolean;
  /** The element whose click opened the menu, or may have. */
  opener?: Element;
  /** What the menu hangs from. */
  box(): DOMRect;
}

type ContextProvider = Element & { contextAt?(event: Event): object | null | undefined };

/** A click made by a key, and the menu key's own `contextmenu`, have no pointer behind them. */
function pointOf(event?: Event): { x?: number; y?: number } {
  const byPointer = isMouseEvent(event) && (event.detail > 0 || event.button === 2 || event.ctrlKey);
  return byPointer ? { x: event.clientX, y: event.clientY } : {};
}

/** The outermost within what the menu serves, or else the nearest around it. A grid's menu so skips a nested grid. */
function providerOn(path: ContextProvider[], served: Element | null): ContextProvider | undefined {
  const provides = (element: ContextProvider): boolean => typeof element.contextAt === 'function';
  return path.slice(0, path.indexOf(served!) + 1).findLast(provides) ?? path.find(provides);
}

export function describeOpening(options: MenuOpenOptions, served: Element | null, fallbackAnchor: Element): Opening {
  const { event, anchor } = options;
  const path = (event?.composedPath() ?? []).filter((at): at is ContextProvider => isElement(at));
  const target = path.at(0) ?? anchor;
  const provided = event && providerOn(path, served)?.contextAt?.(event);
  const { x, y = 0 } = anchor || options.x !== undefined ? options : pointOf(event);
  const button = ancestorsOf(target).find((element) => element.matches('button, [role=button]'));
  // A click on a button hangs the menu from it, as a menu button's does.
  const under =
    anchor ??
    (event?.type === 'click' ? button : undefined) ??
    (x === undefined ? (target ?? fallbackAnchor) : undefined);
  let box = new DOMRect(x, y);
  return {
    context: { target, event, ...provided, ...options.context },
    atPointer: pointOf(event).x !== undefined,
    opener: anchor ?? (event?.type === 'click' ? (button ?? target) : undefined),
    // An anchor may be redrawn while the menu is open; the menu then stays where it was.
    box() {
      if (under?.getClientRects().length) box = under.getBoundingClientRect();
      return box;
    },
  };
}

/** Where the focus goes back to. WebKit does not focus what a right click lands on, as other browsers do. */
export function focusBefore({ atPointer, context }: Opening): HTMLElement | null {
  const active = deepActiveElement(context.target?.ownerDocument);
  const pressed = atPointer ? ancestorsOf(context.target) : [];
  const focusable = pressed.find((element) => element === active || element.hasAttribute('tabindex'));
  return (focusable as HTMLElement | undefined) ?? active;
}

function covers(element: Element, { clientX, clientY }: MouseEvent): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
}

/**
 * Calls `dismiss` on a press or a turn of the wheel outside the panels. A popover's own light dismiss would take the
 * release of the opening right click for one.
 */
export function watchOutside(
  panels: () => Element[],
  { opener }: Opening,
  dismiss: () => void,
  signal: AbortSignal,
): void {
  const view = windowOf(panels()[0]);
  const check = (event: MouseEvent): void => {
    if (panels().some((panel) => covers(panel, event))) return;
    // A second click on what opened the menu closes it, and must not open it again.
    if (event.type === 'pointerdown' && opener && covers(opener, event)) suppressClick(view);
    dismiss();
  };
  for (const type of ['pointerdown', 'wheel'] as const)
    view.addEventListener(type, check, { capture: true, passive: true, signal });
}
