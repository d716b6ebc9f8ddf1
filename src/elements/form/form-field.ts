import { property } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import type { Content } from '../../core/renderer.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { layoutStyles } from './styles.js';

/** The method by which a form fills one of these. */
export const showContent = Symbol('showContent');

/**
 * Stands for one generated field, object or list among the hand-written children of a form.
 *
 * @tag x-form-field
 * @csspart field - Each field element.
 * @csspart section - An object or a list, with its heading.
 * @csspart heading - The heading of an object or a list.
 * @csspart table - The table of a list.
 */
export class XFormField extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, layoutStyles];

  /** The path of the field in the form's model. */
  @property({ reflect: true }) name = '';

  #content: Content;

  /** @internal */
  [showContent](content: Content): void {
    this.#content = content;
    // At once, so that the form's own update covers this one.
    this.requestUpdate();
    if (this.isConnected && this.renderRoot) this.performUpdate();
  }

  protected override render(): Content {
    return this.#content;
  }
}
