// Compiles the framework bindings with Angular's compiler, which is TypeScript's but for the directives.
// Their source is put into dist/ for that moment, so that it sees the elements' declarations and not their source.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { formatDiagnostics, performCompilation, readConfiguration } from '@angular/compiler-cli';
import { bindingSources } from '../bindings/generate.js';
import { writeFiles } from './write-files.js';

function writtenSources() {
  const paths = readdirSync('src/frameworks', { recursive: true }).filter((path) => /(?<!\.test)\.ts$/.test(path));
  return Object.fromEntries(paths.map((path) => [`dist/frameworks/${path}`, readFileSync(`src/frameworks/${path}`)]));
}

export function buildBindings(manifest) {
  const sources = { ...writtenSources(), ...bindingSources(manifest) };
  writeFiles(sources);
  const { diagnostics } = performCompilation({
    rootNames: Object.keys(sources).map((path) => resolve(path)),
    // The package's tests check the result.
    gatherDiagnostics: () => [],
    options: {
      ...readConfiguration('tsconfig.build.json').options,
      compilationMode: 'partial',
      types: [],
      importHelpers: false,
      rootDir: resolve('dist'),
      outDir: undefined,
      declarationDir: undefined,
    },
  });
  for (const path of Object.keys(sources)) rmSync(path);
  if (diagnostics.length > 0) throw new Error(formatDiagnostics(diagnostics));
}
