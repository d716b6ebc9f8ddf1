import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { PlainTextField } from './plain-text-field.js';

const styles = css`
  .box {
    align-items: start;
    padding-block: calc((var(--_control-height) - 1lh) / 2 - 1px);
  }

  .box > .button {
    margin-block: -2px;
  }

  textarea {
    field-sizing: content;
    min-height: calc(var(--_rows) * 1lh);
    max-height: max(var(--_rows) * 1lh, 50vh);
    resize: none;
  }

  :host([compact]) .box {
    height: var(--_control-height);
  }

  :host([compact]) textarea {
    height: 1lh;
    min-height: 0;
  }
`;

/**
 * Several lines of text. It grows with its content.
 *
 * @tag x-text-area
 */
export class XTextArea extends PlainTextField {
  static override styles = [PlainTextField.styles, styles];

  /** The height when empty, in lines. */
  @property({ type: Number }) rows = 3;

  protected override onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.isComposing || !this.isEditable) return;
    if (event.ctrlKey || event.metaKey || (this.compact && !event.shiftKey)) return this.commit();
    // Preventing the key tells a form or a grid that it was used. Of the ways to add the line, only this can be undone.
    event.preventDefault();
    this.ownerDocument.execCommand('insertLineBreak');
  }

  protected renderControl(): TemplateResult {
    return this.renderBox(
      html`<textarea
        id="control"
        part="input"
        rows=${this.rows}
        placeholder=${this.placeholder || nothing}
        autocomplete=${this.autocomplete || nothing}
        .style=${`--_rows:${Number(this.rows)}`}
        .value=${live(this.text)}
        ?disabled=${this.isDisabled}
        ?readonly=${this.readOnly}
        @input=${this.onInput}
        @keydown=${this.onKeyDown}
        @keypress=${(event: KeyboardEvent) => event.key === 'Enter' && event.preventDefault()}
        @blur=${this.onBlur}
      ></textarea>`,
    );
  }
}
