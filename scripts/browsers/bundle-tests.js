import { build } from 'esbuild';

/**
 * Serves each test file to Web Test Runner as one bundle. As hundreds of separate modules, a file takes a browser
 * longer to load than to run.
 */
export function bundleTests() {
  const sourceMaps = new Map();
  return {
    name: 'bundle-tests',
    async serve({ path }) {
      if (!path.endsWith('.ts')) return sourceMaps.get(path);
      const { outputFiles } = await build({
        entryPoints: [`.${path}`],
        outfile: `.${path}.js`,
        external: ['/__web-dev-server__web-socket.js'],
        conditions: ['production'],
        bundle: true,
        format: 'esm',
        target: 'es2022',
        sourcemap: 'linked',
        sourcesContent: false,
        write: false,
        logLevel: 'silent',
      });
      const [map, code] = outputFiles.map(({ text }) => text);
      sourceMaps.set(`${path}.js.map`, map);
      return { body: code, type: 'js' };
    },
  };
}
