// A page is a folder in pages/. Its index.html has a title, three <meta> tags, and then the markup of the example.
// A further <meta> tag, `script`, may choose the `loader` in place of crosshatch.min.js.
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

const SECTIONS = ['Grid', 'Records', 'Layout', 'Interaction', 'Files', 'Application'];
const METADATA = /<!doctype html>|<title>([^<]*)<\/title>|<meta\s+name="(\w+)"\s+content="([^"]*)"\s*\/?>/gi;
const PAGES = join(import.meta.dirname, 'pages');

export const listFolder = async (folder) => (existsSync(folder) ? (await readdir(folder)).sort() : []);

/** The texts of a page (`title`, `description`, `markup`) are HTML, as they were written. */
async function readPage(name) {
  const metadata = { title: name, description: '', section: SECTIONS.at(-1), order: 100, script: 'min' };
  const files = await listFolder(join(PAGES, name));
  const body = (await readFile(join(PAGES, name, 'index.html'), 'utf8')).replace(METADATA, (_, title, key, value) => {
    if (title ?? key) metadata[key ?? 'title'] = title ?? value;
    return '';
  });
  const markup = [
    files.includes('style.css') && '<link rel="stylesheet" href="style.css" />',
    body.trim(),
    `<script src="/dist/crosshatch.${metadata.script}.js"></script>` +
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

/**
 * The code behind a page: its markup, its scripts and styles, and the server route of the same name. A <meta> tag
 * named `route` chooses another route, and one named `sources` adds files of the demo.
 */
export async function readSources({ name, files, markup, route = name, sources = '' }) {
  const ownFiles = files.filter((file) => /\.(js|css)$/.test(file)).map((file) => `pages/${name}/${file}`);
  const found = [{ name: 'index.html', code: markup }];
  for (const file of [...ownFiles, ...(sources.match(/\S+/g) ?? []), `routes/${route}.js`]) {
    const path = join(import.meta.dirname, file);
    if (existsSync(path)) found.push({ name: file.replace(`pages/${name}/`, ''), code: await readFile(path, 'utf8') });
  }
  if (found.some(({ code }) => code.includes('../load-data.js')))
    found.push({ name: '../load-data.js', code: await readFile(join(PAGES, 'load-data.js'), 'utf8') });
  return found;
}
