import type { EmbeddedViewRef, TemplateRef, ViewContainerRef } from '@angular/core';
import type { ReusableRenderer } from '../../core/renderer.js';
import { createOutputNode, identityOf } from '../renderers.js';

/** Renders an `<ng-template let-item let-context="context">`. Its views stay in the tree of the component that has it. */
export class TemplateRenderer implements ReusableRenderer<unknown[]> {
  readonly #template: TemplateRef<unknown>;
  readonly #container: ViewContainerRef;
  readonly #shown = new WeakMap<Node, { view: EmbeddedViewRef<unknown>; identity: unknown }>();

  constructor(template: TemplateRef<unknown>, container: ViewContainerRef) {
    this.#template = template;
    this.#container = container;
  }

  create(): Node {
    return createOutputNode();
  }

  update(node: Node, ...args: unknown[]): void {
    const scope = { $implicit: args[0], context: args[1] };
    const identity = identityOf(args);
    let shown = this.#shown.get(node);
    if (!shown || shown.identity !== identity) {
      this.destroy(node);
      shown = { identity, view: this.#container.createEmbeddedView(this.#template, scope) };
      this.#shown.set(node, shown);
      (node as Element).append(...(shown.view.rootNodes as Node[]));
    }
    Object.assign(shown.view.context as object, scope);
    shown.view.detectChanges();
  }

  destroy(node: Node): void {
    this.#shown.get(node)?.view.destroy();
    this.#shown.delete(node);
  }
}
