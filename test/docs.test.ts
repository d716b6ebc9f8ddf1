import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { useDemo } from './support/demo.js';
import { runExample } from './support/example-page.js';
import { readManual, readMarkdown } from './support/markdown.js';

const run = promisify(execFile);
const manual = readManual();
const TYPED = ['ts', 'tsx'];
const NOT_RUN = ['text', 'json', 'css', 'sh', 'sql', 'http', 'properties', 'csv', 'xml', 'vue', 'blade'];
const TSC_OPTIONS = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node';
/** These are run together, by tutorial.test.ts or in test/stacks. */
const isProjectFile = ({ kind, place }) =>
  /^docs\/(tutorial|frameworks|server)\.md:/.test(place) && kind.includes(' file=');

describe('the manual', function () {
  this.timeout(60_000);
  const demo = useDemo();
  let folder;

  // Inside the package, so that an example can import it by its name.
  before(() => {
    mkdirSync('build', { recursive: true });
    folder = mkdtempSync(resolve('build/examples-'));
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  function save({ place, code }, extension) {
    const path = join(folder, `${place.replace(/\W/g, '-')}.${extension}`);
    writeFileSync(path, `${code}\nexport {};\n`);
    return path;
  }

  for (const { path, links, examples } of manual) {
    describe(path, () => {
      it('links only to files and headings that exist', () => {
        const broken = links.filter((link) => {
          if (/^[a-z]+:/.test(link)) return false;
          const [file, anchor] = decodeURI(link).split('#');
          const target = file ? join(dirname(path), file) : path;
          return !existsSync(target) || (anchor && !readMarkdown(target).anchors.includes(anchor));
        });
        expect(broken).to.deep.equal([]);
      });

      it('asserts the result of each script that is run', () => {
        const scripts = examples.filter(({ kind }) => ['js', 'js node'].includes(kind));
        const silent = scripts.filter(({ code }) => !/\bassert[.(]|StrictEqual\(|\btest\(/.test(code));
        expect(silent.map(({ place }) => place)).to.deep.equal([]);
      });

      examples.forEach((example, index) => {
        const { kind, code, place } = example;
        if (kind === 'html') {
          // A script that follows loads this markup too.
          if (examples.slice(index + 1).find((later) => ['html', 'js'].includes(later.kind))?.kind === 'js') return;
          it(`loads ${place}`, async () => runExample(await demo.reusedPage(), code));
        } else if (kind === 'js') {
          const markup = examples.slice(0, index).findLast((earlier) => earlier.kind === 'html')?.code ?? '';
          it(`runs ${place}`, async () => runExample(await demo.reusedPage(), markup, code));
        } else if (kind === 'js node') {
          const options = () => ({ cwd: mkdtempSync(join(folder, 'run-')), timeout: 50_000 });
          it(`runs ${place} in Node`, () => run(process.execPath, [save(example, 'js')], options()));
        } else if (![...TYPED, ...NOT_RUN].includes(kind) && !isProjectFile(example)) {
          it(`knows how to check ${place}`, () => expect.fail(`"${kind}" is not a known kind of example.`));
        }
      });
    });
  }

  it('has TypeScript examples that compile', async () => {
    const examples = manual.flatMap((page) => page.examples).filter(({ kind }) => TYPED.includes(kind));
    if (examples.length === 0) return;
    const options = [...TSC_OPTIONS.split(' '), '--experimentalDecorators', '--jsx', 'react-jsx'];
    const files = examples.map((example) => save(example, example.kind));
    await run('npx', ['tsgo', ...options, ...files]).catch(({ stdout }) => expect.fail(stdout));
  });
});
