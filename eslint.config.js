import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Data flows down this list: a folder imports only from those before it.
const layers = ['numerics', 'model', 'simulator', 'reconstruct', 'formats', 'harness', 'report', 'cli'];
const pureLayers = ['numerics', 'model', 'simulator', 'reconstruct'];

function forbiddenImports(layer) {
  const later = layers.slice(layers.indexOf(layer) + 1);
  if (layer === 'formats') later.push('simulator', 'reconstruct');
  const patterns = later.map((name) => ({
    regex: `^(\\.\\./)+${name}/`,
    message: `${layer}/ may not import from ${name}/.`,
  }));
  if (pureLayers.includes(layer)) patterns.push({ regex: '^node:', message: `${layer}/ touches no file or process.` });
  if (layer === 'reconstruct') {
    patterns.push({ regex: '/simulator/truth/', message: 'A reconstruction never sees the truth.' });
  }
  return patterns;
}

export default tseslint.config(
  { ignores: ['dist', 'out', '**/*.built.*'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'bench/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layers.map((layer) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: forbiddenImports(layer) }] },
  })),
  {
    files: pureLayers.map((layer) => `src/${layer}/**/*.ts`),
    rules: {
      'no-restricted-globals': ['error', 'process', 'Date', 'performance', 'console'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Use a seeded stream.' }],
    },
  },
);
