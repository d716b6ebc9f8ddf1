import { html, raw } from 'hono/html';
import { bySection, renderCode, renderDocument } from './layout.js';

const SCRIPT = '<script src="/dist/crosshatch.min.js"></script>';
const GRID = `<x-grid label="Airports" src="/data/airports.json" selection-mode="multi">
  <x-column path="name" flex="2"></x-column>
  <x-column path="municipality" header="City"></x-column>
  <x-column path="iso_country" header="Country"></x-column>
  <x-column path="elevation_ft" header="Elevation (ft)" type="number"></x-column>
</x-grid>`;

const renderSection = ([section, pages]) => html`
  <h2>${raw(section)}</h2>
  <ul>
    ${pages.map(
      (page) => html`
        <li>
          <a href="${page.url}"><strong>${raw(page.title)}</strong> <span>${raw(page.description)}</span></a>
        </li>
      `,
    )}
  </ul>
`;

export function renderHome(pages) {
  const content = html`
    <link rel="stylesheet" href="/shell/home.css" />
    <div class="home-hero" lang="en" dir="ltr">
      <h1>The screens that business software is made of</h1>
      <p>
        Custom elements for grids, forms, tabs and layouts. Describe a record once, and its grid, filters, form, import,
        REST routes and SQL follow. From one script tag, or in React, Vue and Angular. MIT licensed.
      </p>
    </div>
    <div id="example">
      <div class="home-sample">${raw(GRID)} ${renderCode(`${SCRIPT}\n\n${GRID}`, 'html')}</div>
      <p class="credit" lang="en">5,210 airports from <a href="https://ourairports.com/data/">OurAirports</a></p>
      ${raw(SCRIPT)}
    </div>
    <div class="home-index" lang="en" dir="ltr">${bySection(pages).map(renderSection)}</div>
  `;
  return renderDocument({ title: 'Crosshatch', pages, content });
}
