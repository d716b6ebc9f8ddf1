import type { ReactiveController, ReactiveElement } from 'lit';
import { makeSortable, type SortableHandle } from '../../dnd/sortable-loader.js';

interface DragHost extends ReactiveElement {
  readonly vertical: boolean;
  readonly fixedOrder: boolean;
  readonly hideBar: boolean;
}

/** SortableJS takes every row to run from the left, so in right-to-left text the dragged tab is placed here. */
function placeFromTheRight(item: HTMLElement, signal: AbortSignal): void {
  const place = ({ clientX }: PointerEvent): void => {
    const others = [...item.parentElement!.children].filter(
      (other) => other !== item && !other.matches('.x-sort-image'),
    );
    const next = others.find((other) => {
      const { left, width } = other.getBoundingClientRect();
      return left + width / 2 < clientX;
    });
    if (next) next.before(item);
    else others.at(-1)?.after(item);
  };
  addEventListener('pointermove', place, { signal });
}

/** Lets a pointer reorder the tabs. SortableJS is loaded only for a bar that has something to reorder. */
export class TabDragController implements ReactiveController {
  readonly #host: DragHost;
  readonly #moved: (from: number, to: number) => void;
  #sortable?: SortableHandle;
  #drag?: AbortController;

  constructor(host: DragHost, moved: (from: number, to: number) => void) {
    this.#host = host;
    this.#moved = moved;
    host.addController(this);
  }

  /** While this is true the tabs' nodes are SortableJS's, and must not be rendered. */
  get active(): boolean {
    return !!this.#drag;
  }

  hostUpdated(): void {
    const host = this.#host;
    const list = host.renderRoot.querySelector<HTMLElement>('[role=tablist]')!;
    if (!host.isConnected || host.fixedOrder || host.hideBar || list.childElementCount < 2) return this.#stop();
    const isMirrored = (): boolean => !host.vertical && list.matches(':dir(rtl)');
    this.#sortable ??= makeSortable(list, {
      draggable: '[role=tab]',
      filter: '[part=close-button], [aria-disabled]',
      direction: () => (host.vertical ? 'vertical' : 'horizontal'),
      onMove: () => !isMirrored(),
      started: (item) => {
        this.#drag = new AbortController();
        if (isMirrored()) placeFromTheRight(item, this.#drag.signal);
      },
      ended: (move) => {
        this.#drag?.abort();
        this.#drag = undefined;
        if (move) this.#moved(move.oldIndex, move.newIndex);
        host.requestUpdate();
      },
    });
  }

  hostDisconnected(): void {
    this.#stop();
  }

  #stop(): void {
    this.#sortable?.destroy();
    this.#sortable = undefined;
  }
}
