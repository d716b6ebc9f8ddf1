import { noChange, type ElementPart } from 'lit';
import { AsyncDirective, directive, type PartInfo } from 'lit/async-directive.js';
import { Outlet, type Content } from '../../core/renderer.js';

/** Whether an icon names an image, rather than being a character to show. */
export function isImageUrl(icon: Content): icon is string {
  return typeof icon === 'string' && /[./:]/.test(icon);
}

class SlottedIcon extends AsyncDirective {
  readonly #container: Element;
  #outlet?: Outlet;
  #icon: Content;

  constructor(part: PartInfo) {
    super(part);
    this.#container = (part as ElementPart).element;
  }

  render(host: Element, icon: Content): unknown {
    this.#outlet ??= new Outlet(host, this.#container);
    this.#icon = icon;
    this.#outlet.show(icon);
    return noChange;
  }

  protected override disconnected(): void {
    this.#outlet?.clear();
  }

  protected override reconnected(): void {
    this.#outlet?.show(this.#icon);
  }
}

/** Shows an icon in the element that it is put on, by way of the host's light DOM, where icon fonts reach it. */
export const slottedIcon = directive(SlottedIcon);
