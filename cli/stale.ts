// An earlier run's verdict must not be taken for that of a run that was refused, crashed or was killed.
import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { onFile } from '../platform/files.js';

const STALE = '.stale';

/** The files of a folder that state a verdict. */
export function resultFiles(folder: string): string[] {
  return [join(folder, 'result.json'), join(folder, 'report.html')];
}

/** Renames those of the files that exist, so that nothing is lost. */
export function setAside(paths: string[]): void {
  for (const path of paths.filter((one) => existsSync(one) && statSync(one).isFile()))
    onFile('replace', path, () => renameSync(path, path + STALE));
}

/** Removes what was set aside, where a new file has taken its place. */
export function dropReplaced(paths: string[]): void {
  for (const path of paths.filter((one) => existsSync(one) && existsSync(one + STALE)))
    rmSync(path + STALE, { force: true });
}

/** The verdicts of a command that writes one result into --out. */
export const verdictsInOut = ({ out }: { out: string }): string[] => resultFiles(out);
