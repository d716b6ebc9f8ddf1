import { css, html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import type { DragOffer } from '../../dnd/contract.js';
import type { DropCriteria } from '../../dnd/criteria.js';
import { dropTarget } from '../../dnd/drop-target.js';
import type { DropEffect } from '../../dnd/effects.js';

/**
 * Takes drops from the page and from other applications. While it would accept one, its attribute `data-drag-over`
 * holds the effect.
 *
 * @tag x-drop-target
 * @fires {CustomEvent<DropDetail>} x-drop - Something was dropped.
 * @slot - The content.
 */
export class XDropTarget extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    css`
      :host {
        display: block;
      }

      :host([data-drag-over]) {
        outline: var(--_focus-ring);
        outline-offset: -2px;
        background-color: var(--_selected);
      }
    `,
  ];

  /** The effect of every drop. Without it, the modifier keys choose among the source's effects. */
  @property({ attribute: 'drop-effect' }) dropEffect?: DropEffect;
  /** Tests of the source's `payload`. As an attribute it is JSON. */
  @property({ type: Object }) criteria?: DropCriteria;
  /** Has the last word, and is asked while the drag hovers. */
  @property({ attribute: false }) accepts?: (offer: DragOffer) => boolean;
  /** Its name in announcements. By default, its text. */
  @property() label?: string;
  /** The key of a message to use instead of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** Switches dropping off. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }

  protected override updated(): void {
    const { dropEffect, criteria, accepts, label, labelKey, disabled } = this;
    dropTarget(this, { dropEffect, criteria, accepts, label, labelKey, disabled });
  }
}
