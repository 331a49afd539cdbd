import { join } from 'node:path';
import { toJson, writeFiles } from '../harness/files.js';
import type { OutputFiles } from '../harness/kind.js';

/** Writes a command's files, and result.json last, since its presence vouches for the rest. Gives the report's path. */
export function saveResult(folder: string, result: object, report: string, files: OutputFiles): string {
  writeFiles(folder, { ...files, 'report.html': report, 'result.json': toJson(result) });
  return join(folder, 'report.html');
}
