import { InputError } from '../model/input-error.js';

/** The file that marks the folder of a sweep or a dataset. */
export const STUDY_FILE = 'holodish.study';

/** A scenario's name and a method's label each name a folder, which must not take the place of a file beside it. */
export function refuseFileName(key: string, name: string): void {
  if (/^(junit\.xml|(index|report)\.html|result\.json|.*\.csv)$/i.test(name))
    throw new InputError(`${key}: "${name}" is kept for a file that holodish writes`);
}
