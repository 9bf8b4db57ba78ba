import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layersRule } from './scripts/layers.js';

const CORE = ['linalg-core', 'calendar', 'forecast-core'];
const MODELS = ['fmm', 'kdglm', 'warpdlm', 'forecast', 'ecg'];

/** The siblings that each package may import. Apps may import any package. */
const MAY_IMPORT = {
  'linalg-core': [],
  calendar: ['linalg-core'],
  'formula-parser': ['linalg-core'],
  'forecast-core': ['linalg-core', 'calendar'],
  fmm: ['linalg-core'],
  kdglm: [...CORE, 'formula-parser'],
  warpdlm: CORE,
  forecast: CORE,
  ecg: ['linalg-core', 'fmm'],
  tables: ['linalg-core', 'calendar'],
  datasets: [...CORE, 'tables'],
  plot: [...CORE, ...MODELS],
  parallel: ['linalg-core', ...MODELS],
};

/** These do no I/O and run unchanged in a browser. */
const PURE = [...CORE, 'formula-parser', ...MODELS];

function importRules([name, siblings]) {
  const patterns = [
    {
      regex: `^@undula/(?!(${siblings.join('|')})(/|$))`,
      message: `Imports point one way: ${name} may import ${siblings.join(', ') || 'no sibling'}.`,
    },
    { regex: '^\\.\\./.*/(src|dist)/', message: 'Import a sibling by its package name.' },
  ];
  const rules = { 'no-console': 'error', 'no-restricted-imports': ['error', { patterns }] };
  if (PURE.includes(name)) {
    patterns.push({ regex: '^node:', message: `${name} must run in a browser.` });
    rules['no-restricted-globals'] = ['error', 'process', 'fetch', 'document', 'window', 'Buffer'];
  }
  return { files: [`packages/${name}/src/**`], rules };
}

export default defineConfig(
  { ignores: ['**/build/', '**/dist/', '**/.turbo/', 'coverage/', 'test/.examples/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: ['error', 'smart'] },
  },
  {
    files: ['{packages,apps}/*/src/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    plugins: { undula: { rules: { layers: layersRule } } },
    languageOptions: {
      parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      'undula/layers': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      // Arguments come from JavaScript too, so checks that the types call needless are needed.
      '@typescript-eslint/no-unnecessary-condition': 'off',
    },
  },
  Object.entries(MAY_IMPORT).map(importRules),
);
