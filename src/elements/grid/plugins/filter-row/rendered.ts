import { noChange, type ElementPart } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { Outlet, type Renderer } from '../../../../core/renderer.js';

class Rendered extends AsyncDirective {
  #outlet?: Outlet;
  #draw?: () => void;

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Lit takes a directive's parameters from here.
  render(_host: Element, _renderer: Renderer<[]>): unknown {
    return noChange;
  }

  override update({ element }: ElementPart, [host, renderer]: [Element, Renderer<[]>]): unknown {
    this.#outlet ??= new Outlet(host, element);
    const outlet = this.#outlet;
    this.#draw = () => {
      try {
        outlet.render(renderer);
      } catch (error) {
        outlet.show('');
        console.error('<x-grid> could not draw a header or footer.', error);
      }
    };
    this.#draw();
    return noChange;
  }

  protected override disconnected(): void {
    this.#outlet?.clear();
  }

  protected override reconnected(): void {
    this.#draw?.();
  }
}

/** Fills the element that it stands in with a renderer's output, by way of `host`'s light DOM. */
export const rendered = directive(Rendered);
