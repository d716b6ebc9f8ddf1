import {
  Directive,
  ElementRef,
  inject,
  TemplateRef,
  ViewContainerRef,
  type OnChanges,
  type SimpleChanges,
} from '@angular/core';
import type { Content } from '../../core/renderer.js';
import { PropertyWriter, type ElementSpec } from '../binding.js';
import { adaptRenderers, type Adapter, type WithRenderers } from '../renderers.js';
import { TemplateRenderer } from './template-renderer.js';

/** The type of an input. `undefined` leaves the property as it would be without the input. */
export type InputOf<Element, Name extends keyof Element> =
  | WithRenderers<Pick<Element, Name>, { output: Content | Promise<Content>; template: TemplateRef<unknown> }>[Name]
  | undefined;

/** Lets a flag be written as a bare attribute. */
export function toFlag(value: boolean | '' | null | undefined): boolean | undefined {
  return value === '' || (value ?? undefined);
}

/** Lets a number be written as an attribute. Angular's compiler would garble a template literal type here. */
export function toNumber(value: number | string | null | undefined): number | undefined {
  return value == null ? undefined : Number(value);
}

/** The base of every directive: it passes its inputs on to the element. */
@Directive()
export abstract class ElementDirective<Element extends HTMLElement> implements OnChanges {
  /** The custom element, for its methods. */
  readonly element = inject<ElementRef<Element>>(ElementRef).nativeElement;

  protected readonly writer: PropertyWriter;
  readonly #views = inject(ViewContainerRef);
  readonly #renderers = new WeakMap<TemplateRef<unknown>, TemplateRenderer>();

  constructor() {
    this.writer = new PropertyWriter(this.element, { models: this.models() });
    for (const [name, eventTypes] of Object.entries(this.models())) {
      for (const type of eventTypes) {
        this.element.addEventListener(type, () => {
          if (!this.writer.isEcho(type)) this.modelChanged(name, this.writer.read(name));
        });
      }
    }
  }

  ngOnChanges(changes: SimpleChanges): void {
    const adapt: Adapter = (given) => (given instanceof TemplateRef ? this.#rendererFor(given) : given);
    const values = Object.keys(changes).map((name) => [name, adaptRenderers(name, changes[name].currentValue, adapt)]);
    this.writer.writeAll(Object.fromEntries(values) as Record<string, unknown>);
  }

  protected models(): ElementSpec['models'] {
    return {};
  }

  /** Feeds the output that `[(name)]` listens to. */
  protected modelChanged(name: string, value: unknown): void {
    (this as unknown as Record<string, { emit(value: unknown): void }>)[`${name}Change`].emit(value);
  }

  #rendererFor(template: TemplateRef<unknown>): TemplateRenderer {
    if (!this.#renderers.has(template)) this.#renderers.set(template, new TemplateRenderer(template, this.#views));
    return this.#renderers.get(template)!;
  }
}
