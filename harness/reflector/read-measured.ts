import { readAsStored, readField } from '../../formats/field-files.js';
import type { ReadOptions } from '../../formats/field/format.js';
import { withRange } from '../../model/grids.js';
import { within } from '../../model/input-error.js';
import type { FieldMap } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { polarizationOf, wavelengthOf } from '../../model/setup.js';
import { GHZ } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { readBytes } from '../../platform/files.js';
import { checkRanges } from './check.js';
import { isBeamOnAxis, setupOf } from './setup.js';

export interface MeasuredField {
  /** Each direction once, in the order of a raster. */
  field: FieldMap;
  /** The samples in the file's own order, with its visits to the axis. */
  scan: FieldMap;
  path: string;
  isDataset?: boolean;
  /** The source's, in a log of a mount's own angles. */
  elevation?: number;
  /** Which draw of its scenario it is, where that is known, as for a sample of a dataset. */
  draw?: number;
  understood: string[];
  /** What `field` has averaged, which the other warnings do not say. */
  repeatWarnings: string[];
  warnings: string[];
}

/** What a scenario tells the reader of a file. */
export function readOptionsOf(scenario: ReflectorScenario): ReadOptions {
  const setup = setupOf(scenario);
  return {
    frequency: scenario.frequencyGHz * GHZ,
    polarization: polarizationOf(setup.feed),
    range: scenario.measurement?.rangeM,
    beamwidth: wavelengthOf(setup) / setup.antenna.diameter,
    beamOnAxis: isBeamOnAxis(scenario),
  };
}

/** Reads a field file as a scenario's measurement: at its frequency, its polarisation and, unless the file has its own, its range. */
export async function readMeasured(
  path: string,
  scenario: ReflectorScenario,
  options: ReadOptions,
): Promise<MeasuredField> {
  const setup = setupOf(scenario);
  const { measurement = {} } = scenario;
  const range = measurement.rangeM;
  const { field, scan, understood, repeatWarnings, warnings, isDataset, elevation } = await readField(
    readBytes(path),
    path,
    {
      ...readOptionsOf(scenario),
      ...options,
    },
  );
  if (field.samples.range && !measurement.rangeProfile && measurement.grid?.type !== 'points') {
    const [nearest, farthest] = extent(field.samples.range);
    if (!range || range < 0.999 * nearest || range > 1.001 * farthest) {
      const stated = range ? `rangeM of ${range}` : 'far field';
      const own = nearest === farthest ? nearest : `${nearest} to ${farthest}`;
      warnings.push(`the file's own ranges (${own} m) are used, and not the scenario's ${stated}`);
    }
  }
  const samples = withRange(field.samples, measurement);
  within(path, () => checkRanges(setup, samples));
  const named = (warning: string): string => `${path}: ${warning}`;
  return {
    field: { ...field, samples },
    scan: { ...scan, samples: withRange(scan.samples, measurement) },
    path,
    isDataset,
    elevation,
    understood,
    repeatWarnings: repeatWarnings.map(named),
    warnings: warnings.map(named),
  };
}

/** A stated frequency this near to the scenario's, as a part of it, is the same one, rounded. */
const SAME_FREQUENCY = 1e-4;

/** The frequency that a file states, in GHz, or else the scenario's. Of several, it is the nearest to that. */
export async function frequencyOfFile(
  path: string,
  { frequencyGHz }: ReflectorScenario,
  options: ReadOptions,
): Promise<number> {
  const asked = {
    ...options,
    frequency: frequencyGHz * GHZ,
    nearestFrequency: true,
    withoutScenario: true,
    beamOnAxis: false,
  };
  const { frequency = asked.frequency } = await readAsStored(readBytes(path), path, asked);
  return Math.abs(frequency / asked.frequency - 1) < SAME_FREQUENCY
    ? frequencyGHz
    : Number((frequency / GHZ).toPrecision(12));
}
