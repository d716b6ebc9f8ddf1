import { html } from 'hono/html';
import { linkFrom, renderArticle } from './article.js';

const renderTopic = ({ topic, pages }, current) => html`
  <p>${topic}</p>
  <ul>
    ${pages.map(
      (page) =>
        html`<li>
          <a href="${linkFrom(current, page.address)}" aria-current="${page === current && 'page'}">${page.title}</a>
        </li>`,
    )}
  </ul>
`;

export function renderPage(page, contents) {
  const to = (address) => linkFrom(page, address);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${page.title} · Crosshatch manual</title>
        <link rel="icon" href="${to('logo.svg')}" />
        <link rel="stylesheet" href="${to('shell.css')}" />
        <link rel="stylesheet" href="${to('source.css')}" />
        <link rel="stylesheet" href="${to('manual.css')}" />
        <script type="module" src="${to('manual.js')}"></script>
      </head>
      <body>
        <a class="shell-skip" href="#shell-main">Skip to the content</a>
        <header class="shell-bar">
          <button class="shell-button shell-menu" popovertarget="shell-navigation" aria-label="Contents">
            <svg class="shell-icon" viewBox="0 0 16 16" aria-hidden="true">
              <path d="M2.5 4h11M2.5 8h11M2.5 12h11" />
            </svg>
          </button>
          <a class="shell-brand" href="${to('index.html')}"><img src="${to('logo.svg')}" alt="" />Crosshatch</a>
          <search class="manual-search">
            <input type="search" placeholder="Search the manual" aria-label="Search the manual" />
            <div hidden>
              <p role="status"></p>
              <ol></ol>
            </div>
          </search>
        </header>
        <nav id="shell-navigation" popover aria-label="Contents">
          ${contents.map((topic) => renderTopic(topic, page))}
        </nav>
        <main id="shell-main">${renderArticle(page)}</main>
      </body>
    </html>`.toString();
}
