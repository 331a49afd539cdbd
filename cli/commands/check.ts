import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { toJson } from '../../formats/json.js';
import type { Solver } from '../../harness/solver.js';
import { InputError, within } from '../../model/input-error.js';
import { choicesFor } from '../../model/near-match.js';
import { groupsOf } from '../../numerics/basics/groups.js';
import { sum } from '../../numerics/statistics/moments.js';
import { isFolder, makeFolder, writeFiles, writeWhole } from '../../platform/files.js';
import { scorecard } from '../../report/scorecard.js';
import { junitXml } from '../../report/suite.js';
import { tallyOf } from '../../scoring/checks.js';
import { ALL_CLAIMS, claimsNamed } from '../../studies/check/claims.js';
import { failureFile, failureFiles, FAILURES_FOLDER, storedResult } from '../../studies/check/files.js';
import { type CheckRequest, type Finding, studySolver } from '../../studies/check/study.js';
import { type Suite, SUITES } from '../../studies/check/suites.js';
import { command, EXIT } from '../command.js';
import { jsonFlag, junitFlag, numberFlag, outFlag, textFlag } from '../flags/common.js';
import { solverFlags, solverFrom } from '../flags/solver.js';
import { checkWhole } from '../flags/study.js';
import { printJson } from '../terminal.js';

const MOST_CASES = 100_000;
const MOST_SEED = 100_000_000;

export default command<object>()({
  positionals: {},
  flags: {
    ...solverFlags,
    solver: {
      ...solverFlags.solver,
      demandOption: true,
      describe: "The program to check: 'COMMAND {field} {scenario} {out}'",
    },
    claims: {
      ...textFlag,
      describe: `What to hold it to: all, none, or some of ${ALL_CLAIMS.join(',')} (default: what it writes in claims.txt, or else all)`,
    },
    only: { ...textFlag, describe: `Run only some of ${SUITES.join(',')}` },
    cases: { ...numberFlag, default: 10, describe: 'The random cases of each property' },
    seed: { ...numberFlag, default: 1, describe: 'The seed of those cases' },
    out: outFlag,
    junit: junitFlag,
    json: jsonFlag,
  },
  verdicts: ({ out, junit }) => {
    const failures = join(out, FAILURES_FOLDER);
    const saved = isFolder(failures) ? readdirSync(failures).filter((name) => name.endsWith('.yaml')) : [];
    return [
      join(out, 'result.json'),
      join(out, 'scorecard.html'),
      junit ?? join(out, 'junit.xml'),
      ...saved.map((name) => join(failures, name)),
    ];
  },
  run: (argv) => check(argv, solverFrom(argv)!),
});

interface Arguments {
  claims?: string;
  only?: string;
  cases: number;
  seed: number;
  out: string;
  junit?: string;
  json?: boolean;
}

const wordsIn = (text: string): string[] => text.split(',').map((word) => word.trim());

function requestOf({ claims, only, cases, seed }: Arguments): CheckRequest {
  checkWhole('cases', cases, 1, MOST_CASES);
  checkWhole('seed', seed, 0, MOST_SEED);
  const suites = only === undefined ? [...SUITES] : (wordsIn(only) as Suite[]);
  const unknown = suites.find((suite) => !SUITES.includes(suite));
  if (unknown !== undefined) throw new InputError(`--only: found "${unknown}"; ${choicesFor(unknown, [...SUITES])}`);
  return {
    suites,
    cases,
    seed,
    claims: claims === undefined ? undefined : within('--claims', () => claimsNamed(wordsIn(claims))),
  };
}

function linesOf(finding: Finding, out: string): string {
  const { name, cases, failure, skipped, smallest } = finding;
  if (skipped) return `skipped ${name}: ${skipped}`;
  if (!failure) return `ok      ${name}${cases > 1 ? ` (${cases} cases)` : ''}`;
  const lines = [...failure.split('\n'), ...(smallest ? [`Smallest case: ${join(out, failureFile(finding))}`] : [])];
  return [`FAILED  ${name}`, ...lines].join('\n          ');
}

async function check(argv: Arguments, solver: Solver): Promise<number> {
  const { out, junit = join(out, 'junit.xml'), json } = argv;
  const request = requestOf(argv);
  makeFolder(out);
  const result = await studySolver(solver, request, (finding) => {
    // The case is saved at once, so that it can be tried while the rest runs.
    writeFiles(out, failureFiles([finding]));
    (json ? console.error : console.log)(linesOf(finding, out));
  });
  const suites = groupsOf(result.findings, ({ suite }) => suite).map((checks) => ({
    name: checks[0].suite,
    checks,
    refused: false,
    seconds: sum(checks.map(({ seconds }) => seconds)),
  }));
  writeWhole(junit, junitXml(suites));
  writeFiles(out, { 'scorecard.html': scorecard(result, solver.command), 'result.json': toJson(storedResult(result)) });
  if (json) printJson(storedResult(result));
  else console.log(`${tallyOf(result.findings)}\nScorecard: ${join(out, 'scorecard.html')}`);
  return result.passed ? EXIT.success : EXIT.failed;
}
