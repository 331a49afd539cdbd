// Compiles the SIMD kernels and the scenario validator, then bundles the library, the command and the workers.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesOf } from './notices.js';

function isStale(target, sources) {
  return !existsSync(target) || sources.some((source) => statSync(source).mtimeMs > statSync(target).mtimeMs);
}

const kernelModule = 'numerics/wasm/kernels.built.ts';
const kernelSources = readdirSync('numerics/wasm/assembly').map((name) => `numerics/wasm/assembly/${name}`);
if (isStale(kernelModule, [...kernelSources, 'scripts/compile-kernels.js'])) {
  await (await import('./compile-kernels.js')).compileKernels(kernelModule);
}

const validatorModule = 'harness/scenario/validator.built.js';
if (isStale(validatorModule, ['schema/scenario.schema.json', 'scripts/compile-validator.js'])) {
  (await import('./compile-validator.js')).compileValidator(validatorModule);
}

rmSync('dist/chunks', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    index: 'library/index.ts',
    testing: 'library/testing.ts',
    cli: 'cli/main.ts',
    // Each runs on the threads of platform/pool.ts, and stands beside the code that gives it its tasks.
    'workers/field': 'harness/reflector/field-worker.ts',
    'workers/sweep': 'studies/sweep/sweep-worker.ts',
    'workers/dataset': 'studies/dataset/dataset-worker.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Reading some hundreds of the packages' own files would take a tenth of a whole run. The few that load files of
  // their own at run time, or that users' code shares, are the package's dependencies, and stay outside.
  external: Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies),
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  alias: { 'string-width': './scripts/string-width.js' },
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesOf(Object.keys(metafile.inputs)));
