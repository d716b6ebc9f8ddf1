import { relative } from 'node:path';
import { build } from 'esbuild';

/** Source maps are most of the bundler's time, so only a run of up to this many files gets them. */
const MAPPED_FILES = 10;

/** Runs in the page. The runner would take a test that Mocha's `grep` leaves out for one that failed. */
function dropUnwantedTests(suite, pattern) {
  if (!pattern) return;
  suite.tests = suite.tests.filter((test) => pattern.test(test.fullTitle()));
  for (const inner of suite.suites) dropUnwantedTests(inner, pattern);
}

/** Gives the bundles and their maps, by the paths at which they are served. */
async function bundle(entryPoints) {
  const { outputFiles } = await build({
    entryPoints,
    outdir: '.',
    outbase: '.',
    outExtension: { '.js': '.ts' },
    allowOverwrite: true,
    write: false,
    external: ['/__web-dev-server__web-socket.js', '/node_modules/axe-core/axe.min.js'],
    alias: { 'chai-a11y-axe': './scripts/browsers/chai-axe.js' },
    footer: { js: `(${dropUnwantedTests})(mocha.suite, mocha.options.grep);` },
    conditions: ['production'],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    sourcemap: entryPoints.length <= MAPPED_FILES,
  });
  return new Map(outputFiles.map(({ path, text }) => [`/${relative('.', path).replaceAll('\\', '/')}`, text]));
}

/**
 * Serves each test file to Web Test Runner as one bundle. As hundreds of separate modules, a file takes a browser
 * longer to load than to run.
 */
export function bundleTests() {
  let bundling;
  return {
    // Only a reporter is told which files are to run.
    reporter: {
      start: ({ testFiles }) => {
        bundling = bundle(testFiles);
      },
    },
    plugin: {
      name: 'bundle-tests',
      async serve({ path }) {
        const ready = (await bundling)?.get(path);
        if (!path.endsWith('.ts')) return ready;
        return { body: ready ?? (await bundle([`.${path}`])).get(path), type: 'js' };
      },
    },
  };
}
