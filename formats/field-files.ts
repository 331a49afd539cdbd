import { InputError, within } from '../model/input-error.js';
import type { FieldMap, Samples } from '../model/samples.js';
import type { ComplexArray } from '../numerics/basics/complex.js';
import type { AboutField, FieldFile, FieldFormat, ReadOptions } from './field/format.js';
import { usableScan } from './field/scan.js';
import { tidyField, type TidyField } from './field/tidy.js';

export { tidyField };
export type { AboutField, FieldFile, ReadOptions, TidyField };

/** A file's field, tidied, and the scan that it was made from. `warnings` holds all but the `repeatWarnings`. */
export interface ReadField extends FieldFile, TidyField {
  /** The usable samples in the file's order, not averaged. Their `time` is the file's, or else the row's number from 1. */
  scan: FieldMap;
}

const FORMATS = new Map<string, () => Promise<FieldFormat>>([
  ['.csv', () => import('./field/csv.js')],
  ['.grd', () => import('./grasp/grid.js')],
  ['.cut', () => import('./grasp/cuts.js')],
  ['.npz', () => import('./field/npz.js')],
]);

/**
 * A field from a file's bytes. The extension picks the format, and any that is unknown means a text table. Errors start
 * with the file's name; warnings do not.
 */
export async function readField(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Promise<ReadField> {
  const format = await (FORMATS.get(extensionOf(fileName)) ?? FORMATS.get('.csv')!)();
  return within(fileName, () => {
    const file = format.read(bytes, options);
    if (options.sample !== undefined && !file.isDataset)
      throw new InputError('--sample is for a dataset, and this file is no part of one');
    const { scan, warnings } = usableScan(reoriented(file.field, options));
    return {
      ...tidyField(scan),
      scan,
      frequency: file.frequency,
      isDataset: file.isDataset,
      understood: [...file.understood, ...describeChanges(options)],
      warnings: [...file.warnings, ...warnings],
    };
  });
}

export async function writeField(field: FieldMap, fileName: string, about: AboutField): Promise<string | Uint8Array> {
  const format = await writerOf(fileName);
  return within(fileName, () => format.write(field, about));
}

/** Rejects if `writeField` would, so that nobody waits for a simulation that cannot be saved. */
export async function checkWritable(samples: Samples, fileName: string): Promise<void> {
  const format = await writerOf(fileName);
  within(fileName, () => format.checkSamples?.(samples));
}

function writerOf(fileName: string): Promise<FieldFormat> {
  const load = FORMATS.get(extensionOf(fileName));
  if (!load) throw new InputError(`${fileName}: a field file's name must end in ${[...FORMATS.keys()].join(', ')}`);
  return load();
}

function extensionOf(fileName: string): string {
  return fileName.slice(fileName.lastIndexOf('.')).toLowerCase();
}

function reoriented({ samples, co, cross }: FieldMap, { swapAxes, flipU, flipV, conjugate }: ReadOptions): FieldMap {
  const negatedIf = (wanted: boolean | undefined, values: Float64Array): Float64Array =>
    wanted ? values.map((value) => 0 - value) : values;
  const phased = ({ re, im }: ComplexArray): ComplexArray => ({ re, im: negatedIf(conjugate, im) });
  const [u, v] = swapAxes ? [samples.v, samples.u] : [samples.u, samples.v];
  return {
    samples: { ...samples, u: negatedIf(flipU, u), v: negatedIf(flipV, v) },
    co: phased(co),
    cross: cross && phased(cross),
  };
}

function describeChanges({ swapAxes, flipU, flipV, conjugate }: ReadOptions): string[] {
  const changes = [
    swapAxes && 'u and v swapped',
    flipU && 'u flipped',
    flipV && 'v flipped',
    conjugate && 'phase conjugated',
  ];
  return changes.some(Boolean) ? [`Changes: ${changes.filter(Boolean).join(', ')}`] : [];
}
