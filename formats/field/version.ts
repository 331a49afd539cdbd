import { InputError } from '../../model/input-error.js';

/** The version of the field tables and NumPy archives that holodish writes. */
export const FIELD_VERSION = 1;

export function checkFieldVersion(version: number): void {
  if (version > FIELD_VERSION) {
    throw new InputError(
      `the file is in field format version ${version}, but this holodish reads up to ${FIELD_VERSION}: update holodish`,
    );
  }
}
