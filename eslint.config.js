import javascript from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import webComponents from 'eslint-plugin-wc';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/import-direction.js';

export default defineConfig(
  globalIgnores(['dist', 'storybook-static', 'bench/results', 'core/chemistry/rdkit/generated']),
  javascript.configs.recommended,
  lit.configs['flat/recommended'],
  webComponents.configs['flat/recommended'],
  {
    languageOptions: {
      parserOptions: { project: './tsconfig.lint.json', tsconfigRootDir: import.meta.dirname },
    },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: { eqeqeq: 'error', 'prefer-const': 'error' },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    rules: {
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    // AssemblyScript has types of its own.
    files: ['kernels/**/*.ts'],
    languageOptions: { parserOptions: { project: './kernels/tsconfig.json' } },
    // `inline.always` wraps a call, whatever that returns.
    rules: { '@typescript-eslint/no-confusing-void-expression': 'off' },
  },
  {
    files: ['{core,components}/**/*.ts'],
    plugins: { labtags: { rules: { 'import-direction': importDirection } } },
    rules: { 'labtags/import-direction': 'error' },
  },
  {
    // Tests and scripts have no annotations, but a forgotten await shows in the inferred types.
    files: ['**/*.{js,mjs}'],
    extends: [typescript.configs.base],
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': [
        'error',
        {
          // A Chai plugin types every `equal` as a promise, for the sake of its snapshots.
          allowForKnownSafeCalls: [
            'Equal',
            { from: 'package', package: 'node:test', name: ['describe', 'it'] },
          ],
        },
      ],
    },
  },
  {
    // Their packages are installed only by the test, which checks their types.
    files: ['examples/**/*.{js,ts,tsx}'],
    extends: [typescript.configs.recommended, typescript.configs.disableTypeChecked],
  },
);
