import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { transformSync } from 'esbuild';

export const FIXTURES = join(import.meta.dirname, 'fixtures');
export const CONSUMER = join(import.meta.dirname, 'consumer.ts');

/** Stands before any real sbatch on the PATH. It notes the options that hold no path, and answers with a job's id. */
const MOCK_SBATCH = `#!/bin/sh
for word; do case $word in */*) ;; *) echo "$word" >> sbatch.options ;; esac; done
echo 41
`;

export const fixture = (name) => join(FIXTURES, name);
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The bytes of every file under a folder, by its path there. */
export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(folder, name))]));
}

let runner;

/** Gives the command's exit status and what it printed. Await one before starting the next. */
async function runCommand(request) {
  if (!runner?.connected) runner = fork(join(import.meta.dirname, 'command-runner.js'), { execArgv: [] });
  const answered = new AbortController();
  const ended = once(runner, 'exit', answered).then(([status]) => [{ status, stderr: 'The runner ended.' }]);
  runner.send(request);
  const [outcome] = await Promise.race([once(runner, 'message', answered), ended]);
  answered.abort();
  return outcome;
}

export function stopRunner() {
  runner?.kill();
  runner = undefined;
}

/** Makes an empty folder a user's project: a copy of the fixtures, with the built package at `build` installed. */
export function workspace(folder, build) {
  const [cwd, bin, modules] = ['project', 'bin', 'node_modules'].map((name) => join(folder, name));
  cpSync(FIXTURES, cwd, { recursive: true });
  [bin, modules].forEach((path) => mkdirSync(path));
  writeFileSync(join(bin, 'sbatch'), MOCK_SBATCH, { mode: 0o755 });
  symlinkSync(build, join(modules, 'holodish'));
  return {
    path: (...names) => join(cwd, ...names),
    /** Runs a command line, in which single quotes hold words together. */
    run(line) {
      const words = line.match(/(?:[^\s']|'[^']*')+/g).map((word) => word.replaceAll("'", ''));
      return runCommand({ cli: join(build, 'dist/cli.js'), words, cwd, path: bin + delimiter + process.env.PATH });
    },
    runConsumer() {
      writeFileSync(join(cwd, 'consumer.mjs'), transformSync(readFileSync(CONSUMER, 'utf8'), { loader: 'ts' }).code);
      return spawnSync(process.execPath, ['consumer.mjs'], { cwd, encoding: 'utf8' });
    },
  };
}
