// Runs the property tests again and again with fresh seeds: npm run test:explore -- [MINUTES] [flags for vitest]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { SEARCHING } from '../test/suites.js';

const DEFAULT_MINUTES = 10;
const [asked = DEFAULT_MINUTES, ...flags] = process.argv.slice(2);
if (!(Number(asked) > 0)) {
  console.error(`Expected the minutes to run for, found "${asked}": npm run test:explore -- 30`);
  process.exit(2);
}

const end = Date.now() + 60_000 * Number(asked);
const failures = [];
let runs = 0;
// One file at a time, in turn from a random one, so that the time asked for is not overrun by much.
for (let next = randomInt(SEARCHING.length); Date.now() < end; runs++) {
  const [file, seed] = [SEARCHING[next++ % SEARCHING.length], String(randomInt(2 ** 31))];
  const env = { ...process.env, HOLODISH_SEED: seed };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run', file, ...flags],
    { env, encoding: 'utf8', maxBuffer: Infinity },
  );
  const replay = `HOLODISH_SEED=${seed} npx vitest run ${file}`;
  console.log(status === 0 ? `ok      ${replay}` : `FAILED  ${replay}\n${stdout}${stderr}`);
  if (status !== 0) failures.push(replay);
}
console.log([`${runs} runs, ${failures.length} failed.`, ...failures].join('\n'));
process.exitCode = failures.length > 0 ? 1 : 0;
