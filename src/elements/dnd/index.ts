import { define } from '../../core/define.js';
import { XDragSource } from './drag-source-element.js';
import { XDropTarget } from './drop-target-element.js';
import { XSortable } from './sortable.js';

define('x-drag-source', XDragSource);
define('x-drop-target', XDropTarget);
define('x-sortable', XSortable);

declare global {
  interface HTMLElementTagNameMap {
    'x-drag-source': XDragSource;
    'x-drop-target': XDropTarget;
    'x-sortable': XSortable;
  }
}

export { XDragSource, XDropTarget, XSortable };
export type { DragBinding } from '../../dnd/binding.js';
export type { DragEndDetail, DragOffer, DragStartDetail, DropDetail } from '../../dnd/contract.js';
export type { DragPayload, DropCriteria } from '../../dnd/criteria.js';
export { draggable, droppable } from '../../dnd/directives.js';
export { dragSource, type DragSourceOptions } from '../../dnd/drag-source.js';
export { dropTarget, type DropTargetOptions } from '../../dnd/drop-target.js';
export type { DragEffectAllowed, DropEffect } from '../../dnd/effects.js';
export type { SortableMoveDetail } from './sortable.js';
