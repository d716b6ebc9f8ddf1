import '../context-menu/index.js';
import type { XTab } from './tab.js';

/** Opens a menu of tabs under a button. The menu is made on first use, and stays beside the button's bar. */
export function openTabList(button: HTMLElement, tabs: XTab[], choose: (tab: XTab) => void): void {
  const root = button.getRootNode() as ShadowRoot;
  if (!button.isConnected) return;
  const menu = root.querySelector('x-context-menu') ?? root.appendChild(document.createElement('x-context-menu'));
  menu.label = button.ariaLabel ?? undefined;
  menu.items = () =>
    tabs.map((tab) => ({
      label: tab.caption,
      radio: true,
      checked: tab.selected,
      disabled: tab.disabled,
      action: () => choose(tab),
    }));
  menu.addEventListener('x-close', () => (button.ariaExpanded = 'false'), { once: true });
  button.ariaExpanded = String(menu.open({ anchor: button }));
}
