// The page of `crosshatch serve`, and the files that it loads.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const SCRIPT_NAME = /^\/crosshatch(\.[\w-]+)?\.min\.js$/;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const STYLE = `:root { color-scheme: light dark; background: light-dark(#fff, #171a21) }
body { margin: 0 }
.mode {
  padding: 2px 10px; border-radius: 1em; font-size: 0.86em; white-space: nowrap;
  background: light-dark(#eceef2, #2a2f3b); color: light-dark(#4b5466, #b4bbca);
}`;

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="3" fill="#2f55d4"/>
<path d="M6 3v10M10 3v10M3 6h10M3 10h10" stroke="#fff" stroke-width="1.4"/></svg>`;

/** Storage is for one port alone, unlike a cookie. Where it is switched off, the secret lasts until a reload. */
const START = `const admin = document.querySelector('x-admin');
const given = document.body.hasAttribute('data-invited') && new URLSearchParams(location.search).get('secret');
let isStored = !given;
history.replaceState(null, '', location.pathname + location.hash);

function secret() {
  try {
    if (!isStored) localStorage.setItem('crosshatch-secret', given);
    isStored = true;
    return localStorage.getItem('crosshatch-secret');
  } catch {
    return given;
  }
}

admin.headers = () => ({ authorization: 'Bearer ' + secret() });
admin.addEventListener('x-screen-change', ({ detail: { label, key, title } }) => {
  document.title = [title ?? key, label, admin.heading].filter(Boolean).join(' · ');
});
admin.src = '/api';

// The browser's language, until the user has chosen another.
const isKnown = (tag) => Crosshatch.availableLocales().includes(tag.split('-')[0]);
await Crosshatch.setLocale(navigator.languages.find(isKnown) ?? 'en').catch(console.error);
admin.append(Object.assign(document.createElement('x-locale-select'), { slot: 'actions', remember: true }));`;

export interface PageOptions {
  name: string;
  canWrite: boolean;
}

function html({ name, canWrite }: PageOptions, isInvited: boolean): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(name)}</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/page.css">
<script src="/crosshatch.min.js" defer></script>
<script src="/start.js" type="module"></script>
<body${isInvited ? ' data-invited' : ''}>
<main>
  <x-admin heading="${escaped(name)}">
    ${canWrite ? '' : '<x-text slot="header" class="mode" message="admin.readOnly"></x-text>'}
  </x-admin>
</main>`;
}

const file = (body: string, type: string): Response =>
  new Response(body, { headers: { 'content-type': `${type}; charset=utf-8` } });

async function script(pathname: string): Promise<Response | undefined> {
  const root = dirname(createRequire(import.meta.url).resolve('crosshatch-ui/package.json'));
  const code = await readFile(join(root, 'dist', pathname), 'utf8').catch(() => undefined);
  return code === undefined ? undefined : file(code, 'text/javascript');
}

/** `isInvited` says that the secret in the address is the right one, and so may replace the one that the page has. */
export async function pageFile(
  pathname: string,
  options: PageOptions,
  isInvited: boolean,
): Promise<Response | undefined> {
  if (pathname === '/') return file(html(options, isInvited), 'text/html');
  if (pathname === '/page.css') return file(STYLE, 'text/css');
  if (pathname === '/start.js') return file(START, 'text/javascript');
  if (pathname === '/icon.svg') return file(ICON, 'image/svg+xml');
  return SCRIPT_NAME.test(pathname) ? script(pathname) : undefined;
}
