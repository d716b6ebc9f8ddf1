import { html, type TemplateResult } from 'lit';
import type { CrudHost } from './host.js';
import { ownCaption, type CrudParts } from './options.js';

/** The list stays under the record's page, and so keeps its place. */
function renderPages({ toolbar, grid, editor }: CrudParts): TemplateResult {
  return html`<div class="pages">
    <div class="page" ?inert=${!!editor}>
      ${toolbar}
      <div class="frame">${grid}</div>
    </div>
    ${editor && html`<div class="page record">${editor}<slot name="details"></slot></div>`}
  </div>`;
}

/** An empty panel takes room from the list, so there is one only if the application has something to say in it. */
function renderPlaceholder(host: CrudHost): TemplateResult | undefined {
  if (ownCaption(host.element.captions, 'nothingOpen') == null) return undefined;
  return html`<p class="placeholder">${host.caption('nothingOpen')}</p>`;
}

/** The other built-in layouts share one template, so that the grid keeps its place when one gives way to another. */
export function renderLayout(host: CrudHost, parts: CrudParts): TemplateResult {
  const { isModal, layout } = host;
  if (typeof layout === 'function') return layout(parts);
  if (layout === 'page') return renderPages(parts);
  const { toolbar, grid, editor } = parts;
  // The panes of a split layout scroll, and the header could not stick to the page through them.
  if (host.element.pageScroll)
    return html`${toolbar}
      <div class="frame">${grid}</div>
      ${editor}`;
  const isSplit = !isModal && layout.startsWith('split');
  const side = isSplit ? (editor ?? renderPlaceholder(host)) : undefined;
  const isVertical = layout === 'split-vertical';
  return html`${toolbar}
    <div class="frame">
      <x-split-layout
        orientation=${isVertical ? 'vertical' : 'horizontal'}
        position=${isVertical ? 50 : 66}
        min-start=${isVertical ? 120 : 200}
        min-end=${isVertical ? 160 : 260}
      >
        ${grid}
        <div class="side" ?hidden=${!side}>${side}</div>
      </x-split-layout>
      ${isSplit ? undefined : editor}
    </div>`;
}
