import { css } from 'lit';
import type { FieldError } from '../../base/errors.js';
import { parseJson } from '../../model/json.js';
import { XTextArea } from './text-area.js';

const styles = css`
  #control {
    direction: ltr;
    font-family: ui-monospace, monospace;
  }
`;

/** The text of a `json` field. A converter makes the value from it. */
export class JsonText extends XTextArea {
  static override styles = [...XTextArea.styles, styles];

  override connectedCallback(): void {
    super.connectedCallback();
    this.spellcheck = false;
  }

  protected override format(text: string): string {
    const value = parseJson(text);
    return value === undefined ? text : JSON.stringify(value, null, this.compact ? 0 : 2);
  }

  protected override parse(text: string): string {
    return text.trim();
  }

  protected override check(text: string): FieldError | undefined {
    return parseJson(text) === undefined ? { code: 'json', params: { example: '{"size": 2}' } } : undefined;
  }
}
