import type { XContextMenu } from './context-menu.js';
import './index.js';
import type { MenuItem } from './menu-items.js';

/** Opens a menu under a button in a shadow root. The menu is made on first use, and stays in that root. */
export function openMenuUnder(button: HTMLElement, label: string, items: () => MenuItem[]): void {
  if (!button.isConnected) return;
  const root = button.getRootNode() as ShadowRoot;
  const menu =
    root.querySelector<XContextMenu>('#button-menu') ?? root.appendChild(document.createElement('x-context-menu'));
  Object.assign(menu, { id: 'button-menu', label, items });
  const markClosed = (): void => {
    button.ariaExpanded = 'false';
  };
  menu.addEventListener('x-close', markClosed, { once: true });
  button.ariaExpanded = String(menu.open({ anchor: button }));
}
