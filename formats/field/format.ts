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
  conjugate?: boolean;
  /** The axes are swapped first, and then flipped. */
  swapAxes?: boolean;
  flipU?: boolean;
  flipV?: boolean;
  /** In hertz. It picks one of several sets, and a file that contradicts it is refused. */
  frequency?: number;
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
};

/** A warning for each of these options that was given, though it does not apply. */
export function idleFlags(options: ReadOptions, idle: (keyof typeof FLAGS)[], reason: string): string[] {
  return idle.filter((key) => options[key] !== undefined).map((key) => `${FLAGS[key]} has no effect, since ${reason}`);
}
