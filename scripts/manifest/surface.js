// The public surface as sorted lines, such as "x-grid event x-sort-change". Programs are written against each of them.
import { existsSync, readFileSync } from 'node:fs';
import { elementsOf, themeTokensOf } from './analyze.js';

export const SURFACE_FILE = 'test/public-surface.txt';

/** What a framework's entry exports beside its components, which follow from the tags. */
function helpersOf(framework) {
  const source = readFileSync(`src/frameworks/${framework}/helpers.ts`, 'utf8');
  return source
    .match(/(?<=^export (function|type \{) )\w+/gm)
    .map((name) => `crosshatch-ui/${framework} export ${name}`);
}

export function surfaceOf({ manifest, exports }) {
  const lines = (owner, kind, list) => list.map(({ name }) => `${owner} ${kind} ${name || '(default)'}`);
  return [
    Object.entries(exports).map(([entry, names]) => names.map((name) => `${entry} export ${name}`)),
    ['react', 'vue', 'angular'].map(helpersOf),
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
