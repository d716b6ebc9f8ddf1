import { html, type TemplateResult } from 'lit';
import { icon } from '../../core/icons.js';
import { sizeText } from '../../i18n/formats.js';
import { t } from '../../i18n/translate.js';
import { messages } from './messages.js';

export const fileIcon = (): TemplateResult => icon('M4 2h5l3.5 3.5V14H4zM9 2v3.5h3.5');

export function iconButton(label: string, picture: TemplateResult, action: () => void): TemplateResult {
  return html`<button class="button icon-only" type="button" aria-label=${label} title=${label} @click=${action}>
    ${picture}
  </button>`;
}

export function progressText(done: number, total: number | undefined, locale: string): string {
  if (total === undefined) return sizeText(done, locale);
  return t(messages.progress, { done: sizeText(done, locale), total: sizeText(total, locale) }, locale);
}
