import type { ReactiveController } from 'lit';
import { emit } from '../../core/events.js';
import type { CrudHost } from './host.js';
import type { CrudOpenDetail } from './options.js';
import type { Session } from './session.js';

interface OpenHost extends CrudHost {
  readonly editor: { readonly session?: Session };
}

/** Fires `x-open-change`. */
export class OpenRecord implements ReactiveController {
  readonly #host: OpenHost;
  #reported: Omit<CrudOpenDetail, 'fromUser'> = {};
  #calls = 0;

  constructor(host: OpenHost) {
    this.#host = host;
    host.element.addController(this);
  }

  /** Runs a method that code has called, so that the change that it makes is not put down to the user. */
  async forCode(work: Promise<boolean>): Promise<boolean> {
    this.#calls++;
    try {
      const result = await work;
      await this.#host.element.updateComplete;
      return result;
    } finally {
      this.#calls--;
    }
  }

  hostUpdated(): void {
    const { operation, key, form } = this.#host.editor.session ?? {};
    const record = form?.value ?? undefined;
    const before = this.#reported;
    if (operation === before.operation && key === before.key && record === before.record) return;
    this.#reported = { operation, key, record };
    const fromUser = this.#calls === 0;
    emit<CrudOpenDetail>(this.#host.element, 'x-open-change', { ...this.#reported, fromUser });
  }
}
