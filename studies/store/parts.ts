import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../platform/checksum.js';
import { readBytes } from '../../platform/files.js';
import { namesIn, remove, removeAbandoned, seal, store, unseal } from './sealed.js';
import type { Part, Place } from './study.js';

/** The folder of the parts' records. */
export const RECORDS = 'parts';

/** A part is done when its record is there. The record is written last, and vouches for the part's file. */
export interface PartRecord<Data = unknown> {
  study: string;
  part: string;
  file?: { bytes: number; sha256: string };
  data: Data;
  /** Set where an outside program failed, perhaps for want of time or disk. The next run tries the part again. */
  failed?: boolean;
}

export interface Fault {
  fault: string;
  /** Whether the part was once there. */
  isDamage: boolean;
}

type Inspection<Data = unknown> = { record: PartRecord<Data>; contents?: Uint8Array; fault?: undefined } | Fault;

const recordName = ({ name }: Part): string => join(RECORDS, `${name}.record`);

export function savePart(
  { folder, id }: Place,
  part: Part,
  { data, failed }: Pick<PartRecord, 'data' | 'failed'>,
  contents?: Uint8Array,
): void {
  const file = contents && { bytes: contents.length, sha256: sha256(contents) };
  const record: PartRecord = { study: id, part: part.name, file, data, failed };
  store(folder, { ...(part.file && contents && { [part.file]: contents }), [recordName(part)]: seal(record) });
}

/** A part's record, without a look at its file. */
export function inspectRecord<Data>({ folder, id }: Place, part: Part): Inspection<Data> {
  const path = join(folder, recordName(part));
  if (!existsSync(path)) return { fault: `${part.file ?? recordName(part)} is missing`, isDamage: false };
  const record = unseal<PartRecord<Data>>(path);
  if (!record) return { fault: `${path} is damaged`, isDamage: true };
  if (record.study !== id || record.part !== part.name) return { fault: `${path} belongs elsewhere`, isDamage: true };
  return { record };
}

/** A part's record and its file, if both are whole. */
export function inspectPart(place: Place, part: Part): Inspection {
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
  return [folder, join(folder, RECORDS)].filter(existsSync).flatMap((within) =>
    namesIn(within).flatMap((file) => {
      const [, name, last] = /^(.+-\d{7}-(\d{7}))\.(npz|record)$/.exec(file) ?? [];
      return name ? [{ path: join(within, file), name, to: Number(last) + 1 }] : [];
    }),
  );
}

/** Clears a finished study of partial files, and of short last parts that longer ones have replaced as it grew. */
export function removeLeftovers(folder: string, parts: Part[], size: number): void {
  const stemOf = (name: string): string => name.replace(/\d+$/, '');
  const current = new Map(parts.map(({ name }) => [stemOf(name), name]));
  for (const { path, name, to } of storedParts(folder)) {
    if (to < size && (current.get(stemOf(name)) ?? name) !== name) remove(path);
  }
  [folder, join(folder, RECORDS)].forEach(removeAbandoned);
}
