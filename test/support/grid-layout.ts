import { fixture } from '@open-wc/testing';
import '../../src/elements/grid-layout/index.js';

export const box = (id) => Object.assign(document.createElement('div'), { id, textContent: id });

/** A layout of 400 × 200 pixels. `children` maps each child's id to its `data-area`, or to '' for none. */
export function layoutOf(attributes, children = {}) {
  const markup = Object.entries(children).map(
    ([id, area]) => `<div id="${id}" aria-label="${id}" ${area && `data-area="${area}"`}></div>`,
  );
  return fixture(`<x-grid-layout ${attributes} style="width: 400px; height: 200px">${markup.join('')}</x-grid-layout>`);
}

/** Each child's area, by id, in the form of `data-area`. */
export const areasOf = (layout) =>
  Object.fromEntries([...layout.children].map((child) => [child.id, Object.values(layout.areaOf(child)).join(' ')]));

/** Where a child is drawn in its layout: left, top, width and height. */
export function rectOf(child) {
  const [own, outer] = [child, child.parentElement].map((element) => element.getBoundingClientRect());
  return [own.left - outer.left, own.top - outer.top, own.width, own.height].map(Math.round);
}
