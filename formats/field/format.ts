import type { FieldMap, Polarization, Samples } from '../../model/samples.js';

/** What a file may leave unsaid, and what the scenario knows about it. */
export interface ReadOptions {
  /** A table's headings, in place of its own. */
  columns?: string[];
  /** Units for the columns that state none. */
  angleUnit?: 'deg' | 'arcmin' | 'arcsec' | 'rad';
  amplitudeUnit?: 'linear' | 'db';
  phaseUnit?: 'deg' | 'rad';
  /** The source's elevation in radians, for azimuth and elevation offsets. Default: 0. */
  elevation?: number;
  /** The azimuth and the elevation of a fixed source, in radians, for a mount's own angles. */
  source?: number[];
  /** For columns in counts, by heading: the value is `factor` times the count less `zero`. */
  scales?: Record<string, { factor: number; zero: number }>;
  /** The layout of a file of values alone. `axis` is the column and the row, from 0, at which the antenna faces the source. */
  matrix?: { step: number[]; axis?: number[]; columns?: number };
  /** The phases, where the field's own file holds only amplitudes. */
  phaseFile?: { name: string; bytes: Uint8Array };
  /** A reference horn that turns with the dish: its distance from the pivot along the axis, and its half-power width. */
  referenceHorn?: { distance: number; width?: number };
  /** λ/D. A mount's log is averaged in cells of a part of it. */
  beamwidth?: number;
  fileName?: string;
  /** Whether a power or an amplitude without a phase will do. */
  allowsPower?: boolean;
  conjugate?: boolean;
  /** The axes are swapped first, and then flipped. */
  swapAxes?: boolean;
  flipU?: boolean;
  flipV?: boolean;
  /** In hertz. It picks one of several sets, and a file that contradicts it is refused. */
  frequency?: number;
  /** Takes the set that is nearest to `frequency`, and refuses none. */
  nearestFrequency?: boolean;
  /** Which of several sets to read, from 1. */
  set?: number;
  /** Which sample of a dataset's file to read, by its number in the dataset. */
  sample?: number;
  /** Which Ludwig-3 component of a GRASP file is co-polar. Default: the stronger. */
  polarization?: Polarization;
  /** The scenario's range in metres. Absent, the scenario is in the far field, and a GRASP near field is refused. */
  range?: number;
  /**
   * Whether the scenario puts the main beam on the axis. A table whose window holds the beam and not the axis is then
   * refused. Default: true for azimuth and elevation, which are often absolute, and false for other directions.
   */
  beamOnAxis?: boolean;
  /** There is no scenario, so an absent `range` is unknown: a GRASP near field is then read at whatever scale it has. */
  withoutScenario?: boolean;
}

export interface FieldFile {
  field: FieldMap;
  /** In hertz, if the file states it. */
  frequency?: number;
  /** Whether it is one sample of a dataset. */
  isDataset?: boolean;
  /** Where the file has no phase: the linear power, which noise may make negative. `co` is then its root. */
  power?: Float64Array;
  /** Each sample's defocus, where a column gives it. */
  defocus?: Float64Array;
  /** The axis that `co` lies along, where the file has both components. */
  axis?: Polarization;
  /** θ and φ of each sample, where the file has them, since those may reach behind. */
  angles?: { theta: ArrayLike<number>; phi: ArrayLike<number> };
  /** The source's usual elevation, in a log of a mount's own angles. */
  elevation?: number;
  /** How the file was read, in plain lines. */
  understood: string[];
  warnings: string[];
}

export type Notes = Pick<FieldFile, 'understood' | 'warnings'>;

export interface AboutField {
  /** In hertz. */
  frequency: number;
  polarization: Polarization;
}

/** What the module of a format exports. */
export interface FieldFormat {
  /** The samples as the file has them: in any order, repeated, lost (NaN) or `BEHIND`. */
  read(bytes: Uint8Array, options: ReadOptions): FieldFile;
  write(field: FieldMap, about: AboutField): string | Uint8Array;
  /** Throws if the format cannot hold these samples. */
  checkSamples?(samples: Samples): void;
  /** What may keep other programs from opening the file. */
  writeCautions?(samples: Samples): string[];
}

/** A reader's stand-in for a direction at or behind θ = 90°, which (u, v) cannot express. */
export const BEHIND: [number, number] = [Infinity, Infinity];

export function directionOfAngles(theta: number, phi: number): [number, number] {
  return Math.cos(theta) <= 0 ? BEHIND : [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi)];
}

const FLAGS = {
  columns: '--columns',
  angleUnit: '--angle-unit',
  amplitudeUnit: '--amplitude-unit',
  phaseUnit: '--phase-unit',
  elevation: '--elevation-deg',
  source: '--source-deg',
  scales: '--scale',
  matrix: '--matrix-step',
  phaseFile: '--phase-file',
};

/** A warning for each of these options that was given, though it does not apply. */
export function idleFlags(options: ReadOptions, idle: (keyof typeof FLAGS)[], reason: string): string[] {
  return idle.filter((key) => options[key] !== undefined).map((key) => `${FLAGS[key]} has no effect, since ${reason}`);
}
