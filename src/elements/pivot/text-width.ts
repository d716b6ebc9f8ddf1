/** The width in pixels of the longest of some texts. */
export type TextWidth = (texts: readonly string[]) => number;

let canvas: CanvasRenderingContext2D | undefined;

/** Measures bold text in an element's font. It costs no layout, which thousands of columns could not afford. */
export function textWidthIn(element: Element): TextWidth {
  const { fontSize, fontFamily } = getComputedStyle(element);
  canvas ??= document.createElement('canvas').getContext('2d')!;
  canvas.font = `600 ${fontSize} ${fontFamily}`;
  // The table's digits are all of one width.
  const widthOf = (text: string): number => canvas!.measureText(text.replace(/\d/g, '0')).width;
  return (texts) => Math.ceil(Math.max(0, ...texts.map(widthOf)));
}
