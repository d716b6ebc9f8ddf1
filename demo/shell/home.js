import { html, raw } from 'hono/html';
import { renderCode } from './code.js';
import { ELEMENTS_BY_PAGE } from './elements.js';
import { bySection, renderDocument } from './layout.js';

const SCRIPT = '<script src="/dist/crosshatch.min.js"></script>';
const GRID = `<x-grid label="Airports" src="/data/airports.json"
        selection-mode="multi" filter-row>
  <x-column path="name"></x-column>
  <x-column path="iso_country" header="Country"
            width="104" filter="values"></x-column>
  <x-column path="elevation_ft" header="Elevation"
            width="112" type="number"></x-column>
</x-grid>`;

const STRENGTHS = [
  {
    title: 'A grid with nothing held back',
    text: 'Trees, groups, totals, editing, cell ranges and Excel files, over an array or a server. All of it is MIT licensed.',
    link: ['/million-rows/', 'Scroll a million rows'],
  },
  {
    title: 'One model, from form to table',
    text: 'Describe a record once. Its columns, filters, form, import, REST routes and SQL follow, with the same rules at both ends.',
    link: ['/employees/', 'Edit 50,000 employees'],
  },
  {
    title: 'At home in any page',
    text: 'Standard elements that take your theme and your language, and work by mouse, touch and keyboard.',
    link: ['/frameworks/', 'See React, Vue and Angular'],
  },
];

const renderStrength = ({ title, text, link: [url, label] }) => html`
  <section>
    <h2>${title}</h2>
    <p>${text}</p>
    <a href="${url}">${label}</a>
  </section>
`;

const renderSection = ([section, pages]) => html`
  <h3>${raw(section)}</h3>
  <ul class="home-cards">
    ${pages.map(
      (page) => html`
        <li>
          <a href="${page.url}"><strong>${raw(page.title)}</strong> <span>${raw(page.description)}</span></a>
        </li>
      `,
    )}
  </ul>
`;

const renderElements = () =>
  Object.entries(ELEMENTS_BY_PAGE)
    .flatMap(([page, tags]) => tags.map((tag) => ({ page, tag })))
    .sort((a, b) => a.tag.localeCompare(b.tag))
    .map(({ page, tag }) => html`<li><a href="/${page}/">&lt;${tag}&gt;</a></li>`);

export function renderHome(pages) {
  const content = html`
    <link rel="stylesheet" href="/shell/home.css" />
    <div class="home-hero" lang="en" dir="ltr">
      <h1>The screens that business software is made of</h1>
      <p>
        Custom elements for data grids, forms, tabs and layouts. Use them from one script tag, or in React, Vue and
        Angular.
      </p>
      <div>
        <a href="/operations-desk/">Open a whole application</a>
        <a href="#elements">Find an element</a>
      </div>
    </div>
    <div id="example">
      <div class="home-sample">${raw(GRID)} ${renderCode(`${SCRIPT}\n\n${GRID}`, 'html')}</div>
      <p class="credit" lang="en" dir="ltr">
        That markup is all there is to this grid. Its 5,210 airports are from
        <a href="https://ourairports.com/data/">OurAirports</a>.
      </p>
      ${raw(SCRIPT)}
    </div>
    <div class="home-strengths" lang="en" dir="ltr">${STRENGTHS.map(renderStrength)}</div>
    <div class="home-index" lang="en" dir="ltr">
      <h2>Examples</h2>
      ${bySection(pages).map(renderSection)}
      <h2 id="elements">Elements</h2>
      <ul class="home-elements">
        ${renderElements()}
      </ul>
    </div>
  `;
  return renderDocument({ title: 'Crosshatch', pages, content });
}
