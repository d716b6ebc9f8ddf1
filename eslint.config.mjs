import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const DOM_FREE = ['src/{base,model,data,services,i18n,sql,server}/**'];
const TESTS = ['**/*.test.ts', 'test/**'];

export default defineConfig(
  {
    ignores: ['dist', 'build', 'demo/frameworks/*/{dist,build}', 'demo/.data', '**/*.xlf.ts'],
  },
  js.configs.recommended,
  {
    // One statement does one thing.
    rules: {
      'no-multi-assign': 'error',
      'no-return-assign': ['error', 'always'],
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':not(ExpressionStatement, ForStatement) > AssignmentExpression',
          message: 'Give the assignment a statement of its own.',
        },
        {
          selector:
            ':matches(ExpressionStatement, UnaryExpression[operator="void"]) > :matches(LogicalExpression, ConditionalExpression)',
          message: 'Write an if statement.',
        },
      ],
    },
  },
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
  {
    files: DOM_FREE,
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'document', 'window', 'customElements', 'HTMLElement'] },
  },
);
