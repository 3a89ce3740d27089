import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src-main. Each may import only from those before it. */
const LAYERS = [
  'base',
  'store',
  'history',
  'diff',
  'revision',
  'graph',
  'format',
  'safety',
  'service',
  'hosts',
];

const SOURCE_EXTENSIONS = ['.ts', '.tsx'];

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const renderer = { regex: 'src-renderer/', message: 'Only the renderer imports the renderer.' };
const main = { regex: 'src-main/', message: 'Reach the main process through the contract.' };
const node = { regex: '^node:', message: 'This code also runs in a browser.' };
const electron = { regex: '^electron$', message: 'Only hosts/electron knows Electron.' };

const layerRules = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src-main/${layer}/**`],
  rules: forbid(renderer, electron, {
    regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|')})/`,
    message: `${layer}/ imports only from the layers before it: ${LAYERS.join(' < ')}.`,
  }),
}));

export default defineConfig(
  { ignores: ['dist', 'release', '.cache', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      // Git's formats and terminal colours are made of control characters.
      'no-control-regex': 'off',
      // Typed-array columns are read in range by construction, and `!` says so at no cost in a hot loop.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src-*/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Together these keep "[object Object]" out of any text. What was caught goes through `toFailure`.
      '@typescript-eslint/no-base-to-string': ['error', { checkUnknown: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowAny: false }],
      '@typescript-eslint/restrict-plus-operands': ['error', { allowAny: false }],
      '@typescript-eslint/use-unknown-in-catch-callback-variable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['src-*/**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    settings: {
      // Without these the rule follows no import into TypeScript, and passes everything.
      'import-x/extensions': SOURCE_EXTENSIONS,
      'import-x/resolver-next': [createNodeResolver({ extensions: SOURCE_EXTENSIONS })],
    },
    rules: { 'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }] },
  },
  layerRules,
  { files: ['src-main/hosts/{cli,browser}/**'], rules: forbid(renderer, electron) },
  { files: ['src-main/hosts/electron/**'], rules: forbid(renderer) },
  { files: ['src-shared/**'], rules: forbid(renderer, main, node, electron) },
  {
    files: ['src-renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      ...forbid(main, node, electron),
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
);
