import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { onFile, type OutputFiles, PARTIAL, writeFiles } from '../../platform/files.js';

/** A partial file is named .NAME.PROCESS-THREAD.partial; this captures the process. */
const WRITER_OF_PARTIAL = /^\..*\.(\d+)-\d+\.\w+$/;

/** Writes files whole and durably. It tries twice, since a run that ends on another machine clears away partial files. */
export function writeDurably(folder: string, files: OutputFiles): void {
  try {
    writeFiles(folder, files, { durable: true });
  } catch {
    writeFiles(folder, files, { durable: true });
  }
}

export function namesIn(folder: string): string[] {
  return onFile('read', folder, () => readdirSync(folder));
}

export function removeFile(path: string): void {
  onFile('remove', path, () => rmSync(path, { force: true }));
}

/** Signal 0 does nothing, and fails where there is no such process. */
function isAnotherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Removes the partial files that killed runs have left. */
export function removeAbandoned(folder: string): void {
  for (const name of namesIn(folder)) {
    const writer = name.endsWith(PARTIAL) && WRITER_OF_PARTIAL.exec(name);
    if (writer && !isAnotherProcess(Number(writer[1]))) removeFile(join(folder, name));
  }
}
