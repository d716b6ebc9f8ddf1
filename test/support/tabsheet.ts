import { expect, fixture, html } from '@open-wc/testing';
import '../../src/elements/tabsheet/index.js';

/** A tabsheet with a closable tab for each letter. */
export async function sheetOf(letters, properties = {}, dir = 'ltr') {
  const tabs = [...letters].map((name) => html`<x-tab name=${name} label="Tab ${name}" closable>${name}</x-tab>`);
  const sheet = await fixture(html`<x-tabsheet dir=${dir}>${tabs}</x-tabsheet>`);
  await Object.assign(sheet, properties).updateComplete;
  return sheet;
}

export const handlesOf = (sheet) => [...sheet.shadowRoot.querySelectorAll('[role=tab]:not(.x-sort-image)')];
export const labelsOf = (sheet) => handlesOf(sheet).map((handle) => handle.textContent.trim());
export const handleOf = (sheet, name) => handlesOf(sheet)[labelsOf(sheet).indexOf(`Tab ${name}`)];

/** The letters in the bar. */
export const barOf = (sheet) => labelsOf(sheet).join('').replaceAll('Tab ', '');

/** The property, the attribute, the marked tab and the visible panel all say `name`. */
export function expectSelected(sheet, name) {
  const marked = handlesOf(sheet).filter((handle) => handle.ariaSelected === 'true');
  const visible = sheet.tabs.filter((tab) => tab.checkVisibility());
  expect([sheet.selected, sheet.getAttribute('selected')]).to.deep.equal([name, name]);
  expect(marked.map((handle) => handle.ariaControlsElements[0].name)).to.deep.equal(name ? [name] : []);
  expect(visible.map((tab) => tab.name)).to.deep.equal(name ? [name] : []);
}
