export interface Recyclable<Id> {
  readonly element: Element;
  id: Id;
  /** Whether its element was left out of order. */
  strayed?: boolean;
  release(): void;
}

interface Placement {
  end?: Element | null;
  /** Leaves the elements where they are, for a later call to put in order. A moved one is styled and laid out anew. */
  postponed?: boolean;
}

/**
 * Makes `parent`, up to `end`, hold one view for each id, in order. A view whose id is still wanted keeps it; the
 * others are used for the new ids. Views that stay are moved only if their order changed, so they keep the focus.
 */
export function recycle<Id, View extends Recyclable<Id>>(
  parent: Element,
  views: readonly View[],
  ids: readonly Id[],
  create: (at: number) => View,
  { end = null, postponed }: Placement,
): View[] {
  if (views.length === 0) {
    return ids.map((id, at) => {
      const view = create(at);
      view.id = id;
      parent.insertBefore(view.element, end);
      return view;
    });
  }

  const wanted = new Set(ids);
  const staying = new Map(views.filter(({ id }) => wanted.has(id)).map((view) => [view.id, view]));
  const free = views.filter(({ id }) => !wanted.has(id));
  for (const surplus of free.splice(ids.length - staying.size)) {
    surplus.release();
    surplus.element.remove();
  }

  const inOrder = [...staying.values()].filter(({ strayed }) => !strayed);
  const result: View[] = [];
  let next = end;
  for (let at = ids.length - 1; at >= 0; at--) {
    const id = ids[at];
    const stayed = staying.get(id);
    const view = stayed ?? free.pop() ?? create(at);
    const { element } = view;
    view.id = id;
    result.push(view);
    if (view === inOrder.at(-1)) inOrder.pop();
    else {
      if (inOrder.includes(view)) inOrder.splice(inOrder.indexOf(view), 1);
      const isInUse = stayed?.strayed && element.matches(':active, :focus-within');
      view.strayed = !!element.parentNode && (postponed || isInUse);
      if (view.strayed) continue;
      if (stayed || !element.parentNode || element.nextElementSibling !== next) parent.insertBefore(element, next);
    }
    next = element;
  }
  return result.reverse();
}
