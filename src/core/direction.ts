/** The arrow keys that go against and with the direction of an element's text. */
export function inlineArrows(element: Pick<Element, 'matches'>): [back: string, forward: string] {
  return element.matches(':dir(rtl)') ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
}
