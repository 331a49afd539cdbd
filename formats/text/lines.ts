import { InputError } from '../../model/input-error.js';

export interface TextLines {
  /** Line n is at index n − 1. The last is empty when the file ends with a line break. */
  lines: string[];
  encoding: string;
}

/** Just under the longest string that Node can hold. */
const MOST_BYTES = 500e6;
const MOST_LINES = 20e6;
const LONGEST_LINE = 1e6;
const LAST_CODE_POINT = 0x10ffff;

const MARKS: [start: number[], encoding: string][] = [
  [[0xff, 0xfe, 0, 0], 'UTF-32LE'],
  [[0, 0, 0xfe, 0xff], 'UTF-32BE'],
  [[0xff, 0xfe], 'UTF-16LE'],
  [[0xfe, 0xff], 'UTF-16BE'],
];

const letters = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));
const LACKED = 'a format that holodish does not read: save its arrays as CSV, as FITS or with numpy.savez';

const NOT_TEXT: [start: number[], what: string][] = [
  [[0x50, 0x4b, 3, 4], 'a zip archive, such as a workbook: save the sheet as CSV'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook: save the sheet as CSV'],
  [[0x1f, 0x8b], 'compressed with gzip: unpack it first'],
  [[0x93, ...letters('NUMPY')], 'a single NumPy array: give --matrix-step, or save named arrays with numpy.savez'],
  [letters('SIMPLE  ='), 'FITS: give it a name that ends in .fits'],
  [[0x89, ...letters('HDF')], `HDF5, ${LACKED}`],
  [letters('MATLAB 5.0 MAT'), `a MATLAB file, ${LACKED}`],
  [letters('MATLAB 7.3 MAT'), `a MATLAB file, ${LACKED}`],
  [[...letters('CDF'), 1], `netCDF, ${LACKED}`],
  [[...letters('CDF'), 2], `netCDF, ${LACKED}`],
  [[...letters('PAR1'), 0x15], `Parquet, ${LACKED}`],
  [letters('SQLite format 3'), `an SQLite database, ${LACKED}`],
  [[0x80, 4, 0x95], `a Python pickle, ${LACKED}`],
  [[0x80, 5, 0x95], `a Python pickle, ${LACKED}`],
  [letters('BZh91AY'), 'compressed with bzip2: unpack it first'],
  [[0xfd, ...letters('7zXZ')], 'compressed with xz: unpack it first'],
  [[0x28, 0xb5, 0x2f, 0xfd], 'compressed with zstd: unpack it first'],
  [letters('%PDF-'), 'a PDF document'],
  [[0x89, ...letters('PNG')], 'a picture'],
  [[0xff, 0xd8, 0xff], 'a picture'],
];

/** The lines of a text file, in any common encoding and with any line end. */
export function readLines(bytes: Uint8Array): TextLines {
  if (bytes.length > MOST_BYTES) throw new InputError(`a text file may hold at most ${MOST_BYTES / 1e6} MB`);
  const other = NOT_TEXT.find(([start]) => startsWith(bytes, start));
  if (other) throw new InputError(`the file is not text but ${other[1]}`);
  const [text, encoding] = decode(bytes);
  // DOS programs end a file with Ctrl-Z, and files that were joined keep their byte-order marks.
  const clean = (text.endsWith('\x1a') ? text.slice(0, -1) : text).replaceAll('\ufeff', '');
  if (!/\S/.test(clean)) throw new InputError('the file is empty');
  const lines = clean.split(clean.includes('\r') ? /\r\r?\n|\r|\n/ : '\n', MOST_LINES + 1);
  if (lines.length > MOST_LINES) throw new InputError(`a text file may hold at most ${MOST_LINES} lines`);
  const long = lines.findIndex((line) => line.length > LONGEST_LINE);
  if (long >= 0) throw new InputError(`line ${long + 1}: a line may hold at most ${LONGEST_LINE} characters`);
  if (clean.includes('\0')) {
    const line = lines.findIndex((content) => content.includes('\0')) + 1;
    throw new InputError(
      `line ${line}: found a zero byte, so the file is in a binary format that holodish does not know, or is damaged`,
    );
  }
  return { lines, encoding };
}

/** TextDecoder lacks this encoding, in which each four bytes are one code point. */
function decodeUtf32(bytes: Uint8Array, encoding: string): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, encoding.endsWith('LE'));
    text += point <= LAST_CODE_POINT ? String.fromCodePoint(point) : '\ufffd';
  }
  return text;
}

/** Unless it streams, Node 20 reads this code page as Latin-1, which loses its dashes and quotation marks. */
function decodeWindows(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

function decode(bytes: Uint8Array): [text: string, encoding: string] {
  const wide = MARKS.find(([start]) => startsWith(bytes, start))?.[1] ?? unmarkedUtf16(bytes);
  if (wide) return [wide.startsWith('UTF-32') ? decodeUtf32(bytes, wide) : new TextDecoder(wide).decode(bytes), wide];
  try {
    return [new TextDecoder('utf-8', { fatal: true }).decode(bytes), 'UTF-8'];
  } catch {
    // Which code page does not matter: digits and the degree sign are the same in all of Windows's.
    return [decodeWindows(bytes), 'Windows code page'];
  }
}

/** In UTF-16, every other byte of Latin text is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[1] - zeros[0]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
}

function startsWith(bytes: Uint8Array, start: number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

/** A short piece of a user's file, safe to show in a message. */
export function quoted(text: string): string {
  const shown = text.trim().replace(/\p{C}/gu, ' ');
  return `"${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}"`;
}
