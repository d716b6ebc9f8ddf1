import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { installedPackage, projectWith, run, writeFiles } from '../support/installed-package.js';
import { loadedCode } from '../support/loaded-code.js';

const { exports: entries, peerDependenciesMeta } = JSON.parse(readFileSync('package.json', 'utf8'));
const specifiers = Object.keys(entries)
  .filter((entry) => entries[entry]?.types)
  .map((entry) => entry.replace('.', 'crosshatch-ui'));
const browserEntries = specifiers.filter((name) => !/\/(react|vue|angular|sql|server)$/.test(name));

const node = (folder, code) => run(folder, process.execPath, '--input-type=module', '--eval', code);
const importAll = (names) => names.map((name, index) => `export * as entry${index} from '${name}';`).join('\n');
const packageIn = (project) => join(project, 'node_modules/crosshatch-ui');
const readFrom = (project, path) => readFileSync(join(packageIn(project), path), 'utf8');

/** Checks the package's own declarations too, which most applications skip. */
function checkTypes(folder, names) {
  writeFiles(folder, { 'entries.ts': importAll(names) });
  const options = '--ignoreConfig --noEmit --strict --module nodenext --target es2023'.split(' ');
  return run(folder, join(process.cwd(), 'node_modules/.bin/tsgo'), ...options, 'entries.ts');
}

describe('the packed package', function () {
  this.timeout(180_000);
  let project;
  before(async () => {
    ({ project } = await installedPackage());
  });

  it('installs no server or framework library', () => {
    const installed = Object.keys(peerDependenciesMeta).filter((name) =>
      existsSync(join(project, 'node_modules', name)),
    );
    expect(installed).to.deep.equal([]);
  });

  it('states no range for an optional package, since npm would enforce it', () => {
    const manifest = JSON.parse(readFileSync(join(project, 'node_modules/crosshatch-ui/package.json'), 'utf8'));
    expect(manifest).not.to.have.property('peerDependencies');
  });

  it('keeps bundlers from following the imports that a server makes on demand', () => {
    const server = ['sql', 'server'].map((entry) => join(project, `node_modules/crosshatch-ui/dist/${entry}/index.js`));
    const imports = server.flatMap((file) => readFileSync(file, 'utf8').match(/\bimport\((?!'(\.|node:)).*/g));
    expect(imports.filter((line) => !line.includes('webpackIgnore: true'))).to.deep.equal([]);
  });

  it('has browser entries that Node can import', () => node(project, importAll(browserEntries)));

  it('has types that need no other package, and are sound in themselves', () => checkTypes(project, browserEntries));

  it('has bindings whose types are sound', async () => {
    const folder = await projectWith('@angular', '@types/react', '@types/react-dom', 'vue');
    await checkTypes(
      folder,
      ['react', 'vue', 'angular'].map((name) => `crosshatch-ui/${name}`),
    );
  });

  it('serves records from a database, and reads and writes files, on a server', async () => {
    const server = await projectWith('kysely', '@electric-sql/pglite');
    const output = await node(
      server,
      `import { parseCsv } from 'crosshatch-ui/csv';
      import { defineModel } from 'crosshatch-ui/model';
      import { restHandler } from 'crosshatch-ui/server';
      import { openDatabase, sqlSource } from 'crosshatch-ui/sql';
      import { parseXlsx, writeXlsx } from 'crosshatch-ui/xlsx';

      const db = await openDatabase('memory:');
      await db.schema.createTable('note')
        .addColumn('id', 'serial', (column) => column.primaryKey()).addColumn('text', 'text').execute();
      const note = defineModel({ name: 'note', fields: { text: { type: 'text' } } });
      const source = sqlSource(db, note, { table: 'note' });
      const table = await parseCsv('text\\nHello');
      const { items } = await parseXlsx(await writeXlsx({ columns: [{ header: 'text' }], items: table.items }));
      await source.create(items[0]);

      const handle = restHandler({ base: '/api', sources: [source], authorize: () => true });
      console.log(await (await handle(new Request('http://localhost/api/note/1'))).text());
      await db.destroy();`,
    );
    expect(JSON.parse(output)).to.deep.equal({ id: 1, text: 'Hello' });
  });

  describe('bundles no unrelated element', () => {
    async function foldersLoadedBy(contents) {
      const { inputs } = await loadedCode(contents, project);
      const sources = inputs
        .map((path) => `${path}.map`)
        .filter(existsSync)
        .flatMap((path) => JSON.parse(readFileSync(path, 'utf8')).sources);
      return [...new Set(sources.flatMap((path) => /src\/elements\/([^/]+)/.exec(path)?.[1] ?? []))].sort();
    }

    const expected = {
      "import 'crosshatch-ui/grid'": ['grid'],
      "import 'crosshatch-ui/fields'": ['fields'],
      "import 'crosshatch-ui/form'": ['fields', 'form'],
      "import 'crosshatch-ui/tabsheet'": ['tabsheet'],
      "import 'crosshatch-ui/grid-layout'": ['grid-layout'],
      "import 'crosshatch-ui/dialog'": ['dialog'],
      [importAll(['data', 'model', 'services', 'csv', 'xlsx', 'import'].map((name) => `crosshatch-ui/${name}`))]: [],
      "export { XTabsheet } from 'crosshatch-ui/react'": ['tabsheet'],
      "export { XTabsheet } from 'crosshatch-ui/vue'": ['tabsheet'],
      "export { XTabsheet } from 'crosshatch-ui/angular'": ['tabsheet'],
    };
    for (const [code, folders] of Object.entries(expected)) {
      it(code.split('\n')[0], async () => expect(await foldersLoadedBy(code)).to.deep.equal(folders));
    }
  });

  it('has source maps that hold the TypeScript', () => {
    for (const file of ['dist/crosshatch.min.js', 'dist/base/errors.js']) {
      const { sources, sourcesContent } = JSON.parse(readFrom(project, `${file}.map`));
      const source = sourcesContent[sources.findIndex((path) => path.endsWith('src/base/errors.ts'))];
      expect(source).to.equal(readFileSync('src/base/errors.ts', 'utf8'));
    }
  });

  it('has data for VS Code and JetBrains', () => {
    const { tags } = JSON.parse(readFrom(project, 'dist/vscode.html-data.json'));
    const overflow = tags.find(({ name }) => name === 'x-tabsheet').attributes.find(({ name }) => name === 'overflow');
    expect(overflow.values).to.have.deep.members([{ name: 'scroll' }, { name: 'shrink' }]);
    expect(readFrom(project, 'dist/vscode.css-data.json')).to.contain('"--x-accent-color"');

    const { contributions } = JSON.parse(readFrom(project, JSON.parse(readFrom(project, 'package.json'))['web-types']));
    expect(contributions.html.elements.map(({ name }) => name)).to.deep.equal(tags.map(({ name }) => name));
  });

  it('has its licence, and those of the libraries in the script', () => {
    expect(readFrom(project, 'LICENSE')).to.match(/^MIT License/);
    const notices = readFrom(project, 'dist/THIRD-PARTY-NOTICES.txt');
    for (const name of ['lit-html', 'sortablejs', 'papaparse', 'fflate']) expect(notices).to.contain(`\n${name} `);
    expect(notices).not.to.contain('no licence file');
  });
});
