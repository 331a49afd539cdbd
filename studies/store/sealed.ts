import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isKeyed } from '../../formats/json.js';
import { InputError } from '../../model/input-error.js';
import { sha256 } from '../../platform/checksum.js';
import { onFile, type OutputFiles, PARTIAL, readBytes, writeFiles } from '../../platform/files.js';

const STORE_VERSION = 1;

/** JSON that carries its format's version and its own checksum. */
export function seal(contents: object): string {
  return `${JSON.stringify({ version: STORE_VERSION, sha256: sha256(JSON.stringify(contents)), contents })}\n`;
}

/** What a file holds under its seal, or nothing if it is damaged. */
export function unseal<Contents>(path: string): Contents | undefined {
  const text = Buffer.from(readBytes(path)).toString();
  let sealed: unknown;
  try {
    sealed = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isKeyed(sealed) || typeof sealed.version !== 'number' || typeof sealed.sha256 !== 'string') return undefined;
  if (sealed.version > STORE_VERSION)
    throw new InputError(`${path}: its format is version ${sealed.version}, which needs a newer holodish`);
  return sealed.sha256 === sha256(JSON.stringify(sealed.contents ?? null)) ? (sealed.contents as Contents) : undefined;
}

/** Writes files whole and durably. It tries twice, since a run that ends on another machine clears away partial files. */
export function store(folder: string, files: OutputFiles): void {
  try {
    writeFiles(folder, files, { durable: true });
  } catch {
    writeFiles(folder, files, { durable: true });
  }
}

export function namesIn(folder: string): string[] {
  return onFile('read', folder, () => readdirSync(folder));
}

export function remove(path: string): void {
  onFile('remove', path, () => rmSync(path, { force: true }));
}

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
    const writer = name.endsWith(PARTIAL) && /^\..*\.(\d+)-\d+\.\w+$/.exec(name);
    if (writer && !isAnotherProcess(Number(writer[1]))) remove(join(folder, name));
  }
}
