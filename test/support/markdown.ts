import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { slugOf } from '../../demo/manual/pages.js';

const FENCE = /^( *)(`{3,})(.*)\n([^]*?)^\1\2$/gm;

/** The anchors that GitHub gives to headings. */
function anchorsOf(prose) {
  const seen = new Map();
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) => {
    const slug = slugOf(heading);
    const repeats = seen.get(slug) ?? 0;
    seen.set(slug, repeats + 1);
    return repeats ? `${slug}-${repeats}` : slug;
  });
}

export function readMarkdown(path) {
  const text = readFileSync(path, 'utf8');
  const prose = text.replace(FENCE, '');
  return {
    path,
    anchors: anchorsOf(prose),
    links: [...prose.replace(/`[^`\n]*`/g, '').matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target),
    examples: [...text.matchAll(FENCE)].map((match) => ({
      kind: match[3].trim(),
      code: match[4],
      place: `${path}:${text.slice(0, match.index).split('\n').length}`,
    })),
  };
}

export function readManual() {
  const pages = existsSync('docs') ? readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`) : [];
  return ['README.md', ...pages].filter((path) => path.endsWith('.md') && existsSync(path)).map(readMarkdown);
}
