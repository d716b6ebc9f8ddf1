import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import { logIn, passwordIn, writeArticle } from '../support/blog.js';
import { useBrowser } from '../support/chromium.js';
import { projectWith, writeFiles } from '../support/installed-package.js';
import { readMarkdown } from '../support/markdown.js';

const { examples } = readMarkdown('docs/tutorial.md');
const files = Object.fromEntries(
  examples.filter(({ kind }) => kind.includes(' file=')).map(({ kind, code }) => [kind.split('=')[1], code]),
);

describe('the tutorial', function () {
  this.timeout(180_000);
  const browser = useBrowser();
  let server;
  let exited;
  after(() => server?.kill() && exited);

  it('has every file of demo/blog, to the letter', () => {
    const paths = readdirSync('demo/blog', { recursive: true, encoding: 'utf8' });
    expect(Object.keys(files)).to.have.members(paths.filter((path) => statSync(join('demo/blog', path)).isFile()));
    for (const [path, code] of Object.entries(files))
      expect(code, path).to.equal(readFileSync(join('demo/blog', path), 'utf8'));
  });

  it('gives a working blog in an empty folder, with only the packages that it names', async () => {
    const packages = /npm install crosshatch-ui (.*)/.exec(examples[0].code)[1].split(' ');
    // Lit comes with the package, and a link would make a second copy of it.
    const cwd = writeFiles(await projectWith(...packages.filter((name) => name !== 'lit')), files);
    const env = { ...process.env, PORT: '0' };
    server = spawn(process.execPath, ['start.js'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
    exited = once(server, 'exit');
    let output = '';
    for await (const line of createInterface(server.stdout)) {
      output += `${line}\n`;
      if (line.startsWith('The blog is at')) break;
    }
    const url = /http\S+/.exec(output)[0];
    expect((await (await fetch(`${url}api/article`)).json()).total).to.equal(2);

    const page = await browser.open(`${url}articles/new`);
    await logIn(page, passwordIn(output));
    await writeArticle(page, 'My first article');
    expect(page.url()).to.equal(`${url}articles/3`);
  });
});
