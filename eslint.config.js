import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { FOLDERS, PURE_FOLDERS } from './scripts/layout.js';

const sourcesIn = (folders) => folders.map((folder) => `${folder}/**/*.ts`);

export default tseslint.config(
  { ignores: ['dist', 'out', '**/*.built.*'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: sourcesIn([...FOLDERS, 'bench']),
    ignores: ['numerics/wasm/assembly/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: String.raw`CallExpression[callee.property.name=/^(toBeCloseTo|closeTo)$/] > :nth-child(2):not([raw=/^\d+$/])`,
          message: 'Digits that are not a whole number hide the tolerance. State it with toBeNear.',
        },
      ],
    },
  },
  {
    files: sourcesIn(PURE_FOLDERS),
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'performance', 'console'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Use a seeded stream.' },
        { object: 'Date', property: 'now', message: 'No result may depend on the clock.' },
      ],
    },
  },
);
