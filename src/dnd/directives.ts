import { nothing, type ElementPart } from 'lit';
import { AsyncDirective, directive, PartType, type DirectiveResult, type PartInfo } from 'lit/async-directive.js';
import { CrosshatchError } from '../base/errors.js';
import type { DragBinding } from './binding.js';
import { dragSource, type DragSourceOptions } from './drag-source.js';
import { dropTarget, type DropTargetOptions } from './drop-target.js';

function directiveFor<Options extends object>(
  bind: (element: Element, options?: Options) => DragBinding<Options>,
): (options?: Options) => DirectiveResult {
  return directive(
    class extends AsyncDirective {
      #element?: Element;
      #options?: Options;
      #binding?: DragBinding<Options>;

      constructor(part: PartInfo) {
        super(part);
        if (part.type === PartType.ELEMENT) return;
        throw new CrosshatchError('invalid', 'Put this directive in the tag itself, as in <li ${draggable()}>.');
      }

      render(): unknown {
        return nothing;
      }

      override update({ element }: ElementPart, [options]: unknown[]): unknown {
        // A template states all its options each time, so one that it leaves out is unset.
        const unset = Object.fromEntries(Object.keys(this.#options ?? {}).map((name) => [name, undefined]));
        this.#element = element;
        this.#options = { ...unset, ...(options as Options) };
        if (this.isConnected) this.reconnected();
        return nothing;
      }

      protected override reconnected(): void {
        this.#binding = bind(this.#element!, this.#options);
      }

      protected override disconnected(): void {
        this.#binding?.destroy();
      }
    },
  );
}

/** `dragSource` as a Lit directive: `<li ${draggable({ data })}>`. */
export const draggable = directiveFor<DragSourceOptions>(dragSource);

/** `dropTarget` as a Lit directive: `<ul ${droppable({ dropEffect: 'move' })}>`. */
export const droppable = directiveFor<DropTargetOptions>(dropTarget);
