import { InputError } from '../../model/input-error.js';
import type { FieldMap, Polarization } from '../../model/samples.js';
import { toDb, wavenumberAt } from '../../model/units.js';
import { peakOf, polar, scaled, type Complex, type ComplexArray } from '../../numerics/basics/complex.js';
import { idleFlags, type FieldFile, type ReadOptions } from '../field/format.js';
import type { ChosenSet } from '../field/frequency.js';
import { BASES, toLudwig3, type GraspPoints } from './bases.js';

/** A co-polar peak this far below the cross-polar one suggests that the feed was described wrongly. */
const SUSPECT_DB = -10;

interface GraspSet {
  points: GraspPoints;
  icomp: number;
  ncomp: number;
  /** The range that the header records. */
  range?: number;
  chosen: ChosenSet;
  understood: string[];
}

export function fieldOfSet(set: GraspSet, options: ReadOptions): FieldFile {
  const [u, v] = [Float64Array.from(set.points.u), Float64Array.from(set.points.v)];
  const [x, y] = toLudwig3(set.points, set.icomp);
  const axis: Polarization = options.polarization ?? (peakOf(y) > peakOf(x) ? 'y' : 'x');
  const [co, cross] = axis === 'x' ? [x, y] : [y, x];
  const why = options.polarization ? 'as the feed' : 'the stronger';
  const file: FieldFile = {
    field: { samples: { u, v }, co, cross },
    frequency: set.chosen.frequency,
    understood: [
      ...set.understood,
      `PolarizationBasis: ${BASES[set.icomp].name} (ICOMP ${set.icomp}); co-polar is Ludwig 3 along ${axis}, ${why}`,
      ...set.chosen.understood,
    ],
    warnings: idleFlags(
      options,
      ['columns', 'angleUnit', 'amplitudeUnit', 'phaseUnit', 'elevation'],
      "GRASP's layout is fixed",
    ),
  };
  const level = toDb(peakOf(co) / peakOf(cross));
  if (level < SUSPECT_DB) {
    const cause = `the field along ${axis}, the feed's polarization, is`;
    if (level === -Infinity)
      throw new InputError(`${cause} zero everywhere: set the feed's polarization to the other axis`);
    file.warnings.push(`${cause} ${(-level).toFixed(0)} dB weaker than the other component: check the scenario's feed`);
  }
  if (set.ncomp === 3) return fromNearField(file, set.range, options);
  if (options.range !== undefined) {
    file.warnings.push(`the file is marked as a far field (NCOMP 2), but the scenario's range is ${options.range} m`);
  }
  return file;
}

/** F over E at a range: k·r·e^{jkr}. */
export function fieldFactor(frequency: number, range: number): Complex {
  const kr = wavenumberAt(frequency) * range;
  return polar(kr, kr);
}

function fromNearField(file: FieldFile, recorded: number | undefined, options: ReadOptions): FieldFile {
  const near = `a near field (NCOMP 3)${recorded ? ` at ${recorded} m` : ''}`;
  if (options.range === undefined && !options.withoutScenario) {
    throw new InputError(`the file holds ${near}, but the scenario has no such range: set measurement.rangeM`);
  }
  if (recorded && options.range && Math.abs(options.range / recorded - 1) > 1e-6) {
    throw new InputError(`the file holds ${near}, but the scenario's range is ${options.range} m`);
  }
  const range = recorded ?? options.range;
  // Our own header has every digit of the frequency that the field was scaled with. GRASP's may have few.
  const frequency = recorded ? (file.frequency ?? options.frequency) : (options.frequency ?? file.frequency);
  if (!range || !frequency) {
    file.understood.push(`Range: ${near}, left as plain E`);
    file.warnings.push("without the scenario's range and frequency, a near field's level is that of E, and not in dBi");
    return file;
  }
  const toF = (values: ComplexArray): ComplexArray => scaled(values, fieldFactor(frequency, range));
  const { samples, co, cross } = file.field;
  const field: FieldMap = {
    samples: { ...samples, range: samples.u.map(() => range) },
    co: toF(co),
    cross: cross && toF(cross),
  };
  file.understood.push(
    `Range: a near field at ${range} m (NCOMP 3); E was multiplied by k·r·e^{jkr}, its radial part dropped`,
  );
  return { ...file, field };
}
