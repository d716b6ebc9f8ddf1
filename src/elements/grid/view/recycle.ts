export interface Recyclable<Id> {
  readonly element: Element;
  id: Id;
  release(): void;
}

/**
 * Makes `parent`, up to `end`, hold one view for each id, in order. A view whose id is still wanted keeps it; the
 * others are used for the new ids. Views that stay are moved only if their order changed, so they keep the focus.
 */
export function recycle<Id, View extends Recyclable<Id>>(
  parent: Element,
  views: readonly View[],
  ids: readonly Id[],
  create: () => View,
  end: Element | null = null,
): View[] {
  const wanted = new Set(ids);
  const staying = new Map(views.filter(({ id }) => wanted.has(id)).map((view) => [view.id, view]));
  const free = views.filter(({ id }) => !wanted.has(id));
  for (const surplus of free.splice(ids.length - staying.size)) {
    surplus.release();
    surplus.element.remove();
  }

  const stayingInOrder = [...staying.values()];
  const result: View[] = [];
  let next = end;
  for (const id of ids.toReversed()) {
    const stayed = staying.get(id);
    const view = stayed ?? free.pop() ?? create();
    const { element } = view;
    view.id = id;
    if (stayed && stayed === stayingInOrder.at(-1)) stayingInOrder.pop();
    else {
      if (stayed) stayingInOrder.splice(stayingInOrder.indexOf(stayed), 1);
      if (stayed || !element.parentNode || element.nextElementSibling !== next) parent.insertBefore(element, next);
    }
    next = element;
    result.push(view);
  }
  return result.reverse();
}
