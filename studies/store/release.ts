import { InputError } from '../../model/input-error.js';
import type { Monitor } from '../../model/monitor.js';
import { isFolder } from '../../platform/files.js';
import { PACKAGE_VERSION } from '../../platform/package.js';
import { abridged, MOST_FAULTS_LISTED } from './abridged.js';
import { drawsIn, type Tally } from './compute.js';
import { checkFolderTakes, holdsPartsOf, intactStudy } from './folder.js';
import { inspectPart } from './parts.js';
import { identityOf, type Part, type Study } from './study.js';

/** A part's record holds only a hash of its release, so where the study file is lost these are tried in turn. */
const EARLIER_RELEASES = ['0.1.0'];

/** The release that a study has in a folder: the one that began it there, or else this one. */
export function releaseIn(folder: string, study: Study): string {
  if (!isFolder(folder)) return PACKAGE_VERSION;
  const madeParts = (holodish: string): boolean => holdsPartsOf({ folder, id: identityOf({ ...study, holodish }) });
  return intactStudy(folder)?.holodish ?? EARLIER_RELEASES.find(madeParts) ?? PACKAGE_VERSION;
}

export function isOfThisRelease({ holodish }: Study): boolean {
  return holodish === PACKAGE_VERSION;
}

/**
 * Stands in for computing where another release began the study: parts from two releases might differ in their
 * numbers, and nothing would show it. It only reads, so a refusal leaves the folder as it was.
 * @throws InputError unless the folder holds every one of the parts whole.
 */
export function requireStoredParts(study: Study, parts: Part[], folder: string, monitor: Monitor): Tally {
  checkFolderTakes(folder, intactStudy(folder) ?? study, study);
  const place = { folder, id: identityOf(study) };
  const faults: string[] = [];
  let holdsFailures = false;
  for (const [i, part] of parts.entries()) {
    const found = inspectPart(place, part);
    if (found.fault !== undefined) faults.push(found.fault);
    else if (found.record.failed) holdsFailures = true;
    monitor.progress('checking', i + 1, parts.length);
  }
  const origin = `${folder} holds a ${study.type} made by holodish ${study.holodish}`;
  if (faults.length > 0) {
    throw new InputError(
      `${origin}, to which ${PACKAGE_VERSION} adds no parts, since its numbers may differ. ` +
        `It lacks ${faults.length} of the ${parts.length} asked for:\n  ${abridged(faults, MOST_FAULTS_LISTED, '\n  ')}\n` +
        `Nothing was changed. Continue it with holodish ${study.holodish}, or start anew in another folder with --out.`,
    );
  }
  monitor.notice(`${origin}: keeping it as it is${holdsFailures ? ', failed draws included' : ''}.`);
  return { computed: 0, kept: drawsIn(parts) };
}
