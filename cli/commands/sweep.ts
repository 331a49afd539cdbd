import { join } from 'node:path';
import { toJson } from '../../formats/json.js';
import { kindNameOf, kindOf } from '../../harness/kinds.js';
import { likelyName } from '../../harness/scenario/load.js';
import { InputError } from '../../model/input-error.js';
import { sweepReport } from '../../report/sweep.js';
import { finishStudy } from '../../studies/store/finish.js';
import { collect } from '../../studies/sweep/collect.js';
import { remarksOf } from '../../studies/sweep/digest.js';
import { headlineOf } from '../../studies/sweep/headline.js';
import { type SweepPart, sweepParts, sweepType } from '../../studies/sweep/parts.js';
import { checkSweepSize, planSweep, type SweepRecipe, type SweepStudy } from '../../studies/sweep/plan.js';
import { sweepResult } from '../../studies/sweep/result.js';
import { solverIdentity } from '../../studies/sweep/solver-identity.js';
import { drawsTable, summaryTable } from '../../studies/sweep/tables.js';
import { command, EXIT } from '../command.js';
import { solverFlags, solverFrom } from '../flags/solver.js';
import { checkWhole, studyFlags, type StudyFlags } from '../flags/study.js';
import { dropReplaced, resultFiles, setAside } from '../stale.js';
import { defaultFolder, runOrSubmit, storedStudy, type StudyCommand } from '../study.js';
import { printSweep } from '../sweep-terminal.js';
import { printJson, terminalMonitor, warn, warnOfSkipped } from '../terminal.js';

export default command<{ scenario: string }>()({
  positionals: { scenario: 'A scenario, or the folder of a sweep to continue' },
  flags: {
    repeats: { type: 'number', requiresArg: true, describe: "The draws of each variant (default: the scenario's)" },
    ...studyFlags,
    ...solverFlags,
  },
  run: sweep,
});

/** The scenario schema's limit on `repeats`. */
const MOST_REPEATS = 1_000_000;

export const sweepCommand: StudyCommand<SweepRecipe, SweepPart> = {
  ...sweepType(),
  async conclude(study, place, json) {
    const { scenario } = study.recipe;
    const { metrics } = await kindOf(scenario);
    const parts = sweepParts(study);
    const draws = collect(study, place, parts);
    const result = sweepResult(study, draws);
    const headline = headlineOf(result, kindNameOf(scenario));
    finishStudy(study, place, parts, {
      'draws.csv': drawsTable(result, draws, Object.keys(metrics)),
      'summary.csv': summaryTable(result),
      'report.html': sweepReport(result, headline, metrics, study.description),
      'result.json': toJson(result),
    });
    dropReplaced(resultFiles(place.folder));
    for (const remark of remarksOf(result)) warn(`${study.name}, ${remark}`);
    warnOfSkipped(result);
    if (json) printJson(result);
    else {
      printSweep(result, headline);
      console.log(`Report: ${join(place.folder, 'report.html')}`);
    }
    return result.passed ? EXIT.success : EXIT.failed;
  },
};

/** A sweep's results are made anew from its parts, so nothing is lost when a refused scenario sets them aside. */
async function planOrRetire(path: string, out: string | undefined, hasSolver: boolean): Promise<SweepStudy> {
  try {
    return await planSweep(path, hasSolver);
  } catch (error) {
    setAside(resultFiles(out ?? defaultFolder(likelyName(path), 'sweep')));
    throw error;
  }
}

async function sweep(
  argv: StudyFlags & Parameters<typeof solverFrom>[0] & { scenario: string; repeats?: number },
): Promise<number> {
  checkWhole('repeats', argv.repeats, 1, MOST_REPEATS);
  // A solver is named on the command line alone, so that continuing someone's folder runs nothing of theirs.
  const solver = solverFrom(argv);
  const planned =
    storedStudy<SweepRecipe>(argv.scenario, 'sweep') ?? (await planOrRetire(argv.scenario, argv.out, !!solver));
  if (solver && kindNameOf(planned.recipe.scenario) !== 'reflector')
    throw new InputError('--solver applies only to reflector scenarios');
  const study = {
    ...planned,
    size: argv.repeats ?? planned.size,
    recipe: { ...planned.recipe, solver: solver && solverIdentity(solver) },
  };
  checkSweepSize(study);
  const given = Object.entries(argv).filter(([flag, value]) => flag in solverFlags && value !== undefined);
  const shardFlags = given.map(([flag, value]) => `--${flag}=${String(value)}`);
  return runOrSubmit({ ...sweepCommand, ...sweepType(solver) }, study, argv, terminalMonitor(), shardFlags);
}
