import { InputError } from '../../model/input-error.js';
import type { OutputFiles } from '../../platform/files.js';
import { writeDurably } from './disk.js';
import { readStudy } from './folder.js';
import { removeLeftovers } from './parts.js';
import { unmarkSplits } from './shards.js';
import type { Part, Place, Study } from './study.js';

/** Writes the files that stand for the whole study, the last of which vouches for the rest. */
export function finishStudy(study: Study, { folder }: Place, parts: Part[], files: OutputFiles): void {
  const { size } = readStudy(folder);
  if (size !== study.size)
    throw new InputError(`another run has changed the size of the ${study.type} in ${folder} to ${size}`);
  writeDurably(folder, files);
  unmarkSplits(folder);
  removeLeftovers(folder, parts, size);
}
