import crc32 from 'crc-32';
import { strToU8, unzipSync, zipSync, type UnzipFileInfo, type Unzipped } from 'fflate';
import { InputError, within } from '../model/input-error.js';
import { readNpy, writeNpy, type ArrayToWrite, type NumpyArray } from './numpy/npy.js';
import { quoted } from './text/lines.js';

const MOST_ENTRIES = 1000;
/** The most bytes of one value, a complex double, and of the header before the values. */
const MOST_BYTES = { value: 16, header: 4096 };

/** A NumPy archive whose bytes depend on nothing but the arrays. */
export function writeNpz(arrays: Record<string, ArrayToWrite>): Uint8Array {
  const entries = Object.entries(arrays).map(([name, array]) => [`${name}.npy`, writeNpy(array)] as const);
  // A zip records local time, so a date given in local time is the same in every zone.
  return zipSync(Object.fromEntries(entries), { level: 0, mtime: new Date(1980, 0, 1, 12) });
}

/** The names of an archive's arrays. Nothing is unpacked. */
export function listNpz(bytes: Uint8Array): string[] {
  const names: string[] = [];
  unpack(bytes, ({ name }) => {
    if (names.includes(name)) throw new InputError(`the archive is damaged: it lists ${quoted(name)} twice`);
    if (names.push(name) > MOST_ENTRIES) throw new InputError(`an archive may hold at most ${MOST_ENTRIES} arrays`);
    return false;
  });
  return names.filter((name) => name.endsWith('.npy')).map((name) => name.slice(0, -4));
}

/** One of the arrays that `listNpz` names. Its stated size is checked before any memory is set aside for it. */
export function readNpzArray(bytes: Uint8Array, name: string, mostValues: number): NumpyArray {
  const file = `${name}.npy`;
  return within(`array ${quoted(name)}`, () => {
    const content = unpack(bytes, (entry) => {
      if (entry.name !== file) return false;
      // fflate itself refuses a stated size that the compressed bytes could not hold.
      if (entry.originalSize > MOST_BYTES.value * mostValues + MOST_BYTES.header)
        throw new InputError(`it has more than ${mostValues} values`);
      return true;
    })[file];
    if (!recordsChecksum(bytes, file, crc32.buf(content)))
      throw new InputError('the archive is damaged: its checksum is wrong');
    return readNpy(content, mostValues);
  });
}

function unpack(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Unzipped {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('the file is not an archive from numpy.savez, or is damaged or cut short');
  }
}

/** Where a zip's directory record holds a file's checksum and its name (PKWARE's APPNOTE, 4.3.12). */
const RECORD = { signature: 0x02014b50, checksumAt: 16, nameAt: 46 };

/** fflate checks no checksum. The directory is at the archive's end, so the search runs backward. */
function recordsChecksum(bytes: Uint8Array, file: string, checksum: number): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const name = strToU8(file);
  for (let at = bytes.length - RECORD.nameAt - name.length; at >= 0; at--) {
    if (view.getUint32(at, true) !== RECORD.signature) continue;
    const isOwn = name.every((byte, i) => bytes[at + RECORD.nameAt + i] === byte);
    if (isOwn && view.getInt32(at + RECORD.checksumAt, true) === checksum) return true;
  }
  return false;
}
