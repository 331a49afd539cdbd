// Holds the rules of docs/architecture.md on what may import what. Imports of types count too.
import { cruise } from 'dependency-cruiser';
import { FOLDERS, PURE_FOLDERS } from './layout.js';

const within = (folders) => ({ path: `^(${folders.join('|')})/` });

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
process.exitCode = exitCode ? 1 : 0;
