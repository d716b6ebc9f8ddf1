// Reads the manual's Markdown: its pages, their examples, and the table of contents in the README.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { marked } from 'marked';

export const inProject = (...path) => join(import.meta.dirname, '../..', ...path);

const ROOT_PAGES = {
  'README.md': 'index.html',
  'CHANGELOG.md': 'changelog.html',
  'CONTRIBUTING.md': 'contributing.html',
};

/** Where a file of the project is on the site, if it is there. */
export function addressOf(path) {
  if (path.startsWith('docs/')) return path.slice('docs/'.length).replace(/\.md$/, '.html');
  return ROOT_PAGES[path];
}

export const plainText = (token) => token.tokens?.map(plainText).join('') ?? token.text ?? '';

/** The anchor that GitHub gives to a heading, so that one link works in both places. */
export const slugOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

export const anchorOf = (heading) => slugOf(plainText(heading));

function readPage(path) {
  const tokens = marked.lexer(readFileSync(inProject(path), 'utf8'));
  const title = plainText(tokens.find(({ type }) => type === 'heading'));
  return { path, address: addressOf(path), name: posix.basename(path, '.md'), title, tokens };
}

export function readManual() {
  const guides = readdirSync(inProject('docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const paths = guides.map((name) => `docs/${name.replaceAll('\\', '/')}`);
  return [...Object.keys(ROOT_PAGES), ...paths.sort()].map(readPage);
}

/** Returns `{ topic, pages }` for each row of the README's last table. */
export function contentsOf(pages) {
  const { rows } = pages[0].tokens.findLast(({ type }) => type === 'table');
  return rows.map(([topic, links]) => ({
    topic: topic.text,
    pages: links.tokens.flatMap(({ href }) => pages.find(({ path }) => path === href) ?? []),
  }));
}
