import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layersRule } from './scripts/layers.js';

const TESTS = ['**/*.test.ts', 'e2e/**'];
const SOURCE = '{src,workers}/**/*.{ts,tsx}';
const PURE = 'src/{common,linalg,optimize,search,data,network,inverse,interpolation,study,api}/**/*.ts';
const PLATFORM_GLOBALS = [
  'window',
  'document',
  'navigator',
  'self',
  'fetch',
  'Worker',
  'localStorage',
  'sessionStorage',
  'indexedDB',
  'process',
  'Buffer',
];

const BARRED_PACKAGES = {
  react: { regex: '^(react|react-dom|@mantine|plotly\\.js)(/|$)', message: 'Only ui knows React and Plotly.' },
  stores: { regex: '^(zustand|idb)(/|$)', message: 'Stores and browser storage belong in state.' },
  node: { regex: '^node:', message: 'This also runs in the browser.' },
};

function barring(files, ...names) {
  const patterns = names.map((name) => BARRED_PACKAGES[name]);
  return { files, ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** The fields of a spec from which its goal follows. */
const GOAL_FIELD = '/^(goal|minimize|anySize)$/';
const ASKS_FOR_GOAL = {
  selector: `MemberExpression[property.name=${GOAL_FIELD}], ObjectPattern > Property[key.name=${GOAL_FIELD}]`,
  message: 'Only src/network/goals works out which goal is meant. Ask the goal for what you need.',
};

export default defineConfig(
  { ignores: ['dist', 'bench/build', 'src/linalg/generated', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{src,workers,bench}/**/*.{ts,tsx}'],
    ignores: [...TESTS, 'src/linalg/assembly/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/ui/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: [SOURCE],
    ignores: TESTS,
    plugins: { vantage: { rules: { layers: layersRule } } },
    rules: { 'vantage/layers': 'error' },
  },
  barring([SOURCE], 'react', 'stores', 'node'),
  barring(['src/{cli,testing}/**/*.ts', 'workers/node/*.ts'], 'react', 'stores'),
  barring(['src/state/**/*.ts'], 'react', 'node'),
  barring(['src/ui/**/*.{ts,tsx}'], 'node'),
  { files: [PURE], ignores: TESTS, rules: { 'no-restricted-globals': ['error', ...PLATFORM_GLOBALS] } },
  {
    files: [SOURCE],
    ignores: [...TESTS, 'src/network/goals/**', 'src/network/saved/version1Identity.ts'],
    rules: { 'no-restricted-syntax': ['error', ASKS_FOR_GOAL] },
  },
);
