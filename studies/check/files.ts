import { scenarioText } from '../../formats/scenario-text.js';
import { substanceOf } from '../../harness/scenario/sweep-axes.js';
import type { OutputFiles } from '../../platform/files.js';
import type { CheckResult, Finding } from './study.js';

export const FAILURES_FOLDER = 'failures';

export const failureFile = ({ name }: Finding): string => `${FAILURES_FOLDER}/${name}.yaml`;

function failureText({ name, failure = '', smallest }: Finding): string {
  const { version, repeats, expect } = smallest!;
  const scenario = Object.assign({ version, name }, substanceOf(smallest!), { repeats, expect });
  return scenarioText(scenario, [
    'The smallest case found on which the solver fails. Before it was shrunk:',
    ...failure.split('\n').map((line) => `  ${line}`),
    "To see it fail: holodish run FILE --solver 'COMMAND {field} {scenario} {out}'",
  ]);
}

/** A scenario file for each failure. */
export function failureFiles(findings: Finding[]): OutputFiles {
  return Object.fromEntries(
    findings.filter(({ smallest }) => smallest).map((finding) => [failureFile(finding), failureText(finding)]),
  );
}

/** What result.json holds: the findings, with each smallest scenario named by its file. */
export function storedResult({ findings, ...rest }: CheckResult): object {
  return {
    ...rest,
    findings: findings.map((finding) => ({ ...finding, smallest: finding.smallest && failureFile(finding) })),
  };
}
