import { css, html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import type { DragPayload } from '../../dnd/criteria.js';
import { dragSource } from '../../dnd/drag-source.js';
import type { DragEffectAllowed } from '../../dnd/effects.js';
import type { DragHandle } from '../../dnd/keyboard-access.js';

/**
 * Makes its content draggable by mouse, touch and keyboard. It has the attribute `data-dragging` during a drag.
 *
 * @tag x-drag-source
 * @fires {CustomEvent<DragStartDetail>} x-drag-start - A drag began.
 * @fires {CustomEvent<DragEndDetail>} x-drag-end - The drag was dropped or cancelled.
 * @slot - What is dragged.
 */
export class XDragSource extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    css`
      :host {
        display: block;
      }

      :host(:not([disabled], [handle])) {
        cursor: grab;
      }

      :host(:focus-visible) {
        outline: var(--_focus-ring);
        outline-offset: 1px;
      }

      :host([data-dragging]) {
        opacity: 0.4;
      }
    `,
  ];

  /** Anything. Targets in this page get it as it is. */
  @property() data?: unknown;
  /** Plain facts for the `criteria` of targets. As an attribute it is JSON. */
  @property({ type: Object }) payload?: DragPayload;
  /** Text by MIME type, which other applications can take too. A string is `text/plain`. */
  @property() text?: string | Readonly<Record<string, string>>;
  /** The effects that a drop may have. */
  @property({ attribute: 'effect-allowed' }) effectAllowed: DragEffectAllowed = 'all';
  /** The only part that a pointer can drag it by: a selector or an element. */
  @property() handle?: DragHandle;
  /** What follows the pointer: a URL, or an element that need not be in the page. */
  @property() image?: string | Element;
  /** Where in the image the pointer is. As an attribute it is JSON. */
  @property({ type: Object, attribute: 'image-offset' }) imageOffset?: { x: number; y: number };
  /** Its name in announcements. By default, its text. */
  @property() label?: string;
  /** The key of a message to use instead of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** Switches dragging off. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  protected override render(): TemplateResult {
    return html`<slot @slotchange=${() => this.requestUpdate()}></slot>`;
  }

  protected override updated(): void {
    const { data, payload, text, effectAllowed, handle, image, imageOffset, label, labelKey, disabled } = this;
    dragSource(this, { data, payload, text, effectAllowed, handle, image, imageOffset, label, labelKey, disabled });
  }
}
