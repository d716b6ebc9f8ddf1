import { build } from 'esbuild';
import { newFolder, serveFolder, writeFiles } from './installed-package.js';

/** Serves a page that runs one module, with the frameworks' development builds, and gives its URL. */
export async function serveModule(contents) {
  const folder = writeFiles(newFolder(), {
    'index.html': '<!doctype html><html lang="en"><main></main><script type="module" src="stdin.js"></script>',
  });
  await build({
    stdin: { contents, resolveDir: '.' },
    ...{ bundle: true, format: 'esm', jsx: 'automatic', outdir: folder, logLevel: 'error' },
    alias: { vue: 'vue/dist/vue.esm-bundler.js' },
    define: {
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
  });
  return serveFolder(folder);
}
