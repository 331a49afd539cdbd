import { basename, resolve } from 'node:path';
import { changesTable, compareResults } from '../../harness/reflector/comparison.js';
import { asReflector, setupOf } from '../../harness/reflector/setup.js';
import { readStoredResult, storedAntenna } from '../../harness/reflector/stored-result.js';
import { checkScenario, loadScenario } from '../../harness/scenario/load.js';
import { InputError, withinAsync } from '../../model/input-error.js';
import { isFolder } from '../../platform/files.js';
import { comparisonReport, comparisonSentences } from '../../report/comparison.js';
import { scenarioResult } from '../../scoring/expectations.js';
import { command } from '../command.js';
import { jsonFlag, outFlag, textFlag } from '../flags/common.js';
import { deliver } from '../save.js';
import { dropReplaced, resultFiles, setAside } from '../stale.js';

export default command<{ before: string; after: string }>()({
  positionals: { before: 'The folder of the earlier result', after: 'The folder of the later one' },
  flags: {
    scenario: { ...textFlag, describe: 'The antenna, for results that do not name it, as those of run do not' },
    out: { ...outFlag, default: 'out/comparison' },
    json: jsonFlag,
  },
  run: compare,
});

async function compare(argv: {
  before: string;
  after: string;
  scenario?: string;
  out: string;
  json?: boolean;
}): Promise<number> {
  const folders = [argv.before, argv.after];
  if (folders.some((folder) => resolve(folder) === resolve(argv.out)))
    throw new InputError('--out: that folder holds one of the results, which the comparison would overwrite');
  const earlier = resultFiles(argv.out);
  setAside(earlier);
  const lacking = folders.find((folder) => !isFolder(folder));
  if (lacking) throw new InputError(`${lacking} is no folder: expected one that reconstruct wrote`);
  const stored = folders.map(storedAntenna).findLast(Boolean);
  if (!argv.scenario && !stored) throw new InputError('neither result names its antenna: give --scenario');
  const scenario = argv.scenario
    ? await loadScenario(argv.scenario)
    : await withinAsync('result.json', () =>
        checkScenario({ version: 1, antenna: stored, frequencyGHz: ANY_FREQUENCY_GHZ }),
      );
  const { antenna } = setupOf(asReflector(scenario));
  const [before, after] = folders.map((folder) => readStoredResult(folder, antenna));
  const comparison = compareResults(antenna, before, after);
  const { metrics, warnings } = comparison;
  const name = folders.map((folder) => basename(resolve(folder))).join(' to ');
  const result = scenarioResult(name, [], [{ method: 'compare', label: 'compare', metrics, fit: {}, warnings }], 1);
  const status = deliver(
    argv,
    result,
    comparisonReport(name, comparison),
    { 'changes.csv': changesTable(comparison) },
    comparisonSentences(comparison),
  );
  dropReplaced(earlier);
  return status;
}

/** The stored antenna is checked as a scenario's, which needs a frequency. The comparison uses none. */
const ANY_FREQUENCY_GHZ = 1000;
