import { join } from 'node:path';
import { toJson } from '../../harness/files.js';
import { kindNameOf, kindOf } from '../../harness/kinds.js';
import { finish } from '../../harness/study/work.js';
import { collect } from '../../harness/sweep/collect.js';
import { headlineOf } from '../../harness/sweep/headline.js';
import { type SweepPart, sweepParts, sweepType } from '../../harness/sweep/parts.js';
import { checkSweepSize, planSweep, type SweepRecipe } from '../../harness/sweep/plan.js';
import { sweepResult } from '../../harness/sweep/result.js';
import { remarksOf } from '../../harness/sweep/digest.js';
import { solverIdentity } from '../../harness/sweep/solver-identity.js';
import { drawsTable, summaryTable } from '../../harness/sweep/tables.js';
import { InputError } from '../../model/input-error.js';
import { sweepReport } from '../../report/sweep.js';
import { EXIT } from '../command.js';
import { solverFlags, solverFrom } from '../solver-flags.js';
import { checkWhole, type StudyFlags } from '../study-flags.js';
import { conduct, storedStudy, type StudyCommand } from '../study.js';
import { printSweep } from '../sweep-terminal.js';
import { printJson, terminalMonitor, warn } from '../terminal.js';

export const sweeps: StudyCommand<SweepRecipe, SweepPart> = {
  ...sweepType(),
  async conclude(study, place, json) {
    const { scenario } = study.recipe;
    const { metrics } = await kindOf(scenario);
    const parts = sweepParts(study);
    const cases = collect(study, place, parts);
    const result = sweepResult(study, cases);
    const headline = headlineOf(result, kindNameOf(scenario));
    finish(study, place, parts, {
      'draws.csv': drawsTable(result, cases, Object.keys(metrics)),
      'summary.csv': summaryTable(result),
      'report.html': sweepReport(result, headline, metrics, study.description),
      'result.json': toJson(result),
    });
    for (const remark of remarksOf(result)) warn(`${study.name}, ${remark}`);
    if (json) printJson(result);
    else {
      printSweep(result, headline);
      console.log(`Report: ${join(place.folder, 'report.html')}`);
    }
    return result.passed ? EXIT.success : EXIT.failed;
  },
};

export async function sweep(
  argv: StudyFlags & Parameters<typeof solverFrom>[0] & { scenario: string; repeats?: number },
): Promise<number> {
  checkWhole('repeats', argv.repeats, 1, 1_000_000);
  // A solver is named on the command line alone, so that continuing someone's folder runs nothing of theirs.
  const solver = solverFrom(argv);
  const planned = storedStudy<SweepRecipe>(argv.scenario, 'sweep') ?? (await planSweep(argv.scenario));
  if (solver && kindNameOf(planned.recipe.scenario) !== 'reflector')
    throw new InputError('--solver applies only to reflector scenarios');
  const study = {
    ...planned,
    size: argv.repeats ?? planned.size,
    recipe: { ...planned.recipe, solver: solver && solverIdentity(solver) },
  };
  checkSweepSize(study);
  const given = Object.entries(argv).filter(([flag, value]) => flag in solverFlags && value !== undefined);
  const words = given.map(([flag, value]) => `--${flag}=${String(value)}`);
  return conduct({ ...sweeps, ...sweepType(solver) }, study, argv, terminalMonitor(), words);
}
