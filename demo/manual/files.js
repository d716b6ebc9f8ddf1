// Every file of the manual's site. The demo serves them, and `npm run site` writes them out.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFiles } from '../data.js';
import { examplesOf, renderExample } from './examples.js';
import { renderPage } from './layout.js';
import { anchorOf, contentsOf, inProject, plainText, readManual } from './pages.js';

const SHELL_FILES = ['logo.svg', 'shell.css', 'source.css'];

function searchableText(token) {
  if (token.type === 'table') return token.rows.flat().map(plainText).join(' ');
  if (token.type === 'list') return token.items.map(plainText).join(' ');
  return token.type === 'html' ? '' : plainText(token);
}

/** What the search looks in: each heading of a page, with the text below it. */
function sectionsOf({ address, title, tokens }) {
  const sections = [];
  for (const token of tokens) {
    if (token.type === 'heading') {
      sections.push({ address: `${address}#${anchorOf(token)}`, title, heading: plainText(token), text: '' });
    } else if (sections.length > 0) {
      sections.at(-1).text += ` ${searchableText(token)}`;
    }
  }
  return sections;
}

function filesIn(folder, prefix, pattern = /./) {
  const names = readdirSync(inProject(folder)).filter((name) => pattern.test(name));
  return names.map((name) => [prefix + name, join(inProject(folder), name)]);
}

const copiedFiles = () => [
  ...SHELL_FILES.map((name) => [name, inProject('demo/shell/public', name)]),
  ...filesIn('demo/manual/public', ''),
  ...filesIn('docs/images', 'images/'),
  ...filesIn('dist', 'examples/', /^crosshatch\..*js$/),
  ...Object.entries(dataFiles).map(([name, path]) => [`examples/${name}`, path]),
];

/** By address: a function that returns the file's content. */
export function manualFiles() {
  const pages = readManual();
  const contents = contentsOf(pages);
  return new Map([
    ...pages.map((page) => [page.address, () => renderPage(page, contents)]),
    ...pages.flatMap(examplesOf).map((example) => [example.address, () => renderExample(example)]),
    ...copiedFiles().map(([address, path]) => [address, () => readFileSync(path)]),
    ['search.json', () => JSON.stringify(pages.flatMap(sectionsOf))],
  ]);
}
