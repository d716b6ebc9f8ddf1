import { nothing, render } from 'lit';
import type { ReusableRenderer } from '../../core/renderer.js';
import type { AdminContext, AdminScreen } from './options.js';

export const OWN_SLOT = 'x-own-screen';

/** Draws a screen of the application's. It lies in the host's light DOM, where the page's styles reach it. */
export class OwnScreen {
  readonly #host: Element;
  readonly #holder = Object.assign(document.createElement('div'), { slot: OWN_SLOT });
  #reused?: { renderer: ReusableRenderer<[AdminContext]>; node: Node };

  constructor(host: Element) {
    this.#host = host;
    this.#holder.style.display = 'contents';
  }

  show(renderer: NonNullable<AdminScreen['renderer']>, context: AdminContext): void {
    if (renderer !== this.#reused?.renderer) this.#release();
    if (this.#holder.parentNode !== this.#host) this.#host.append(this.#holder);
    if (typeof renderer === 'function') {
      render(renderer(context), this.#holder);
      return;
    }
    this.#reused ??= { renderer, node: renderer.create() };
    render(this.#reused.node, this.#holder);
    renderer.update(this.#reused.node, context);
  }

  clear(): void {
    this.#release();
    render(nothing, this.#holder);
    this.#holder.remove();
  }

  #release(): void {
    const reused = this.#reused;
    this.#reused = undefined;
    reused?.renderer.destroy?.(reused.node);
  }
}
