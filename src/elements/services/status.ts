import { css, html, type TemplateResult } from 'lit';
import { alertIcon } from '../../core/icons.js';
import { describeError } from '../../i18n/describe-error.js';
import { t } from '../../i18n/translate.js';
import type { ServiceIdentity } from '../../services/definition.js';
import { messages } from './messages.js';

export const titleOf = ({ name, title, titleKey }: ServiceIdentity, locale: string): string =>
  titleKey ? t(titleKey, {}, locale) : (title ?? name);

export const renderLoading = (locale: string): TemplateResult =>
  html`<div class="status" part="loading" role="status">${t(messages.loading, {}, locale)}</div>`;

/** Says what does not run and why, and offers to start it. */
export function renderFailure(
  locale: string,
  title: string,
  error: Error | undefined,
  retry: () => void,
): TemplateResult {
  return html`
    <div class="status failure" part="error">
      ${alertIcon()}
      <div role="alert">
        ${t(messages.unavailable, { service: title }, locale)}
        <div class="reason"><bdi>${error && describeError(error, locale)}</bdi></div>
      </div>
      <button class="button" part="retry" @click=${retry}>${t(messages.retry, {}, locale)}</button>
    </div>
  `;
}

export const statusStyles = css`
  :host {
    display: block;
  }

  .status {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: calc(var(--_space) * 1.5);
    padding: calc(var(--_space) * 1.5);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_subtle);
    color: var(--_muted);
    font: var(--_font-size) / 1.4 var(--x-font-family, system-ui, sans-serif);
  }

  .failure .icon {
    color: var(--_danger);
  }

  .failure [role='alert'] {
    flex: 1 12em;
    color: var(--_text);
    overflow-wrap: anywhere;
  }

  .reason {
    color: var(--_muted);
  }
`;
