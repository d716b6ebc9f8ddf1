import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import minifyLiterals from '@lit-labs/rollup-plugin-minify-html-literals';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minify as minifyCode } from 'rolldown/utils';

/** Where the TypeScript compiler leaves its output for Rollup. */
export const COMPILED = resolve('build/compiled');

/** Hands Rollup the compiler's source maps, so that its own lead back to the TypeScript. */
const compilerMaps = () => ({
  name: 'compiler-maps',
  async load(id) {
    if (!id.startsWith(COMPILED)) return null;
    return { code: await readFile(id, 'utf8'), map: await readFile(`${id}.map`, 'utf8') };
  },
});

/** Drops comments and spare white space only: minifiers that parse CSS rewrite or refuse its newest features. */
function squeezeCss(css) {
  return css
    .replace(/\/\*[^]*?\*\//g, '')
    .replace(
      /('[^']*'|"[^"]*")|(?:;(?=\s*}))?\s*([{},>])\s*|([:;(])\s+|\s+/g,
      (_, text, mark, opener) => text ?? mark ?? opener ?? ' ',
    )
    .trim();
}

// The minifier stands `@TEMPLATE_EXPRESSION();` in for each `${…}`, and the space after that one may matter.
const squeezeCssTemplate = (css) =>
  css
    .split(/(?<=@TEMPLATE_EXPRESSION\(\);)\s+/)
    .map(squeezeCss)
    .join(' ');

const { transform: minifyTemplates } = minifyLiterals({
  failOnError: true,
  options: {
    minifyOptions: {
      keepClosingSlash: true,
      conservativeCollapse: true,
      removeEmptyAttributes: false,
      minifyCSS: squeezeCssTemplate,
    },
  },
});

const minified = new Map();

/** Each module is minified once, for the modules and the script together. */
const smallTemplates = () => ({
  name: 'small-templates',
  transform(code, id) {
    if (!id.startsWith(COMPILED) || !/\b(html|css|svg) ?`/.test(code)) return null;
    if (!minified.has(id)) minified.set(id, minifyTemplates.call(this, code, id));
    return minified.get(id);
  },
});

export const commonPlugins = () => [
  compilerMaps(),
  nodeResolve({ browser: true, exportConditions: ['browser', 'production'] }),
  commonjs({ include: '**/node_modules/**' }),
  smallTemplates(),
];

export const programPlugins = () => [
  nodeResolve({ exportConditions: ['node'] }),
  commonjs({ include: '**/node_modules/**' }),
];

/** Minifies with Oxc, whose output is as small as Terser's in a thirtieth of the time. */
export const minify = (banner) => ({
  name: 'minify',
  async renderChunk(source, { fileName }) {
    const { code, map, errors } = await minifyCode(fileName, source, {
      compress: { target: 'es2022' },
      sourcemap: true,
    });
    if (errors.length > 0) this.error(errors[0].message);
    if (!banner) return { code, map };
    // A semicolon in the map stands for the banner's line.
    return { code: `${banner}\n${code}`, map: { ...map, mappings: `;${map.mappings}` } };
  },
});
