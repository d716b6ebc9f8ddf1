// Turns a page's Markdown into HTML, with links that work on the site and each example running beside its code.
import { posix } from 'node:path';
import { html, raw } from 'hono/html';
import { Marked } from 'marked';
import { renderCode } from '../shell/code.js';
import { examplesOf } from './examples.js';
import { addressOf, anchorOf } from './pages.js';

export const linkFrom = (page, address) => posix.relative(posix.dirname(page.address), address);

/** The link's address on the site. A file of the project that is not part of the manual has none. */
function resolveLink(page, href) {
  if (/^([a-z]+:|#)/.test(href)) return href;
  const [file, anchor] = href.split('#');
  const address = addressOf(posix.join(posix.dirname(page.path), file));
  return address && linkFrom(page, address) + (anchor ? `#${anchor}` : '');
}

function markdownFor(page, hasExamples) {
  const renderer = {
    code: ({ text, lang = '' }) => String(renderCode(text, lang.split(' ')[0])),
    heading(token) {
      return `<h${token.depth} id="${anchorOf(token)}">${this.parser.parseInline(token.tokens)}</h${token.depth}>`;
    },
    link({ href, tokens }) {
      const content = this.parser.parseInline(tokens);
      const address = resolveLink(page, href);
      return address ? String(html`<a href="${address}">${raw(content)}</a>`) : content;
    },
    image({ href, text }) {
      const showsExample = hasExamples && href === `images/${page.name}.png`;
      return showsExample ? '' : String(html`<img src="${resolveLink(page, href)}" alt="${text}" />`);
    },
  };
  return new Marked({ renderer });
}

// A frame is inert until its script has run, or a dialog that it opens would take the reader's focus.
const renderFrame = (page, example, number, code) => html`
  <div class="manual-example">
    <div>${raw(code)}</div>
    <iframe src="${linkFrom(page, example.address)}" title="Example ${number}, running" loading="lazy" inert></iframe>
  </div>
`;

export function renderArticle(page) {
  const examples = examplesOf(page);
  const markdown = markdownFor(page, examples.length > 0);
  return page.tokens.map((token) => {
    const index = examples.findIndex(({ blocks }) => blocks.includes(token));
    const example = examples[index];
    if (example)
      return token === example.blocks[0] ? renderFrame(page, example, index + 1, markdown.parser(example.blocks)) : '';
    const content = raw(markdown.parser([token]));
    return token.type === 'table' ? html`<div class="manual-table" tabindex="0">${content}</div>` : content;
  });
}
