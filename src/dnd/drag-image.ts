import { drawnChildrenOf, interactiveRoot } from '../core/composed-tree.js';
import { isElement } from '../core/windows.js';
import type { PageDrag } from './session.js';

const MOST_COPIED_ELEMENTS = 120;

/**
 * A still picture of an element, made of plain ones with its computed styles. A clone would lose the styles of its
 * surroundings, and whatever a component draws from its properties.
 */
function pictureOf(original: Element): Element {
  let budget = MOST_COPIED_ELEMENTS;
  const copy = (node: Node): Node[] => {
    if (!isElement(node)) return node instanceof Text ? [node.cloneNode()] : [];
    const computed = getComputedStyle(node);
    if (computed.display === 'none' || budget-- <= 0) return [];
    const drawsItself = node instanceof SVGElement || node.matches('img, br, input:not([type=radio]), progress');
    const twin = drawsItself ? (node.cloneNode() as HTMLElement) : document.createElement('div');
    for (const name of computed) twin.style.setProperty(name, computed.getPropertyValue(name));
    twin.style.animation = 'none';
    twin.style.pointerEvents = 'none';
    twin.append(...drawnChildrenOf(node).flatMap(copy));
    return [twin];
  };
  const [picture = document.createElement('div')] = copy(original) as HTMLElement[];
  Object.assign(picture.style, {
    position: 'relative',
    inset: 'auto',
    margin: '0',
    transform: 'none',
    translate: 'none',
    outline: 'none',
  });
  return picture;
}

/** What follows the pointer. It is in the top layer, where nothing clips or covers it, until the drag ends. */
export class DragImage {
  readonly element = document.createElement('div');
  /** Where in the image the pointer is. */
  readonly offset: { x: number; y: number };

  constructor({ cargo, origin, signal }: PageDrag, grippedAt?: { clientX: number; clientY: number }) {
    const { element } = this;
    const gripped = origin.grip.element;
    const { image = gripped } = cargo;
    const { left, top } = gripped.getBoundingClientRect();
    const held =
      grippedAt && image === gripped ? { x: grippedAt.clientX - left, y: grippedAt.clientY - top } : { x: 0, y: 0 };
    this.offset = cargo.imageOffset ?? held;

    element.style.cssText =
      'inset:0 auto auto 0;width:max-content;margin:0;padding:0;border:0;overflow:visible;background:none;opacity:.85;pointer-events:none';
    if (!cargo.image) {
      const { borderRadius, colorScheme } = getComputedStyle(gripped);
      Object.assign(element.style, { borderRadius, colorScheme, background: 'Canvas', boxShadow: '0 6px 20px #0004' });
    }
    element.className = 'x-drag-image';
    element.ariaHidden = 'true';
    element.popover = 'manual';
    element.append(image.parentNode ? pictureOf(image) : image);
    interactiveRoot(gripped.ownerDocument).append(element);
    element.showPopover();
    signal.addEventListener('abort', () => this.remove());
  }

  moveTo({ clientX, clientY }: { clientX: number; clientY: number }): void {
    this.element.style.translate = `${clientX - this.offset.x}px ${clientY - this.offset.y}px`;
  }

  remove(): void {
    this.element.replaceChildren();
    this.element.remove();
  }
}
