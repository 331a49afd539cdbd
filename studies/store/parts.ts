import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../model/input-error.js';
import { sha256 } from '../../platform/checksum.js';
import { readBytes } from '../../platform/files.js';
import { namesIn, removeAbandoned, removeFile, writeDurably } from './disk.js';
import { seal, unseal } from './sealed.js';
import { DRAW_DIGITS, type Part, type Place } from './study.js';

/** The folder of the parts' records. */
export const RECORDS_FOLDER = 'parts';

/** The name of a part's record or data file. It captures the part's name and its last draw. */
const PART_FILE = new RegExp(String.raw`^(.+-\d{${DRAW_DIGITS}}-(\d{${DRAW_DIGITS}}))\.(npz|record)$`);

/** A part is done when its record is there. The record is written last, and vouches for the part's file. */
export interface PartRecord<Data = unknown> {
  study: string;
  part: string;
  file?: { bytes: number; sha256: string };
  data: Data;
  /** Set where an outside program failed, perhaps for want of time or disk. The next run tries the part again. */
  failed?: boolean;
}

export interface PartFault {
  fault: string;
  /** Whether the part was once there. */
  isDamage: boolean;
}

type InspectedPart<Data = unknown> = { record: PartRecord<Data>; contents?: Uint8Array; fault?: undefined } | PartFault;

const recordName = ({ name }: Part): string => join(RECORDS_FOLDER, `${name}.record`);

export function savePart(
  { folder, id }: Place,
  part: Part,
  { data, failed }: Pick<PartRecord, 'data' | 'failed'>,
  contents?: Uint8Array,
): void {
  const file = contents && { bytes: contents.length, sha256: sha256(contents) };
  const record: PartRecord = { study: id, part: part.name, file, data, failed };
  writeDurably(folder, { ...(part.file && contents && { [part.file]: contents }), [recordName(part)]: seal(record) });
}

/** A part's record, without a look at its file. */
function inspectRecord<Data>({ folder, id }: Place, part: Part): InspectedPart<Data> {
  const path = join(folder, recordName(part));
  if (!existsSync(path)) return { fault: `${part.file ?? recordName(part)} is missing`, isDamage: false };
  const record = unseal<PartRecord<Data>>(path);
  if (!record) return { fault: `${path} is damaged`, isDamage: true };
  if (record.study !== id || record.part !== part.name) return { fault: `${path} belongs elsewhere`, isDamage: true };
  return { record };
}

/** The record of a part that has been computed or checked. */
export function recordOf<Data>(place: Place, part: Part): PartRecord<Data> {
  const found = inspectRecord<Data>(place, part);
  if (found.fault === undefined) return found.record;
  throw new InputError(`${found.fault}: something changed ${place.folder} during the run. Run the command again`);
}

/** A part's record and its file, if both are whole. */
export function inspectPart(place: Place, part: Part): InspectedPart {
  const found = inspectRecord(place, part);
  if (found.fault !== undefined || !part.file) return found;
  const path = join(place.folder, part.file);
  if (!existsSync(path)) return { fault: `${path} is missing`, isDamage: true };
  const contents = readBytes(path);
  if (sha256(contents) === found.record.file?.sha256) return { ...found, contents };
  return { fault: `${path} is damaged`, isDamage: true };
}

/** The files of every part in a folder, whatever size the study had when they were written. */
export function storedParts(folder: string): { path: string; name: string; to: number }[] {
  return [folder, join(folder, RECORDS_FOLDER)].filter(existsSync).flatMap((parent) =>
    namesIn(parent).flatMap((file) => {
      const [, name, last] = PART_FILE.exec(file) ?? [];
      return name ? [{ path: join(parent, file), name, to: Number(last) + 1 }] : [];
    }),
  );
}

/** Clears a finished study of partial files, and of short last parts that longer ones have replaced as it grew. */
export function removeLeftovers(folder: string, parts: Part[], size: number): void {
  const stemOf = (name: string): string => name.replace(/\d+$/, '');
  const current = new Map(parts.map(({ name }) => [stemOf(name), name]));
  for (const { path, name, to } of storedParts(folder)) {
    if (to < size && (current.get(stemOf(name)) ?? name) !== name) removeFile(path);
  }
  [folder, join(folder, RECORDS_FOLDER)].forEach(removeAbandoned);
}
