import { CrosshatchError, describeValue } from '../base/errors.js';
import { emit } from '../core/events.js';
import { isElement, isKeyEvent } from '../core/windows.js';
import { attachSource } from './attach.js';
import { bindingFunction, type DragBinding } from './binding.js';
import type { Cargo } from './contract.js';
import type { DragPayload } from './criteria.js';
import { checkChoice, EFFECTS_ALLOWED, type DragEffectAllowed } from './effects.js';
import { describeLiftKeys, isHandle, isLiftKey, nameOf, setLiftable, type DragHandle } from './keyboard-access.js';

export interface DragSourceOptions {
  /** Anything. Targets in this page get it as it is. */
  data?: unknown;
  /** Plain facts for the `criteria` of targets. */
  payload?: DragPayload;
  /** Text by MIME type, which other applications can take too. A string is `text/plain`. */
  text?: string | Readonly<Record<string, string>>;
  effectAllowed?: DragEffectAllowed;
  /** The only part that a pointer can drag it by. */
  handle?: DragHandle;
  /** What follows the pointer: a URL, or an element that need not be in the page. */
  image?: string | Element;
  /** Where in the image the pointer is. */
  imageOffset?: { x: number; y: number };
  /** Its name in announcements. By default, its `aria-label` or its text. */
  label?: string;
  labelKey?: string;
  disabled?: boolean;
}

export function checkSelector(name: string, selector: unknown): void {
  if (typeof selector !== 'string' || !selector) return;
  try {
    document.documentElement.matches(selector);
  } catch (cause) {
    throw new CrosshatchError('invalid', `${name} must be a CSS selector, and ${describeValue(selector)} is not one.`, {
      cause,
    });
  }
}

function attach(element: HTMLElement, options: DragSourceOptions): { changed(): void; detach(): void } {
  let loadedImage: HTMLImageElement | undefined;
  const lift = (): Cargo => {
    const { data, payload, text, effectAllowed, image, imageOffset } = options;
    return {
      data,
      payload: payload ?? undefined,
      text: typeof text === 'string' ? { 'text/plain': text } : (text ?? undefined),
      effectAllowed: effectAllowed ?? undefined,
      image: isElement(image) ? image : loadedImage,
      imageOffset,
      label: nameOf(element, options),
    };
  };
  const detach = attachSource(element, {
    grip(event, path) {
      const { disabled, handle, text } = options;
      const onHandle = !!handle && path.some((at) => isHandle(at, handle));
      const holds = isKeyEvent(event) ? isLiftKey(event, element, path, handle) : onHandle || !handle;
      return holds && !disabled
        ? { element, onHandle, carriesText: Object.keys(text ?? {}).length > 0, lift }
        : undefined;
    },
    started(detail) {
      element.toggleAttribute('data-dragging', true);
      emit(element, 'x-drag-start', detail);
    },
    ended(detail) {
      element.removeAttribute('data-dragging');
      emit(element, 'x-drag-end', detail);
    },
  });
  const describe = (event: Event): unknown => options.disabled || describeLiftKeys(event, element, options.handle);
  element.addEventListener('focusin', describe);
  return {
    changed() {
      const { image, disabled, handle } = options;
      setLiftable(element, !disabled, handle);
      // Loaded ahead, since the browser pictures its own drags the moment they start.
      if (typeof image !== 'string' || !image) loadedImage = undefined;
      else if (loadedImage?.getAttribute('src') !== image)
        loadedImage = Object.assign(new Image(), { src: image, alt: '' });
    },
    detach() {
      detach();
      element.removeEventListener('focusin', describe);
      setLiftable(element, false);
    },
  };
}

/** Lets an element be dragged. It fires `x-drag-start` and `x-drag-end`, and has `data-dragging` in between. */
export const dragSource: (element: Element, options?: DragSourceOptions) => DragBinding<DragSourceOptions> =
  bindingFunction<DragSourceOptions>('dragSource', {
    attach,
    check({ effectAllowed, handle }) {
      checkChoice('effectAllowed', effectAllowed ?? 'all', EFFECTS_ALLOWED);
      checkSelector('handle', handle);
    },
  });
