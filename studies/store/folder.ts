import { randomUUID } from 'node:crypto';
import { existsSync, linkSync } from 'node:fs';
import { join } from 'node:path';
import { canonical } from '../../formats/json.js';
import { STUDY_FILE } from '../../harness/reserved-names.js';
import { InputError } from '../../model/input-error.js';
import { makeFolder, PARTIAL } from '../../platform/files.js';
import { namesIn, removeFile, writeDurably } from './disk.js';
import { type PartRecord, storedParts } from './parts.js';
import { seal, unseal } from './sealed.js';
import { identityOf, mismatch, type Place, type Study } from './study.js';

/** What an operating system may put in a folder that its owner takes for empty. */
const CLUTTER = ['lost+found', '.DS_Store', 'Thumbs.db', 'desktop.ini'];

export function readStudy(folder: string): Study {
  const path = join(folder, STUDY_FILE);
  if (!namesIn(folder).includes(STUDY_FILE))
    throw new InputError(`${folder} holds no sweep or dataset: it has no ${STUDY_FILE}`);
  const study = unseal<Study>(path);
  if (!study) throw new InputError(`${path} is damaged; to restore it, repeat the command that made the folder`);
  return study;
}

/** The study in a folder's study file, unless that is absent or damaged. */
export function intactStudy(folder: string): Study | undefined {
  const path = join(folder, STUDY_FILE);
  return existsSync(path) ? unseal<Study>(path) : undefined;
}

export function holdsPartsOf({ folder, id }: Place): boolean {
  return storedParts(folder).some(({ path }) => path.endsWith('.record') && unseal<PartRecord>(path)?.study === id);
}

/** Writes the study file unless there is one. Of two runs that start at once, only one can make the link. */
function createStudyFile(folder: string, study: Study): void {
  const path = join(folder, STUDY_FILE);
  const staged = `.${randomUUID()}.${process.pid}-0${PARTIAL}`;
  writeDurably(folder, { [staged]: seal(study) });
  try {
    linkSync(join(folder, staged), path);
  } catch {
    // Some file systems have no links.
    if (!existsSync(path)) writeDurably(folder, { [STUDY_FILE]: seal(study) });
  } finally {
    removeFile(join(folder, staged));
  }
}

/** The study that a folder holds. An empty folder takes the one given, and so does one whose parts belong to it. */
function heldStudy({ folder, id }: Place, study: Study): Study {
  const path = join(folder, STUDY_FILE);
  const others = namesIn(folder).filter((name) => !name.endsWith(PARTIAL) && !CLUTTER.includes(name));
  if (others.length === 0) createStudyFile(folder, study);
  const held = intactStudy(folder);
  if (held) return held;
  if (holdsPartsOf({ folder, id })) {
    writeDurably(folder, { [STUDY_FILE]: seal(study) });
    return study;
  }
  throw new InputError(
    existsSync(path)
      ? `${path} is damaged, and nothing else in the folder belongs to this ${study.type}; name another folder with --out`
      : `${folder} already holds ${others[0]}, and no ${study.type} was started in it; name a new or empty folder with --out`,
  );
}

/** Refuses a study that is not the one held, or that is smaller than what is stored. It only reads. */
export function checkFolderTakes(folder: string, held: Study, study: Study): void {
  const reason = mismatch(held, study);
  if (reason) throw new InputError(`${folder} ${reason}. Name another folder with --out, or remove this one`);
  const reached = storedParts(folder).reduce((most, { to }) => Math.max(most, to), 0);
  if (reached > study.size) {
    const noun = study.type === 'sweep' ? 'repeats' : 'samples';
    throw new InputError(
      `${folder} already holds ${noun} up to ${reached}, more than the ${study.size} asked for. Ask for at least that many, or name another folder with --out`,
    );
  }
}

/**
 * Makes a folder the study's own, or checks that it is. No lock is taken, so a killed run leaves none behind: a part's
 * contents follow from its name and it is written whole, so runs that share a folder can only repeat each other's work.
 */
export function claimFolder(folder: string, study: Study): Place {
  makeFolder(folder);
  const place = { folder, id: identityOf(study) };
  const held = heldStudy(place, study);
  checkFolderTakes(folder, held, study);
  if (canonical(held) !== canonical(study)) writeDurably(folder, { [STUDY_FILE]: seal(study) });
  return place;
}
