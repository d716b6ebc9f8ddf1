// A page is a folder in pages/. Its index.html has a title, three <meta> tags, and then the markup of the example.
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

const SECTIONS = ['Grid', 'Records', 'Layout', 'Interaction', 'Files', 'Application'];
const METADATA = /<!doctype html>|<title>([^<]*)<\/title>|<meta\s+name="(\w+)"\s+content="([^"]*)"\s*\/?>/gi;
const PAGES = join(import.meta.dirname, 'pages');

export const listFolder = async (folder) => (existsSync(folder) ? (await readdir(folder)).sort() : []);

/** The texts of a page (`title`, `description`, `markup`) are HTML, as they were written. */
async function readPage(name) {
  const metadata = { title: name, description: '', section: SECTIONS.at(-1), order: 100 };
  const files = await listFolder(join(PAGES, name));
  const body = (await readFile(join(PAGES, name, 'index.html'), 'utf8')).replace(METADATA, (_, title, key, value) => {
    if (title ?? key) metadata[key ?? 'title'] = title ?? value;
    return '';
  });
  const markup = [
    files.includes('style.css') && '<link rel="stylesheet" href="style.css" />',
    body.trim(),
    '<script src="/dist/crosshatch.min.js"></script>' +
      (files.includes('main.js') ? '\n<script type="module" src="main.js"></script>' : ''),
  ];
  return { ...metadata, name, url: `/${name}/`, files, markup: markup.filter(Boolean).join('\n\n') };
}

/** Every page, in the order of the navigation. */
export async function readPages() {
  const names = (await listFolder(PAGES)).filter((name) => existsSync(join(PAGES, name, 'index.html')));
  const rank = ({ section }) => [...SECTIONS, section].indexOf(section);
  const pages = await Promise.all(names.map(readPage));
  return pages.sort((a, b) => rank(a) - rank(b) || a.order - b.order);
}

/** The code behind a page: its markup, its scripts and styles, and the server route of the same name. */
export async function readSources({ name, files, markup, route = name }) {
  const paths = files.filter((file) => /\.(js|css)$/.test(file)).map((file) => [file, join(PAGES, name, file)]);
  paths.push([`routes/${route}.js`, join(import.meta.dirname, 'routes', `${route}.js`)]);
  const sources = [{ name: 'index.html', code: markup }];
  for (const [label, path] of paths) {
    if (existsSync(path)) sources.push({ name: label, code: await readFile(path, 'utf8') });
  }
  return sources;
}
