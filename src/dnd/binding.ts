import { CrosshatchError, describeValue } from '../base/errors.js';
import { isElement } from '../core/windows.js';

/** What `dragSource` and `dropTarget` give. */
export interface DragBinding<Options> {
  /** Changes the options that are given, and keeps the rest. */
  configure(changes: Options): void;
  /** Makes the element an ordinary one again. */
  destroy(): void;
}

interface Role<Options> {
  /** Throws if the options are wrong, and so keeps them from taking effect. */
  check(options: Options): void;
  /** `options` is live: it is the same object after each change. */
  attach(element: HTMLElement, options: Options): { changed(): void; detach(): void };
}

/** Makes a function that gives an element a role once, and configures it on later calls. */
export function bindingFunction<Options extends object>(
  name: string,
  role: Role<Options>,
): (element: Element, options?: Options) => DragBinding<Options> {
  const bindings = new WeakMap<Element, DragBinding<Options>>();

  const bind = (element: Element): DragBinding<Options> => {
    const options = Object.create(null) as Options;
    const { changed, detach } = role.attach(element as HTMLElement, options);
    const binding: DragBinding<Options> = {
      configure(changes) {
        role.check(changes);
        Object.assign(options, changes);
        if (bindings.get(element) === binding) changed();
      },
      destroy() {
        if (bindings.get(element) !== binding) return;
        bindings.delete(element);
        detach();
      },
    };
    bindings.set(element, binding);
    return binding;
  };

  return (element, options = {} as Options) => {
    if (!isElement(element)) {
      throw new CrosshatchError('invalid', `${name}() needs an element, but was given ${describeValue(element)}.`);
    }
    role.check(options);
    const binding = bindings.get(element) ?? bind(element);
    binding.configure(options);
    return binding;
  };
}
