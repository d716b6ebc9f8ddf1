import type { ReactiveController, ReactiveElement } from 'lit';
import { makeSortable, type SortableHandle } from '../../dnd/sortable-loader.js';

interface DragHost extends ReactiveElement {
  readonly vertical: boolean;
  readonly fixedOrder: boolean;
  readonly hideBar: boolean;
}

/** Lets a pointer reorder the tabs. SortableJS is loaded only for a bar that has something to reorder. */
export class TabDragController implements ReactiveController {
  readonly #host: DragHost;
  readonly #moved: (from: number, to: number) => void;
  #sortable?: SortableHandle;
  #active = false;

  constructor(host: DragHost, moved: (from: number, to: number) => void) {
    this.#host = host;
    this.#moved = moved;
    host.addController(this);
  }

  /** While this is true the tabs' nodes are SortableJS's, and must not be rendered. */
  get active(): boolean {
    return this.#active;
  }

  hostUpdated(): void {
    const host = this.#host;
    const list = host.renderRoot.querySelector<HTMLElement>('[role=tablist]')!;
    if (!host.isConnected || host.fixedOrder || host.hideBar || list.childElementCount < 2) return this.#stop();
    this.#sortable ??= makeSortable(list, {
      draggable: '[role=tab]',
      filter: '[part=close-button], [aria-disabled]',
      direction: () => (host.vertical ? 'vertical' : 'horizontal'),
      started: () => {
        this.#active = true;
      },
      ended: (move) => {
        this.#active = false;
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
