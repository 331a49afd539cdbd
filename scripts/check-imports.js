// Holds the rules of docs/architecture.md on what may import what. Imports of types count too.
import { readdirSync } from 'node:fs';
import { cruise } from 'dependency-cruiser';
import { build } from 'esbuild';
import { FOLDERS, PURE_FOLDERS } from './layout.js';

const within = (folders) => ({ path: `^(${folders.join('|')})/` });

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.ts') && !path.includes('assembly'))
    .map((path) => `${folder}/${path}`);

const forbidden = [
  { name: 'a circle of imports', from: {}, to: { circular: true } },
  ...FOLDERS.slice(0, -1).map((folder, i) => ({
    name: `${folder}/ imports from a later folder`,
    from: within([folder]),
    to: within(FOLDERS.slice(i + 1)),
  })),
  { name: 'a pure folder imports from Node', from: within(PURE_FOLDERS), to: { dependencyTypes: ['core'] } },
  { name: 'a reconstruction sees the truth', from: within(['reconstruct']), to: within(['simulator/truth']) },
  {
    name: 'formats/ and platform/ import only model/ and numerics/',
    from: within(['formats', 'platform']),
    to: within(['simulator', 'reconstruct', 'scoring']),
  },
].map((rule) => ({ ...rule, severity: 'error' }));

const { output, exitCode } = await cruise(FOLDERS, {
  validate: true,
  ruleSet: { forbidden },
  tsPreCompilationDeps: true,
  doNotFollow: { path: 'node_modules' },
  exclude: { path: '^numerics/wasm/assembly/' },
  outputType: 'err',
});
console.log(output.trim());

// The rules stop at node_modules. A bundle for the browser fails if a pure folder reaches Node through a package.
const needsNode = await build({
  entryPoints: PURE_FOLDERS.flatMap(sourcesIn),
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'browser',
  outdir: 'out',
  write: false,
}).then(
  () => false,
  () => true,
);
process.exitCode = exitCode || needsNode ? 1 : 0;
