import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { inlineArrows } from '../../core/keyboard.js';

const HOVER_MS = 180;
const TYPING_MS = 700;

/** What moving about a menu needs from it. A level is 0 for the menu itself, 1 for its submenu, and so on. */
interface NavigationHost extends ReactiveControllerHost {
  /** Shows the submenu of the row, if it has one, and closes any other from that level on. */
  expand(level: number, row?: HTMLElement): HTMLElement | undefined;
  dismiss(fromUser: boolean): void;
}

export const rowsOf = (panel?: Element | null): HTMLElement[] => [
  ...(panel?.querySelectorAll<HTMLElement>('.item') ?? []),
];

/** The keys and hovering of the ARIA menu pattern. */
export class MenuNavigation implements ReactiveController {
  readonly #host: NavigationHost;
  #hoverTimer?: ReturnType<typeof setTimeout>;
  #typed = '';
  #typedAt = 0;

  constructor(host: NavigationHost) {
    this.#host = host;
    host.addController(this);
  }

  hostDisconnected(): void {
    this.rest();
  }

  /** Forgets a hover that has not yet taken effect. */
  rest(): void {
    clearTimeout(this.#hoverTimer);
  }

  hover(event: PointerEvent, level: number): void {
    const row = event.currentTarget as HTMLElement;
    if (event.pointerType === 'touch') return;
    row.focus({ preventScroll: true });
    this.rest();
    // The wait lets the pointer cross other items on its way to an open submenu.
    this.#hoverTimer = setTimeout(() => this.#host.expand(level, row), HOVER_MS);
  }

  keyDown(event: KeyboardEvent, level: number): void {
    event.stopPropagation();
    this.rest();
    // The focus returns to the opener first, so Tab goes on from there.
    if (event.key === 'Tab') return this.#host.dismiss(true);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const panel = event.currentTarget as HTMLElement;
    const rows = rowsOf(panel);
    const at = rows.indexOf(event.target as HTMLElement);
    const [outward, inward] = inlineArrows(panel);
    const moveTo = (row?: HTMLElement): void => {
      row?.focus();
      this.#host.expand(level);
    };
    const { key } = event;

    if (key === 'ArrowDown') moveTo(rows[(at + 1) % rows.length]);
    else if (key === 'ArrowUp') moveTo(rows.at(Math.max(at, 0) - 1));
    else if (key === 'Home') moveTo(rows[0]);
    else if (key === 'End') moveTo(rows.at(-1));
    else if (key === 'Enter' || key === ' ') rows[at]?.click();
    else if (key === inward) rowsOf(this.#host.expand(level, rows[at]))[0]?.focus();
    else if (key === 'Escape' && level === 0) this.#host.dismiss(true);
    else if (key === 'Escape' || key === outward) this.#leave(panel, level);
    else if (key.length === 1) moveTo(this.#findTyped(event, rows, at));
    else return;
    event.preventDefault();
  }

  #leave(panel: HTMLElement, level: number): void {
    if (level === 0) return;
    panel.previousElementSibling?.querySelector<HTMLElement>('[aria-expanded=true]')?.focus();
    this.#host.expand(level - 1);
  }

  #findTyped({ key, timeStamp }: KeyboardEvent, rows: HTMLElement[], at: number): HTMLElement | undefined {
    const letter = key.toLowerCase();
    // The same letter again steps through the items that begin with it.
    const continues = timeStamp - this.#typedAt < TYPING_MS && this.#typed !== letter;
    this.#typed = continues ? this.#typed + letter : letter;
    this.#typedAt = timeStamp;
    const from = continues ? Math.max(at, 0) : at + 1;
    const find = (start: string): HTMLElement | undefined =>
      [...rows.slice(from), ...rows.slice(0, from)].find((row) =>
        row.querySelector('.label')?.textContent.toLowerCase().startsWith(start),
      );
    const found = find(this.#typed);
    if (found) return found;
    this.#typed = letter;
    return find(letter);
  }
}
