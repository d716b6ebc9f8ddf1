import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { analyze, elementsOf, themeTokensOf } from '../../scripts/manifest/analyze.js';
import { outdatedFiles } from '../../scripts/manifest/generated-files.js';
import { savedSurface, surfaceOf } from '../../scripts/manifest/surface.js';

const sourceFiles = readdirSync('src', { recursive: true }).filter((path) => /(?<!\.test)\.ts$/.test(path));

/** Each match in the source, as `[name, file]`. */
const findInSource = (pattern) =>
  sourceFiles.flatMap((path) =>
    [...readFileSync(`src/${path}`, 'utf8').matchAll(pattern)].flatMap(([, names]) =>
      names.split(' ').map((name) => [name, path]),
    ),
  );

describe('the public surface', function () {
  this.timeout(120_000);
  let analysis, elements;
  before(() => {
    analysis = analyze();
    elements = elementsOf(analysis.manifest);
  });

  function expectDocumented(pattern, documented) {
    const names = documented.map(({ name }) => name);
    const missing = findInSource(pattern).filter(([name]) => !names.includes(name));
    expect([...new Set(missing.map(([name, path]) => `${name} in ${path}`))]).to.deep.equal([]);
  }

  it('has lost nothing that is in its snapshot', () => {
    const present = new Set(surfaceOf(analysis));
    expect(savedSurface()).to.include('x-grid tag');
    expect(savedSurface().filter((line) => !present.has(line))).to.deep.equal([]);
  });

  it('is what "npm run manifest" last wrote down', () => {
    expect(Object.keys(outdatedFiles(analysis))).to.deep.equal([]);
  });

  it('has every public tag in the manifest', () => {
    expectDocumented(
      /^define\('([\w-]+)', X/gm,
      elements.map(({ tagName }) => ({ name: tagName })),
    );
  });

  it('has every part in the manifest', () => {
    expectDocumented(
      /\spart="([\w -]+)"/g,
      elements.flatMap(({ cssParts }) => cssParts),
    );
  });

  it('has every token in the manifest', () => {
    const tokens = [...themeTokensOf(analysis.manifest), ...elements.flatMap(({ cssProperties }) => cssProperties)];
    expectDocumented(/var\((--x-[\w-]+)[,)]/g, tokens);
  });

  it('describes every element and member', () => {
    const undescribed = elements.flatMap((element) =>
      [element, ...element.members]
        .filter(({ description }) => !description)
        .map(({ name }) => `${element.tagName} ${name}`),
    );
    expect(undescribed).to.deep.equal([]);
  });
});
