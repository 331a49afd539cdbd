import { InputError } from '../../model/input-error.js';
import { MOST_SAMPLES, type FieldMap, type Polarization } from '../../model/samples.js';
import { toDb, wavenumberAt } from '../../model/units.js';
import { peakOf, polar, scaled, type Complex, type ComplexArray } from '../../numerics/complex.js';
import { idleFlags, type FieldFile, type ReadOptions } from '../field/format.js';
import type { ChosenSet } from '../field/frequency.js';
import { refuse, type Cursor } from './records.js';

interface Basis {
  name: string;
  /** From a point's two complex components and its φ to Ludwig 3: x real, x imaginary, y real, y imaginary. */
  toLudwig3(values: number[], phi: number): number[];
}

const BASES: Record<number, Basis> = {
  1: {
    name: 'θ and φ',
    toLudwig3: ([a, b, c, d], phi) => {
      const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
      return [a * cos - c * sin, b * cos - d * sin, a * sin + c * cos, b * sin + d * cos];
    },
  },
  // The right-hand unit vector is (x − j·y)/√2.
  2: {
    name: 'right and left circular',
    toLudwig3: ([a, b, c, d]) => [a + c, b + d, b - d, c - a].map((x) => x * Math.SQRT1_2),
  },
  3: { name: 'Ludwig 3', toLudwig3: (values) => values },
};

const WITHOUT_PHASE: Record<number, string> = {
  4: 'the major and minor axes of the polarisation ellipse',
  5: 'ratios of the θ and φ components',
  6: 'ratios of the circular components',
  7: 'ratios of the co- and cross-polar components',
  8: 'ratios of the major and minor axes',
  9: 'total power',
};

/** A co-polar peak this far below the cross-polar one suggests that the feed was described wrongly. */
const SUSPECT_DB = -10;

export function checkComponents(cursor: Cursor, icomp: number, ncomp: number): void {
  if (!(icomp in BASES)) {
    let holds = 'is not a known basis';
    if ((-icomp) in BASES) holds = 'refers the polarisation to another coordinate system';
    if (Math.abs(icomp) in WITHOUT_PHASE) holds = `holds ${WITHOUT_PHASE[Math.abs(icomp)]}, with no usable phase`;
    refuse(cursor, `ICOMP ${icomp} ${holds}: export linear, circular or theta_phi components (ICOMP 3, 2 or 1)`);
  }
  if (ncomp !== 2 && ncomp !== 3) refuse(cursor, `NCOMP is ${ncomp}, but must be 2, or 3 for a near field`);
}

/** The points of one set so far, as the columns u, v and the four parts of the Ludwig-3 field. */
export type Points = number[][];

export function noPoints(): Points {
  return [[], [], [], [], [], []];
}

export function addPoint(points: Points, [u, v]: [number, number], phi: number, icomp: number, values: number[]): void {
  if (points[0].length === MOST_SAMPLES) throw new InputError(`a field may have at most ${MOST_SAMPLES} samples`);
  const parts = BASES[icomp].toLudwig3(values, phi);
  points[0].push(u);
  points[1].push(v);
  for (let part = 0; part < 4; part++) points[2 + part].push(parts[part]);
}

export interface GraspSet {
  points: Points;
  icomp: number;
  ncomp: number;
  /** The range that the header records. */
  range?: number;
  chosen: ChosenSet;
  understood: string[];
}

export function fieldOfSet(set: GraspSet, options: ReadOptions): FieldFile {
  const [u, v, ...parts] = set.points.map((column) => Float64Array.from(column));
  const [x, y] = [
    { re: parts[0], im: parts[1] },
    { re: parts[2], im: parts[3] },
  ];
  const axis: Polarization = options.polarization ?? (peakOf(y) > peakOf(x) ? 'y' : 'x');
  const [co, cross] = axis === 'x' ? [x, y] : [y, x];
  const why = options.polarization ? 'as the feed' : 'the stronger';
  const file: FieldFile = {
    field: { samples: { u, v }, co, cross },
    frequency: set.chosen.frequency,
    understood: [
      ...set.understood,
      `Basis: ${BASES[set.icomp].name} (ICOMP ${set.icomp}); co-polar is Ludwig 3 along ${axis}, ${why}`,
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
