import { join } from 'node:path';
import { toJson } from '../formats/json.js';
import { inStage } from '../numerics/basics/stages.js';
import { type OutputFiles, writeFiles } from '../platform/files.js';
import type { ScenarioResult } from '../scoring/result.js';
import { EXIT } from './command.js';
import { printJson, printResult, printWarnings } from './terminal.js';

/** Writes a command's files, and result.json last, since its presence vouches for the rest. Gives the report's path. */
export function saveResult(folder: string, result: object, report: string, files: OutputFiles): string {
  inStage('Writing the files', () =>
    writeFiles(folder, { ...files, 'report.html': report, 'result.json': toJson(result) }),
  );
  return join(folder, 'report.html');
}

/** Saves a command's one result, and prints it. Gives the exit status. */
export function deliver(
  { out, json }: { out: string; json?: boolean },
  result: ScenarioResult,
  report: string,
  files: OutputFiles,
  remarks: string[] = [],
): number {
  const path = saveResult(out, result, report, files);
  printWarnings(result);
  if (json) {
    printJson(result);
  } else {
    printResult(result);
    for (const remark of remarks) console.log(remark);
    console.log(`Wrote ${Object.keys(files).join(', ')}.\nReport: ${path}`);
  }
  return result.passed ? EXIT.success : EXIT.failed;
}
