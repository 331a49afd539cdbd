import { isKeyed } from '../../formats/json.js';
import { InputError } from '../../model/input-error.js';
import { sha256 } from '../../platform/checksum.js';
import { readBytes } from '../../platform/files.js';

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
