import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { property, query } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { isElement } from '../../core/windows.js';
import { TEXT_CONTROLS } from '../../dnd/attach.js';
import { checkSelector } from '../../dnd/drag-source.js';
import { setLiftable } from '../../dnd/keyboard-access.js';
import { makeSortable, type SortableHandle, type SortableMove } from '../../dnd/sortable-loader.js';
import { isInOtherWindow, sortByKeys } from './sortable-keys.js';

export interface SortableMoveDetail extends EventDetail {
  item: HTMLElement;
  from: XSortable;
  to: XSortable;
  /** Its position among the items of `from` before the move. */
  oldIndex: number;
  /** Its position among the items of `to` after the move. */
  newIndex: number;
}

const DRAG_PROPERTIES = ['group', 'handle', 'itemSelector', 'disabled'] as const;

/**
 * A list whose children can be reordered, or moved to another list of its group, by mouse, touch and keyboard.
 *
 * @remarks
 * During a drag, the item has the class `x-sort-placeholder`, and its clone under the pointer has `x-sort-image`. Items
 * move only among sortable lists, and not to a `dropTarget`.
 *
 * @tag x-sortable
 * @fires {CustomEvent<SortableMoveDetail>} x-item-move - An item was dropped in this list, from here or from another.
 * @slot - The items, and anything else that `item-selector` leaves out.
 * @csspart marker - The line that shows where a keyboard drag would land.
 */
export class XSortable extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    css`
      :host {
        display: block;
        min-height: var(--_control-height);
      }

      ::slotted(.x-sort-placeholder) {
        opacity: 0.4;
      }

      ::slotted(.x-sort-image) {
        box-shadow: var(--_shadow);
      }

      .marker {
        inset: auto;
        margin: 0;
        padding: 0;
        border: 0;
        background: var(--_accent);
        forced-color-adjust: none;
      }
    `,
  ];

  /** Lists with the same group trade items. */
  @property() group?: string;
  /** A selector for the part of an item that a pointer can drag it by. */
  @property() handle?: string;
  /** A selector for the children that are items. By default all are. */
  @property({ attribute: 'item-selector' }) itemSelector?: string;
  /** Leaves the children as they were and only fires the event, for a framework that renders them. */
  @property({ type: Boolean }) controlled = false;
  /** The list's name in announcements. */
  @property() label?: string;
  /** The key of a message to use instead of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** Lets no item leave, arrive or move. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  /** @internal */
  @query('.marker') marker!: HTMLElement;

  #pointerDrags?: SortableHandle;

  constructor() {
    super();
    sortByKeys(this);
  }

  /** The children that are items, in order. */
  get items(): HTMLElement[] {
    const selector = this.#selector;
    return [...this.children].filter((child): child is HTMLElement => child.matches(selector));
  }

  /** @internal */
  receive(move: SortableMove): void {
    const { item, from, newIndex } = move;
    if (!this.controlled && !(from as XSortable).controlled) {
      const others = this.items.filter((other) => other !== item);
      if (newIndex < others.length) others[newIndex].before(item);
      else if (others.length) others.at(-1)!.after(item);
      else this.append(item);
    }
    emit(this, 'x-item-move', { ...move, fromUser: true });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopPointerDrags();
  }

  protected override render(): TemplateResult {
    return html`<slot @slotchange=${this.#offerItemsToKeys}></slot>
      <div part="marker" class="marker" popover="manual"></div>`;
  }

  protected override updated(changed: PropertyValues<this>): void {
    checkSelector('handle', this.handle);
    checkSelector('item-selector', this.itemSelector);
    if (DRAG_PROPERTIES.some((name) => changed.has(name))) this.#stopPointerDrags();
    this.#offerItemsToKeys();
    if (this.disabled || !this.isConnected || isInOtherWindow(this)) return;
    this.#pointerDrags ??= makeSortable(this, {
      group: this.group,
      handle: this.handle,
      draggable: `>${this.#selector}`,
      filter: (event) => event.composedPath().some((at) => isElement(at) && at.matches(TEXT_CONTROLS)),
      // A finger on a handle can only mean to drag.
      ...(this.handle && { delay: 0 }),
      ended: (move) => move && (move.to as XSortable).receive(move),
    });
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const isSettled = await super.getUpdateComplete();
    await this.#pointerDrags?.ready;
    return isSettled;
  }

  get #selector(): string {
    return `:is(${this.itemSelector || '*'}):not(template, style, script, .x-sort-image)`;
  }

  #stopPointerDrags(): void {
    this.#pointerDrags?.destroy();
    this.#pointerDrags = undefined;
  }

  #offerItemsToKeys(): void {
    for (const item of this.items) setLiftable(item, !this.disabled, this.handle);
  }
}
