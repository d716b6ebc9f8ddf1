import { readFileSync, renameSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect } from 'chai';
import { bindingSources } from '../../scripts/bindings/generate.js';
import { typeListeners } from '../../scripts/bindings/listeners.js';
import { typeEntries } from '../../scripts/released/entries.js';
import { recordElements } from '../../scripts/released/record-elements.js';
import { ACCEPTED } from './api/accepted.js';
import { brokenElements, brokenTypes, tsgo, useScratchFolder, writeFile } from './api/compare.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const record = readJson('test/released/api.json');
const manifest = readJson('custom-elements.json');

/** Writes the declarations that a build would, the bindings' too, without waiting for a build. */
function emitDeclarations(folder) {
  for (const [path, source] of Object.entries(bindingSources(manifest))) {
    writeFile(join(folder, path.replace('dist', 'generated')), source);
  }
  const config = {
    extends: '../../tsconfig.build.json',
    compilerOptions: {
      emitDeclarationOnly: true,
      rootDir: '../..',
      rootDirs: ['../../src', 'generated'],
      declarationDir: 'emitted',
    },
    include: ['../../src', 'generated'],
    exclude: ['../../src/**/*.test.ts'],
  };
  writeFile(join(folder, 'emit.json'), JSON.stringify(config));
  expect(tsgo('--project', join(folder, 'emit.json'))).to.deep.equal([]);
  renameSync(join(folder, 'emitted/src'), join(folder, 'dist'));
  const generated = join(folder, 'emitted', relative('.', folder), 'generated/frameworks/generated');
  renameSync(generated, join(folder, 'dist/frameworks/generated'));
  typeListeners(manifest, join(folder, 'dist'));
}

function expectNoneBroken(broken) {
  const reports = Object.entries(broken).filter(([subject]) => !(subject in ACCEPTED));
  const text = reports.map(([subject, message]) => `${subject}:\n  ${message.slice(0, 1500)}`).join('\n\n');
  expect(reports.length, `This would break programs written for ${record.release}.\n\n${text}\n\n`).to.equal(0);
}

describe('the released API', function () {
  this.timeout(120_000);
  const scratchFolder = useScratchFolder();
  const elements = recordElements(manifest);

  it('keeps its types', () => {
    const folder = scratchFolder();
    emitDeclarations(folder);
    const entries = typeEntries(readJson('package.json'));
    expectNoneBroken(brokenTypes(record, { folder: join(folder, 'dist'), entries, elements }));
  });

  it('keeps its attributes and defaults', () => {
    expectNoneBroken(brokenElements(record.elements, elements));
  });
});
