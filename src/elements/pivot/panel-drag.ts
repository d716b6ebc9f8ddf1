import { followPointer } from '../../core/pointer-drag.js';
import type { Zone } from './state.js';

/** Where a dragged field would land: before the chip at `index`, or back in the list of fields. */
export type Landing = { zone: Zone; index: number } | { zone: 'fields'; index?: undefined };

export interface Drag {
  label: string;
  x: number;
  y: number;
  landing?: Landing;
}

interface DragOptions {
  label: string;
  accepts(zone: Landing['zone']): boolean;
  /** Called for each step, and with nothing at the end. */
  show(drag?: Drag): void;
  drop(landing: Landing): void;
}

const THRESHOLD_PX = 5;

/** Chips stand in a column beside the table, and flow like text above it. */
function isPast(chip: Element, { clientX, clientY }: PointerEvent): boolean {
  const { top, bottom, left, right } = chip.getBoundingClientRect();
  if (clientY < top || clientY > bottom) return clientY > bottom;
  if (getComputedStyle(chip.parentElement!).flexDirection === 'column') return clientY > (top + bottom) / 2;
  return clientX > (left + right) / 2 !== chip.matches(':dir(rtl)');
}

function landingAt(root: ShadowRoot, event: PointerEvent): Landing | undefined {
  const box = root.elementFromPoint(event.clientX, event.clientY)?.closest<HTMLElement>('[data-zone]');
  if (!box || box.getRootNode() !== root) return undefined;
  const zone = box.dataset.zone as Landing['zone'];
  if (zone === 'fields') return { zone };
  return { zone, index: [...box.querySelectorAll('.chip')].filter((chip) => isPast(chip, event)).length };
}

/** Drags a field with a mouse, a pen or a finger. */
export function dragField(down: PointerEvent, options: DragOptions): void {
  const root = (down.currentTarget as Element).getRootNode() as ShadowRoot;
  const allowedLanding = (event: PointerEvent): Landing | undefined => {
    const landing = landingAt(root, event);
    return landing && options.accepts(landing.zone) ? landing : undefined;
  };
  followPointer(down, {
    threshold: THRESHOLD_PX,
    move: (event) =>
      options.show({ label: options.label, x: event.clientX, y: event.clientY, landing: allowedLanding(event) }),
    end(event) {
      const landing = allowedLanding(event);
      options.show();
      if (landing) options.drop(landing);
    },
    cancel: () => options.show(),
  });
}
