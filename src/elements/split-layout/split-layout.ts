import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { assignToSlot, ChildrenController } from '../../core/children.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { followPointer } from '../../core/pointer-drag.js';
import { screenScaleOf } from '../../core/screen-scale.js';
import { messages } from './messages.js';
import { splitRange, withinRange } from './split-range.js';
import { splitLayoutStyles } from './styles.js';

export interface SplitChangeDetail extends EventDetail {
  position: number;
}

const MIDDLE = 50;
const STEP = 2;
const LONG_STEP = 10;

/**
 * Two panes with a divider that users move. The first child fills one pane, and the second the other.
 *
 * @remarks
 * On the divider, the arrows move by 2% (with Shift, 10%), Home and End go to the limits, and Enter collapses or
 * restores the first pane.
 *
 * @tag x-split-layout
 * @fires {CustomEvent<SplitChangeDetail>} x-split-change - The position has changed. A drag fires it once, at its end.
 * @slot - The two children. While one is hidden or missing, the other has all the room.
 * @csspart start - The first pane.
 * @csspart end - The second pane.
 * @csspart divider - The line between them.
 * @cssprop --x-split-divider-size - The thickness of the divider.
 */
export class XSplitLayout extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, splitLayoutStyles];
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, slotAssignment: 'manual' };

  /** Whether the panes are side by side, or one above the other. */
  @property({ reflect: true, useDefault: true }) orientation: 'horizontal' | 'vertical' = 'horizontal';
  /** The first pane's share of the room, from 0 to 100. */
  @property({ type: Number }) position = MIDDLE;
  /** The least size of the first pane, in pixels. */
  @property({ type: Number, attribute: 'min-start' }) minStart = 0;
  /** The least size of the second pane, in pixels. */
  @property({ type: Number, attribute: 'min-end' }) minEnd = 0;
  /** Stops users from moving the divider. */
  @property({ type: Boolean, reflect: true }) disabled = false;
  /** Names the divider for screen readers, best after the first pane. */
  @property() label = '';
  /** The key of a message to use as the label. */
  @property({ attribute: 'label-key' }) labelKey = '';

  /** What the two panes share, in pixels. */
  @state() private room = 0;
  /** Where the divider is while a pointer holds it. */
  @state() private dragged?: number;

  readonly #children = new ChildrenController(this, ['hidden']);
  #panes: Element[][] = [];
  #observer?: ResizeObserver;
  #cancelDrag?: () => void;
  #beforeCollapse = MIDDLE;
  #reported?: number;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer ??= new ResizeObserver(() => this.#measure());
    this.#observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer?.disconnect();
    this.#cancelDrag?.();
  }

  get #vertical(): boolean {
    return this.orientation === 'vertical';
  }

  get #range(): [number, number] {
    return splitRange(this.room, Number(this.minStart) || 0, Number(this.minEnd) || 0);
  }

  /** `position` is kept as it was asked for, so that it comes back when there is room again. */
  get #shown(): number {
    const asked = Number(this.dragged ?? this.position ?? MIDDLE);
    return withinRange(Number.isNaN(asked) ? MIDDLE : asked, this.#range);
  }

  protected override render(): TemplateResult {
    const [first, ...rest] = this.#children.elements;
    this.#panes = [first ? [first] : [], rest];
    const [hasStart, hasEnd] = this.#panes.map((pane) => pane.some((child) => !child.hasAttribute('hidden')));
    const shown = this.#shown;
    const [min, max] = this.#range;
    const pane = (part: string, isUsed: boolean, share: number): TemplateResult =>
      html`<div
        id=${part}
        part=${part}
        class="pane ${this.dragged === undefined ? '' : 'resizing'}"
        ?hidden=${!isUsed}
        ?inert=${hasStart && hasEnd && share === 0}
        .style=${`flex-grow: ${hasStart && hasEnd ? share : 1}`}
      >
        <slot></slot>
      </div>`;
    return html`${pane('start', hasStart, shown)}
      <div
        part="divider"
        role="separator"
        tabindex=${this.disabled ? nothing : 0}
        ?hidden=${!hasStart || !hasEnd}
        aria-label=${this.labelKey ? this.t(this.labelKey) : this.label || this.t(messages.divider)}
        aria-controls="start"
        aria-orientation=${this.#vertical ? 'horizontal' : 'vertical'}
        aria-valuenow=${Math.round(shown)}
        aria-valuemin=${Math.round(min)}
        aria-valuemax=${Math.round(max)}
        @pointerdown=${this.#onPress}
        @keydown=${this.#onKey}
      ></div>
      ${pane('end', hasEnd, 100 - shown)}`;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    this.renderRoot.querySelectorAll('slot').forEach((slot, index) => assignToSlot(slot, this.#panes[index]));
    if (changed.get('orientation')) this.#measure();
    this.#report(false);
  }

  #measure(): void {
    const size = this.#vertical ? 'offsetHeight' : 'offsetWidth';
    const [start, end] = this.renderRoot.querySelectorAll<HTMLElement>('.pane');
    if (start) this.room = start[size] + end[size];
  }

  /** 1 if the first pane grows along the screen's axis, and -1 if against it. */
  get #sign(): number {
    return !this.#vertical && this.matches(':dir(rtl)') ? -1 : 1;
  }

  #onPress(down: PointerEvent): void {
    if (this.disabled) return;
    this.#measure();
    const from = this.#shown;
    const room = this.room * screenScaleOf(this);
    this.#cancelDrag = followPointer(down, {
      move: (_, { x, y }) => {
        this.dragged = from + (100 * this.#sign * (this.#vertical ? y : x)) / room;
      },
      end: () => {
        const to = this.#shown;
        this.dragged = undefined;
        this.#moveTo(to);
      },
      cancel: () => {
        this.dragged = undefined;
      },
    });
  }

  #onKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    this.#measure();
    const shown = this.#shown;
    const step = this.#sign * (event.shiftKey ? LONG_STEP : STEP);
    const isCollapsed = shown === withinRange(0, this.#range);
    const targets = new Map([
      [this.#vertical ? 'ArrowUp' : 'ArrowLeft', shown - step],
      [this.#vertical ? 'ArrowDown' : 'ArrowRight', shown + step],
      ['Home', 0],
      ['End', 100],
      ['Enter', isCollapsed ? this.#beforeCollapse : 0],
    ]);
    const target = targets.get(event.key);
    if (target === undefined) return;
    event.preventDefault();
    if (!isCollapsed) this.#beforeCollapse = shown;
    this.#moveTo(target);
  }

  #moveTo(target: number): void {
    const position = withinRange(target, this.#range);
    if (position === this.#shown) return;
    this.position = position;
    this.#report(true);
  }

  #report(fromUser: boolean): void {
    const [position, previous] = [this.position, this.#reported ?? this.position];
    this.#reported = position;
    if (!Object.is(position, previous)) emit<SplitChangeDetail>(this, 'x-split-change', { position, fromUser });
  }
}
