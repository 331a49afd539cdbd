// Compiles the SIMD kernels and the scenario validator, then bundles the library, the command and the worker.
import { chmodSync, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { build } from 'esbuild';

function isStale(target, sources) {
  return !existsSync(target) || sources.some((source) => statSync(source).mtimeMs > statSync(target).mtimeMs);
}

const kernelModule = 'src/numerics/kernels.built.ts';
const kernelSources = readdirSync('kernels').map((name) => `kernels/${name}`);
if (isStale(kernelModule, [...kernelSources, 'scripts/compile-kernels.js'])) {
  await (await import('./compile-kernels.js')).compileKernels(kernelModule);
}

const validatorModule = 'src/harness/scenario/validator.built.js';
if (isStale(validatorModule, ['schema/scenario.schema.json', 'scripts/compile-validator.js'])) {
  (await import('./compile-validator.js')).compileValidator(validatorModule);
}

rmSync('dist/chunks', { recursive: true, force: true });
await build({
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts', worker: 'src/harness/worker.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
