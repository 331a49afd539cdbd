import { InputError } from '../../model/input-error.js';
import type { FieldMap } from '../../model/samples.js';
import { wavenumberAt } from '../../model/units.js';
import { type Complex, type ComplexArray, polar, scaled } from '../../numerics/basics/complex.js';
import { type FieldFile, idleFlags, type Notes, type ReadOptions } from '../field/format.js';
import type { ChosenSet } from '../field/frequency.js';
import { coPolarOf, coPolarText } from '../field/values.js';
import { BASES, type GraspPoints, toLudwig3 } from './bases.js';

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
  const notes: Notes = {
    understood: set.understood,
    warnings: idleFlags(
      options,
      ['columns', 'angleUnit', 'amplitudeUnit', 'phaseUnit', 'elevation', 'source', 'scales', 'matrix', 'phaseFile'],
      "GRASP's layout is fixed",
    ),
  };
  const { co, cross, axis } = coPolarOf(toLudwig3(set.points, set.icomp), options, notes);
  notes.understood.push(
    `Polarisation: ${BASES[set.icomp].name} (ICOMP ${set.icomp}); ${coPolarText(axis, options)}`,
    ...set.chosen.understood,
  );
  const { theta, phi, hasRadial } = set.points;
  const file: FieldFile = {
    field: { samples: { u, v }, co, cross },
    axis,
    angles: { theta, phi },
    frequency: set.chosen.frequency,
    ...notes,
  };
  // Some programs write a far field with a third component of zeros.
  if (set.ncomp === 3 && !hasRadial && set.range === undefined && options.range === undefined) {
    file.understood.push('Range: far field, since the third component is zero');
    return file;
  }
  if (set.ncomp === 3) return fromNearField(file, set.range, options);
  if (options.range !== undefined) {
    file.warnings.push(
      `the file is marked as a far field (NCOMP 2), but the scenario's range is ${options.range} m; if the file is right, take rangeM out of the scenario`,
    );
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
    file.warnings.push(
      "without the scenario's range and frequency, a near field's level is that of E, and not in dBi; give a scenario with rangeM to convert it",
    );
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
