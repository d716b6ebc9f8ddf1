import { html, nothing, type TemplateResult } from 'lit';
import type { CrosshatchError } from '../../base/errors.js';
import { alertIcon, closeIcon } from '../../core/icons.js';
import { describeError } from '../../i18n/describe-error.js';
import type { CrudHost } from './host.js';
import type { CrudCaption } from './messages.js';

interface Progress {
  done: number;
  total?: number;
}

export interface Task {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

export const codeOf = (error: unknown): string | undefined => (error as Partial<CrosshatchError> | undefined)?.code;

/** Why something failed, in the user's words where there are any. */
export function reasonOf(host: CrudHost, error: unknown): string {
  if (codeOf(error) === 'not-found') return host.caption('gone');
  return codeOf(error) === 'conflict' && (error as CrosshatchError).current
    ? host.caption('changedMeanwhile')
    : describeError(error, host.element.locale, host.records.model);
}

/** The long task that a CRUD is busy with, and the last thing that went wrong outside its form. */
export class Activity {
  readonly #host: CrudHost;
  #task?: Progress & { name: CrudCaption; cancellation: AbortController };
  #problem?: { text: () => string; retry?: () => unknown; note?: () => string };

  constructor(host: CrudHost) {
    this.#host = host;
  }

  get isBusy(): boolean {
    return !!this.#task;
  }

  async run<Result>(name: CrudCaption, work: (task: Task) => Promise<Result>): Promise<Result> {
    const task = { name, done: 0, cancellation: new AbortController() };
    this.#task = task;
    const onProgress = (progress: Progress): void => {
      Object.assign(task, progress);
      this.#host.requestUpdate();
    };
    this.clear();
    try {
      return await work({ signal: task.cancellation.signal, onProgress });
    } finally {
      if (this.#task === task) this.#task = undefined;
      this.#host.requestUpdate();
    }
  }

  cancel(): void {
    this.#task?.cancellation.abort();
  }

  /** `text` is a function, so that the message follows the locale. */
  report(text: () => string, retry?: () => unknown, note?: () => string): void {
    this.#problem = { text, retry, note };
    this.#host.requestUpdate();
  }

  clear(): void {
    this.#problem = undefined;
    this.#host.requestUpdate();
  }

  render(): TemplateResult {
    return html`${this.#renderTask()}${this.#renderProblem()}`;
  }

  #renderTask(): TemplateResult | typeof nothing {
    const host = this.#host;
    if (!this.#task) return nothing;
    const { name, done, total } = this.#task;
    if (total === 1) return nothing;
    return html`<div class="task" part="progress">
      <span id="task" role="status">${host.caption(name)}</span>
      <progress aria-labelledby="task" max=${total || nothing} value=${total ? done : nothing}></progress>
      <span class="muted">${total ? host.caption('progress', { done, total }) : ''}</span>
      <button class="button quiet" part="button" @click=${() => this.cancel()}>${host.caption('cancel')}</button>
    </div>`;
  }

  #renderProblem(): TemplateResult | typeof nothing {
    const host = this.#host;
    if (!this.#problem) return nothing;
    const { text, retry, note } = this.#problem;
    const dismiss = (then?: () => unknown): void => {
      this.clear();
      host.element.focus();
      then?.();
    };
    return html`<div class="alert" part="error" role="alert">
      ${alertIcon()}
      <div class="lines">
        <p>${text()}</p>
        ${note && html`<p>${note()}</p>`}
      </div>
      ${retry && html`<button class="button" part="button" @click=${() => dismiss(retry)}>${host.caption('retry')}</button>`}
      <button class="button icon-only" aria-label=${host.caption('close')} @click=${() => dismiss()}>
        ${closeIcon()}
      </button>
    </div>`;
  }
}
