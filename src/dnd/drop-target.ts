import { emit } from '../core/events.js';
import { attachTarget } from './attach.js';
import { bindingFunction, type DragBinding } from './binding.js';
import type { DragOffer } from './contract.js';
import { checkCriteria, meetsCriteria, type DropCriteria } from './criteria.js';
import { checkChoice, DROP_EFFECTS, type DropEffect } from './effects.js';
import { nameOf } from './keyboard-access.js';

export interface DropTargetOptions {
  /** The effect of every drop. Without it, the modifier keys choose among the source's effects. */
  dropEffect?: DropEffect;
  /** Tests of the source's `payload`. */
  criteria?: DropCriteria;
  /** Has the last word, and is asked while the drag hovers. */
  accepts?: (offer: DragOffer) => boolean;
  /** Its name in announcements. By default, its `aria-label` or its text. */
  label?: string;
  labelKey?: string;
  disabled?: boolean;
}

function attach(element: HTMLElement, options: DropTargetOptions): { changed(): void; detach(): void } {
  const leave = (): void => element.removeAttribute('data-drag-over');
  const detach = attachTarget(element, {
    placeAt: () => element,
    dropEffect: () => (options.disabled ? 'none' : options.dropEffect),
    accepts: (offer) =>
      meetsCriteria(offer.payload, options.criteria ?? {}) && (!options.accepts || options.accepts(offer)),
    describe: () => nameOf(element, options),
    hover: (_, effect) => element.setAttribute('data-drag-over', effect),
    leave,
    drop: (detail) => emit(element, 'x-drop', detail),
  });
  return { changed: () => options.disabled && leave(), detach };
}

/**
 * Lets an element take drops. It fires `x-drop`, and has `data-drag-over` while it would accept one.
 *
 * @remarks
 * If a target refuses, the targets around it are asked. Without a `dropEffect`, Ctrl or Option copies, Shift or Command
 * moves, and both link. In `criteria`, values of different types are neither equal nor ordered, and a missing key
 * passes only `ne`.
 */
export const dropTarget: (element: Element, options?: DropTargetOptions) => DragBinding<DropTargetOptions> =
  bindingFunction<DropTargetOptions>('dropTarget', {
    attach,
    check({ dropEffect, criteria }) {
      checkChoice('dropEffect', dropEffect ?? 'none', DROP_EFFECTS);
      checkCriteria(criteria ?? {});
    },
  });
