import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { InputError } from '../model/input-error.js';

/** File contents by name. */
export type OutputFiles = Record<string, string | Uint8Array>;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than is allowed',
};

export function causeOf({ code = '', message }: NodeJS.ErrnoException): string {
  return CAUSES[code] ?? message;
}

/** Runs a file operation, and turns its failure into an input error that names the path and the cause. */
export function onFile<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code) throw error;
    throw new InputError(`cannot ${verb} ${path}: ${causeOf(error as NodeJS.ErrnoException)}`);
  }
}

export function readBytes(path: string): Uint8Array {
  return onFile('read', path, () => readFileSync(path));
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Node's own `recursive` never returns where a parent exists but takes no entries, as a deleted working folder does. */
function makeWithParents(path: string): void {
  if (isFolder(path)) return;
  if (dirname(path) !== path) makeWithParents(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another thread or shard may have made it first.
    if (!isFolder(path)) throw error;
  }
}

export function makeFolder(path: string): void {
  onFile('make the folder', path, () => makeWithParents(path));
}

/** The ending of a file that is still being written. */
export const PARTIAL = '.partial';

/**
 * Writes files whole or not at all: each goes to a hidden name first, and none takes its own name until all are
 * written. They are renamed in order, so put last the one whose presence vouches for the rest. With `durable`, the
 * contents reach the disk before the name does.
 */
export function writeFiles(folder: string, files: OutputFiles, { durable = false }: { durable?: boolean } = {}): void {
  const staged = Object.keys(files).map((name) => {
    const path = join(folder, name);
    return { name, path, partial: join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}${PARTIAL}`) };
  });
  const opened: string[] = [];
  try {
    for (const { name, path, partial } of staged) {
      makeFolder(dirname(path));
      onFile('write', path, () => {
        const file = openSync(partial, 'w');
        opened.push(partial);
        try {
          writeFileSync(file, files[name]);
          if (durable) fsyncSync(file);
        } finally {
          closeSync(file);
        }
      });
    }
    for (const { path, partial } of staged) onFile('write', path, () => renameSync(partial, path));
  } catch (error) {
    for (const partial of opened) rmSync(partial, { force: true });
    throw error;
  }
}

export function writeWhole(path: string, contents: string | Uint8Array): void {
  writeFiles(dirname(path), { [basename(path)]: contents });
}
