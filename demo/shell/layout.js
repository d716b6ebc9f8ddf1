import { html, raw } from 'hono/html';
import { renderCode } from './code.js';

/** Gives `[section, pages]` pairs. */
export function bySection(pages) {
  const sections = new Set(pages.map(({ section }) => section));
  return [...sections].map((section) => [section, pages.filter((page) => page.section === section)]);
}

const icon = (path) => html`<svg class="shell-icon" viewBox="0 0 16 16" aria-hidden="true"><path d="${path}" /></svg>`;

const renderLink = (page, current) =>
  html`<li><a href="${page.url}" aria-current="${page === current && 'page'}">${raw(page.title)}</a></li>`;

const renderNavigation = (pages, current) => html`
  <nav id="shell-navigation" popover aria-label="Examples" lang="en">
    ${bySection(pages).map(
      ([section, members]) => html`
        <p>${raw(section)}</p>
        <ul>
          ${members.map((page) => renderLink(page, current))}
        </ul>
      `,
    )}
  </nav>
`;

const renderBar = () => html`
  <header class="shell-bar">
    <button class="shell-button shell-menu" popovertarget="shell-navigation" aria-label="Examples" lang="en">
      ${icon('M2.5 4h11M2.5 8h11M2.5 12h11')}
    </button>
    <a class="shell-brand" href="/"><img src="/shell/logo.svg" alt="" /><span>Crosshatch</span></a>
    <a class="shell-link" href="/manual/" lang="en">Manual</a>
    <x-locale-select id="shell-locale"></x-locale-select>
    <button id="shell-direction" class="shell-button" title="Right to left" aria-pressed="false" lang="en">
      ${icon('M13.5 12.5h-11M4.5 10.5l-2 2 2 2M9 9.5v-8M12 9.5v-8M13.5 1.5H7.5a2.25 2.25 0 0 0 0 4.5H9')}
    </button>
    <button id="shell-scheme" class="shell-button" title="Dark theme" aria-pressed="false" lang="en">
      ${icon('M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7')}
    </button>
  </header>
`;

/** The shell is in English whatever the page's language, which applies to the example alone. */
export const renderDocument = ({ title, pages, current, content }) => html`
  <!doctype html>
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${raw(title)}</title>
      <link rel="icon" href="/shell/logo.svg" />
      <link rel="stylesheet" href="/shell/shell.css" />
      <link rel="stylesheet" href="/shell/source.css" />
      <link rel="stylesheet" href="/shell/examples.css" />
      <script src="/shell/shell.js"></script>
    </head>
    <body>
      <a class="shell-skip" href="#shell-main" lang="en">Skip to the content</a>
      ${renderBar()} ${renderNavigation(pages, current)}
      <main id="shell-main">${content}</main>
    </body>
  </html>
`;

const renderSource = ({ name, code }) => html`
  <details name="shell-source">
    <summary>${name}</summary>
    <template>${renderCode(code, name.split('.').at(-1))}</template>
  </details>
`;

const renderHeading = (title, lead) => html`
  <div class="shell-heading" lang="en">
    <h1 dir="auto">${raw(title)}</h1>
    <p dir="auto">${raw(lead)}</p>
  </div>
`;

const hasTranslations = ({ files }) => files.some((file) => /^messages\.js$|\.properties$/.test(file));

export function renderPage(page, pages, sources) {
  const content = html`
    <button id="shell-beside" aria-pressed="false" title="Show the source beside the example" lang="en">
      ${icon('M5 4.5 1.5 8 5 11.5M11 4.5 14.5 8 11 11.5M9 3 7 13')} Source
    </button>
    ${renderHeading(page.title, page.description)}
    <div class="shell-page">
      <div id="example">${raw(page.markup)}</div>
      ${!hasTranslations(page) && html`<script src="/shell/untranslated.js"></script>`}
      <section class="shell-sources" lang="en" dir="ltr">
        <h2>Source</h2>
        <div>${sources.map(renderSource)}</div>
      </section>
    </div>
  `;
  return renderDocument({ title: `${page.title} · Crosshatch`, pages, current: page, content });
}

export function renderMissing(pages) {
  const content = renderHeading('No such page', 'The examples are listed in the navigation.');
  return renderDocument({ title: 'No such page · Crosshatch', pages, content });
}
