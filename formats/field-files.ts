import { InputError, within } from '../model/input-error.js';
import { withoutLostSamples, type FieldMap, type Samples } from '../model/samples.js';
import type { ComplexArray } from '../numerics/basics/complex.js';
import type { AboutField, FieldFile, FieldFormat, ReadOptions } from './field/format.js';
import { reduceLog } from './field/log-cells.js';
import { withoutHorn } from './field/reference-horn.js';
import { usableScan } from './field/scan.js';
import { tidyField, type TidyField } from './field/tidy.js';

export { tidyField };
export type { AboutField, FieldFile, ReadOptions, TidyField };

/** A file's field, tidied, and the scan that it was made from. `warnings` holds all but the `repeatWarnings`. */
export interface ReadField extends FieldFile, TidyField {
  /** The usable samples in the file's order, not averaged. Their `time` is the file's, or else the row's number from 1. */
  scan: FieldMap;
}

/** A table of offsets with more rows than this is reduced as a mount's log is. */
const LONG_LOG = 300_000;

const FORMATS = new Map<string, () => Promise<FieldFormat>>([
  ['.csv', () => import('./field/csv.js')],
  ['.grd', () => import('./grasp/grid.js')],
  ['.cut', () => import('./grasp/cuts.js')],
  ['.npz', () => import('./field/npz.js')],
]);

/**
 * A field from a file's bytes. The extension picks the format, and any that is unknown means a table. Errors start
 * with the file's name; warnings do not.
 */
export async function readField(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Promise<ReadField> {
  const file = await readAsStored(bytes, fileName, options);
  return within(fileName, () => {
    if (options.sample !== undefined && !file.isDataset)
      throw new InputError('--sample is for a dataset, and this file is no part of one');
    const usable = usableScan(reoriented(file.field, options));
    const whole = withoutHorn(usable.scan, { frequency: file.frequency, ...options });
    const isLog =
      file.elevation !== undefined ||
      (options.beamwidth && whole.co.re.length > LONG_LOG && !file.angles && !file.isDataset);
    const { scan, understood, warnings } = isLog
      ? reduceLog(whole, options.beamwidth)
      : { scan: whole, understood: [], warnings: [] };
    return {
      ...tidyField(scan),
      scan,
      frequency: file.frequency,
      isDataset: file.isDataset,
      elevation: file.elevation,
      understood: [...file.understood, ...understood, ...describeChanges(options)],
      warnings: [...file.warnings, ...usable.warnings, ...warnings],
    };
  });
}

/** Every sample as the file has it, lost or behind the antenna too. */
export async function readAsStored(bytes: Uint8Array, fileName: string, options: ReadOptions): Promise<FieldFile> {
  const format = await (FORMATS.get(extensionOf(fileName)) ?? FORMATS.get('.csv')!)();
  return within(fileName, () => format.read(bytes, { ...options, fileName }));
}

export async function writeField(field: FieldMap, fileName: string, about: AboutField): Promise<string | Uint8Array> {
  if (field.powerMaps)
    return (await import('./power/write.js')).powerWriterFor(fileName)(withoutLostSamples(field).powerMaps!, about);
  const format = await writerOf(fileName);
  return within(fileName, () => format.write(field, about));
}

/** Rejects if `writeField` would, so that nobody waits for a simulation that cannot be saved. It gives any warnings. */
export async function checkWritable(samples: Samples, fileName: string): Promise<string[]> {
  const format = await writerOf(fileName);
  within(fileName, () => format.checkSamples?.(samples));
  return format.writeCautions?.(samples) ?? [];
}

function writerOf(fileName: string): Promise<FieldFormat> {
  const load = FORMATS.get(extensionOf(fileName));
  if (!load) throw new InputError(`${fileName}: a field file's name must end in ${[...FORMATS.keys()].join(', ')}`);
  return load();
}

function extensionOf(fileName: string): string {
  return fileName.slice(fileName.lastIndexOf('.')).toLowerCase();
}

export function reoriented(
  { samples, co, cross }: FieldMap,
  { swapAxes, flipU, flipV, conjugate }: ReadOptions,
): FieldMap {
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

function describeChanges({ swapAxes, flipU, flipV, conjugate, referenceHorn }: ReadOptions): string[] {
  const changes = [
    swapAxes && 'u and v swapped',
    flipU && 'u flipped',
    flipV && 'v flipped',
    conjugate && 'phase conjugated',
    referenceHorn && `the reference horn's ${referenceHorn.width ? 'phase and pattern' : 'phase'} taken out`,
  ];
  return changes.some(Boolean) ? [`Changes: ${changes.filter(Boolean).join(', ')}`] : [];
}
