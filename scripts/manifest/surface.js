// The public surface as sorted lines, such as "x-grid event x-sort-change". Programs are written against each of them.
import { existsSync, readFileSync } from 'node:fs';
import { elementsOf, themeTokensOf } from './analyze.js';

export const SURFACE_FILE = 'test/public-surface.txt';

export function surfaceOf({ manifest, exports }) {
  const lines = (owner, kind, list) => list.map(({ name }) => `${owner} ${kind} ${name || '(default)'}`);
  return [
    Object.entries(exports).map(([entry, names]) => names.map((name) => `${entry} export ${name}`)),
    lines('theme', 'token', themeTokensOf(manifest)),
    elementsOf(manifest).map(({ tagName, members, attributes, events, slots, cssParts, cssProperties }) => [
      `${tagName} tag`,
      members.map(({ kind, name }) => `${tagName} ${kind === 'field' ? 'property' : kind} ${name}`),
      lines(tagName, 'attribute', attributes),
      lines(tagName, 'event', events),
      lines(tagName, 'slot', slots),
      lines(tagName, 'part', cssParts),
      lines(tagName, 'token', cssProperties),
    ]),
  ]
    .flat(3)
    .sort();
}

export const savedSurface = () => (existsSync(SURFACE_FILE) ? readFileSync(SURFACE_FILE, 'utf8').match(/.+/g) : []);
