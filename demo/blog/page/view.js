import { notify } from 'crosshatch-ui/dialog';
import { describeError, MessageController, t } from 'crosshatch-ui/i18n';
import { html, LitElement } from 'lit';
import { session } from './sources.js';

/** A part of the page. It renders again when the language or the user changes, and style.css reaches it. */
export class View extends LitElement {
  messages = new MessageController(this);
  #unsubscribe;

  createRenderRoot() {
    return this;
  }

  connectedCallback() {
    super.connectedCallback();
    this.#unsubscribe = session.subscribe(() => this.requestUpdate());
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#unsubscribe();
  }

  updated() {
    const heading = this.querySelector('h1');
    if (heading) document.title = `${heading.textContent.trim()} · Margin Notes`;
  }
}

export function navigate(path) {
  history.pushState(null, '', path);
  dispatchEvent(new PopStateEvent('popstate'));
}

export const showError = (error) => notify(describeError(error), { kind: 'error' });

export const button = (key, onClick, variant = 'quiet') =>
  html`<x-button variant=${variant} label-key=${key} @click=${onClick}></x-button>`;

export const postedOn = ({ posted }) => html`<time datetime=${posted}>${t('blog.posted', { posted })}</time>`;

export const failure = (error, retry) =>
  html`<p role="alert">${describeError(error)} ${button('blog.retry', retry, 'link')}</p>`;

export const notFound = () => html`
  <h1>${t('blog.missing')}</h1>
  <p>${t('blog.missingHint')} <a href="/blog/">${t('blog.home')}</a></p>
`;
