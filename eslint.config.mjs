import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCycles } from './scripts/lint/no-import-cycles.js';

/** A layer may import only those before it. */
const LAYERS = [
  'base',
  'model',
  'data',
  'services',
  'i18n',
  'core',
  'dnd',
  'transfer',
  'elements',
  'frameworks',
  'sql',
  'server',
];
const DOM_LAYERS = ['core', 'dnd', 'transfer', 'elements', 'frameworks'];
const TESTS = ['**/*.test.ts', 'test/**'];

function layerRules(layer, position) {
  const hasDom = DOM_LAYERS.includes(layer);
  const barred = LAYERS.filter((other, index) => index > position || (!hasDom && DOM_LAYERS.includes(other)));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})/`,
      message: `Imports point up the list of layers; ${layer}/ cannot use this one.`,
    },
    ...(hasDom ? [] : [{ regex: '^lit(/|$)', message: `${layer}/ has no DOM.` }]),
  ];
  return {
    files: [`src/${layer}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': hasDom ? 'off' : ['error', 'document', 'window', 'customElements', 'HTMLElement'],
    },
  };
}

export default defineConfig(
  {
    ignores: ['dist', 'build', 'demo/frameworks/*/{dist,build}', 'demo/.data', '**/*.xlf.ts'],
  },
  {
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'local/no-import-cycles': 'error' },
  },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node, Crosshatch: 'readonly' } } },
  { files: ['**/*.{ts,tsx}'], extends: [ts.configs.recommended] },
  {
    files: TESTS,
    languageOptions: { globals: globals.mocha },
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked, lit['flat/recommended'], wc['flat/recommended']],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Lit calls a template's listeners with the element as `this`.
      '@typescript-eslint/unbound-method': 'off',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-properties': ['error', { property: 'innerHTML', message: 'Text stays text.' }],
    },
  },
  LAYERS.map(layerRules),
);
